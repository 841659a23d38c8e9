// A benchmark of contenders, which are heuristics and then outside solvers: the same runs by each,
// on every set of instances and to every target.
#pragma once

#include "analysis/convergence.h"
#include "evaluate/timing.h"

// Every run's result is kept, for the median.
enum { REPLAY_MOST_RUNS = 100000000 };

typedef struct {
  char name[32];   // "3", "best" or "best+2".
  bool above_best; // Whether `level` counts from the best known level.
  uint64_t level;
  uint64_t *levels; // If `above_best`: one for each problem, once replay_find_targets() has run.
} Target;

// A job that has run, with the names that its rows carry. A solver's has no heuristic, and its
// results tell only what was solved.
typedef struct Benchmark {
  const char *heuristic, *set;
  const char
      *target; // NULL in all benchmarks or in none. Without it the tables have no such column.
  const Job *job;
  const struct Benchmark *baseline; // NULL, or the same runs by the first contender.
  const Timing *timings;    // NULL unless it ran by the clock. Indexed as the job's results.
  double limit;             // Seconds for a run, or 0.
  Convergence *convergence; // NULL unless it is to be plotted.
} Benchmark;

// Jobs, each with its names.
typedef struct {
  Job *jobs;
  Benchmark *benchmarks;
  size_t count;
} ReplayRows;

typedef struct {
  // From the caller, who keeps them.
  const char *const *names; // Of the heuristics.
  const GPtrArray *heuristics, *sets;
  const GPtrArray *problems; // Set after set.
  GArray *targets;           // Of Target.
  const GPtrArray *solvers;
  const GPtrArray *inputs; // For the solvers: each problem's formula before preprocessing.
  uint64_t runs, cutoff, seed;
  double seconds; // The limit for a run by the clock, or 0.
  bool per_instance, watches_convergence, by_clock;

  RunResult *results;
  Timing *timings; // With `by_clock`, one for each result.
  ReplayRows by_set;
  ReplayRows by_instance; // With `per_instance`, these parts of the rows above are what runs.
} Replay;

static inline guint replay_contenders(const Replay *replay) {
  return replay->heuristics->len + replay->solvers->len;
}

static inline size_t replay_all_runs(const Replay *replay) {
  return (size_t)replay_contenders(replay) * replay->targets->len * replay->problems->len *
         replay->runs;
}

// An array that owns a Problem for each formula of the sets, set after set.
GPtrArray *replay_problems(const GPtrArray *sets);

// Fails if the runs are too many. Either way the replay must be cleared.
bool replay_make_room(Replay *replay, GError **error);
void replay_clear(Replay *replay);

// Fills in the targets' `levels`, if any are needed. The best known level is the lowest that the
// first few runs of any heuristic reach. False on a stop.
bool replay_find_targets(Replay *replay, Search *search, const Stop *stop);

// The contender's runs to a target, on `count` problems from `first`.
Job replay_job(const Replay *replay, guint contender, guint target, size_t first, size_t count);

void replay_make_rows(Replay *replay);

// Makes the rows and runs them. False on a stop.
bool replay_run(Replay *replay, Search *search, const Stop *stop);

static inline const ReplayRows *replay_rows(const Replay *replay) {
  return replay->per_instance ? &replay->by_instance : &replay->by_set;
}
