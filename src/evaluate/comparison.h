// A paired comparison: two heuristics on the same instances and seeds.
#pragma once

#include "evaluate/evaluator.h"

// First over second, with its 95% confidence interval.
typedef struct {
  double value, low, high;
} Ratio;

typedef struct {
  uint64_t instances, runs; // Runs in all, of each heuristic. 0 if the phase ended at once.
  double flips[2];          // Means, with a failed run counted at the cutoff.
  double levels[2]; // Means of the fewest broken clauses, or of the gaps if runs are scored.
  uint64_t failures[2];
  double work_ratio; // First over second, by the cost model.
  double ratio;      // Of the mean flips, or levels if those are the measure: first over second.
  double low, high;  // Its 95% confidence interval, by a paired bootstrap.
  // With few instances the bootstrap draws runs, and the interval says nothing about other ones.
  bool over_instances;
  uint64_t ahead; // The instances on which the first does better, by the objective.

  // These are read from the clock, so nothing may be chosen by them. 0 if they are not known.
  double seconds[2]; // Mean CPU time of a run.
  Ratio time;
} Comparison;

// Sums over the runs on one instance.
typedef struct {
  const Instance *instance;
  uint64_t runs;
  uint64_t failures[2];
  double flips[2], levels[2], seconds[2];
  uint64_t best; // The lowest cost known, these runs included.
} ComparisonRow;

typedef struct {
  const GPtrArray *group;
  uint64_t cutoff;
  uint64_t max_runs; // On each instance.
  double effort;
} ComparisonPlan;

// Gives every instance of the group the same number of runs, as far as the effort reaches. If that
// is not even one each, it takes a random part of the group. `rows` is an empty array, which gets a
// ComparisonRow for each instance that was run, smallest first.
Comparison comparison_run(Evaluator *evaluator, const ComparisonPlan *plan, const Expr *first,
                          const Expr *second, GArray *rows, Random *random);
