// The runs behind the report: the winner beside a few baselines, on common instances and seeds.
// They have their own random stream, and change nothing of the discovery that they look at.
#pragma once

#include "config/settings.h"
#include "engine/run/branches.h"
#include "evaluate/comparison.h"
#include "lang/library.h"

// Of each heuristic: the runs that are enough for a report, and those that are kept one by one.
enum { BASELINE_USUAL_RUNS = 1000, BASELINE_KEPT_RUNS = 10000, BASELINE_MOST_RUNS = 1000000000 };

typedef struct {
  uint64_t flips, levels, failures;
} RunSums;

// One of the heuristics that were run.
typedef struct {
  char *name; // NULL for the winner.
  // Of RunResult, with only `flips`, `solved`, `lowest`, `lowest_flips` and `distance`. Every
  // subject has as many, at least one, and run i is on instance i % instances. If runs are scored,
  // lengths are in microseconds, and `lowest` is the gap to the best cost of any run on the
  // instance.
  GArray *results;
  // Of RunSums, for the runs beyond those, which only the comparisons use. Run i is in entry
  // i % len. Empty if there are none.
  GArray *further;
  double depth, mobility, coverage; // Each may be NAN.
} Subject;

typedef struct {
  char *winner; // As print_line() gives it.
  // Of the instances in the run: ROLE_SPARE for new ones, and ROLE_UNUSED if it is not known.
  Role role;
  uint32_t instances;
  uint64_t cutoff;
  uint64_t further_runs;               // Of each subject, beyond its results.
  bool has_targets;                    // Runs end at some level above 0.
  bool has_solutions;                  // Distances from a known solution mean something.
  GArray *subjects;                    // The winner, and then the baselines.
  GArray *branches;                    // Of the winner, as from branches_count(). May be NULL.
  uint64_t metric_runs, metric_cutoff; // No runs if the effort did not reach.
} BaselineRuns;

typedef struct {
  const Settings *settings;
  const Library *library;
  const Expr *winner;
  const char *baseline;   // The name of the best hand-made heuristic, or NULL.
  const GPtrArray *group; // Instances, at least one.
  Role role;
  double effort;
  uint32_t most_runs; // Of each heuristic.
  // May be NULL. It gets the share of the effort that is spent.
  void (*progress)(void *data, double fraction, const char *detail);
  void *progress_data;
} BaselinePlan;

// The baselines are the plan's own and the library entries that the settings probe with. Spends
// about the plan's effort at most, under a lower cutoff than the run's if need be. After a stop it
// returns what it has. Fails if that, or all that the effort pays for, is not even one run.
BaselineRuns *baseline_runs_measure(const BaselinePlan *plan, Search *search, const Stop *stop,
                                    GError **error);

// One without subjects, and the way to add one. Both copy their text.
BaselineRuns *baseline_runs_new(const char *winner);
Subject *baseline_runs_add_subject(BaselineRuns *baselines, const char *name);

void baseline_runs_free(BaselineRuns *baselines);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BaselineRuns, baseline_runs_free)

// The cutoff that the baseline runs of such a run have, if their effort allows.
uint64_t baseline_runs_full_cutoff(const Settings *settings);

// The winner beside a baseline, by their flips or their levels. It has no times.
Comparison baseline_runs_compare(const BaselineRuns *baselines, guint baseline, bool by_level);

static inline Subject *baseline_runs_subject(const BaselineRuns *baselines, guint index) {
  return &g_array_index(baselines->subjects, Subject, index);
}

// The runs that each subject has results of.
static inline guint baseline_runs_count(const BaselineRuns *baselines) {
  return baseline_runs_subject(baselines, 0)->results->len;
}

static inline const RunResult *baseline_runs_result(const BaselineRuns *baselines, guint subject,
                                                    guint run) {
  return &g_array_index(baseline_runs_subject(baselines, subject)->results, RunResult, run);
}
