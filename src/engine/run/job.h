// What to run, and how each run came out.
#pragma once

#include "engine/run/problem.h"
#include "engine/run/record.h"
#include "lang/expr.h"

typedef struct {
  uint64_t flips;  // The cutoff if the run failed.
  uint32_t lowest; // The fewest broken clauses that the run saw, not counting soft ones.
  bool solved;     // It reached the target.
  bool finished;   // False if a stop came first; `flips` is then how far it got.
  // When it first got to `lowest` and `cost`. Too high if that was over 500 million flips before
  // its end.
  uint64_t lowest_flips;
  uint32_t distance;   // From its last assignment to the formula's known solution, if there is one.
  uint64_t cost;       // The lowest, as cnf_cost() counts it.
  uint64_t idle_steps; // Those among the flips that flipped nothing, and at most changed weights.
  float work, lowest_work; // For a job `by_work`: in all, and up to `lowest_flips`.
} RunResult;

// A run has this cost after `flips` flips, and had at least `before` until then. For its first,
// `before` is 0. This is called in the worker threads.
typedef void (*SearchImproved)(void *data, uint64_t flips, uint64_t cost, uint64_t before);

// One heuristic on some problems.
typedef struct {
  const Expr *heuristic;
  Problem *const *problems;
  size_t problem_count;
  uint32_t first_run; // Each problem gets the runs numbered first_run, first_run + 1, ...
  uint32_t runs;      // Per problem.
  uint64_t seed;
  uint64_t cutoff;
  const uint64_t *cutoffs; // If not NULL, one for each problem, in place of `cutoff`.
  uint64_t target;         // A run ends once its cost is at most this.

  RunResult *results; // The caller's array: results[problem * runs + run].
  // If not NULL, the job has one problem, and values[run * variables] on gets each last assignment.
  // A job of just one such run uses the list layout, as exported C does.
  uint8_t *values;
  double seconds;    // Set to the CPU time in search, summed over threads.
  bool until_solved; // Once a run is solved, those that have not started may be left unfinished.
  bool keeps_best;   // `values` gets the first assignment of each run's lowest cost instead.

  const uint64_t *targets; // If not NULL, one for each problem, in place of `target`.
  SearchImproved improved; // May be NULL.
  void *improved_data;

  // If not NULL, the job is one run in the list layout. Each step s that flips a variable sets
  // trace[s] to it, with both counted from 1.
  uint32_t *trace;

  // If not NULL, the caller's array, indexed as `results`. Each finished run gets its record.
  RunRecord *records;
  Recording recording;

  // If not NULL, the job has one problem, and every run starts from these values.
  const uint8_t *start;

  // The cutoffs are in counted work, about nanoseconds, and not in flips. Such a job has neither
  // `improved`, records nor a trace.
  bool by_work;
} Job;

// On all its problems together.
static inline size_t job_runs(const Job *job) {
  return job->problem_count * job->runs;
}

static inline uint64_t job_target(const Job *job, size_t problem) {
  return job->targets != NULL ? job->targets[problem] : job->target;
}
