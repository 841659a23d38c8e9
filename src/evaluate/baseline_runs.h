// The runs behind the report: the winner beside a few baselines, on common instances and seeds.
// A survey has its own random stream and changes nothing of the discovery that it looks at.
#pragma once

#include "engine/run/branches.h"
#include "evaluate/comparison.h"
#include "lang/library.h"

// One heuristic in a survey.
typedef struct {
  char *name; // NULL for the winner.
  // Of RunResult, with only `flips`, `solved`, `lowest`, `lowest_flips` and `distance`. Every
  // subject has as many, at least one, and run i is on instance i % instances.
  GArray *results;
  double depth, mobility, coverage; // Each may be NAN.
} Subject;

typedef struct {
  char *winner; // As print_line() gives it.
  // Of the instances in the run: ROLE_SPARE for new ones, and ROLE_UNUSED if it is not known.
  Role role;
  uint32_t instances;
  uint64_t cutoff;
  bool has_targets;                    // Runs end at some level above 0.
  bool has_solutions;                  // Distances from a known solution mean something.
  GArray *subjects;                    // The winner, and then the baselines.
  GArray *branches;                    // Of the winner, as from branches_count(). May be NULL.
  uint64_t metric_runs, metric_cutoff; // No runs if the effort did not reach.
} Survey;

typedef struct {
  const Settings *settings;
  const Library *library;
  const Expr *winner;
  const char *baseline;   // The name of the best hand-made heuristic, or NULL.
  const GPtrArray *group; // Instances, at least one.
  Role role;
  double effort;
} SurveyPlan;

// The baselines are the plan's own and the library entries that the settings probe with. Spends
// about the plan's effort at most, under a lower cutoff than the run's if need be. After a stop it
// returns what it has. Fails if that, or all that the effort pays for, is not even one run.
Survey *survey_run(const SurveyPlan *plan, Search *search, const Stop *stop, GError **error);

// One without subjects, and the way to add one. Both copy their text.
Survey *survey_new(const char *winner);
Subject *survey_add_subject(Survey *survey, const char *name);

void survey_free(Survey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Survey, survey_free)

// The cutoff that a survey of such a run has, if its effort allows.
uint64_t survey_full_cutoff(const Settings *settings);

// The winner beside a baseline, by their flips or their levels. It has no `time_ratio`.
Comparison survey_compare(const Survey *survey, guint baseline, bool by_level);

static inline Subject *survey_subject(const Survey *survey, guint index) {
  return &g_array_index(survey->subjects, Subject, index);
}

static inline guint survey_runs(const Survey *survey) {
  return survey_subject(survey, 0)->results->len;
}

static inline const RunResult *survey_result(const Survey *survey, guint subject, guint run) {
  return &g_array_index(survey_subject(survey, subject)->results, RunResult, run);
}
