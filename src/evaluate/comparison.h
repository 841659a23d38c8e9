// A paired comparison: two heuristics on the same instances and seeds.
#pragma once

#include "evaluate/evaluator.h"

typedef struct {
  uint64_t instances, runs; // Runs in all, of each heuristic. 0 if the phase ended at once.
  double flips[2];          // Means, with a failed run counted at the cutoff.
  double levels[2];         // Means of the fewest broken clauses.
  uint64_t failures[2];
  double time_ratio; // First over second, by the cost model.
  double ratio;      // Of the mean flips, or levels if those are the measure: first over second.
  double low, high;  // Its 95% confidence interval, by a paired bootstrap.
  // With few instances the bootstrap draws runs, and the interval says nothing about other ones.
  bool over_instances;
} Comparison;

typedef struct {
  const GPtrArray *group;
  uint64_t cutoff;
  uint64_t max_runs; // On each instance.
  double effort;
} ComparisonPlan;

// Gives every instance of the group the same number of runs, as far as the effort reaches. If that
// is not even one each, it takes a random part of the group.
Comparison comparison_run(Evaluator *evaluator, const ComparisonPlan *plan, const Expr *first,
                          const Expr *second, Random *random);
