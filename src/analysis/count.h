// Estimating the number of models from hill-climbing trajectories. trajectory.h has the idea.
#pragma once

#include "base/parallel.h"
#include "engine/run/problem.h"

// The trajectories are split into this many parts, whatever the threads.
enum { COUNT_PARTS = 240 };

typedef struct {
  uint64_t trajectories; // At least 1.
  uint64_t seed;
  double error; // The probability that the lower bound is above the true count.
} CountSettings;

// Counts are logarithms to base 10, and -INFINITY where they are 0.
typedef struct {
  double q;         // Set by the caller.
  uint64_t reached; // Trajectories that ended in a model. At Q = 1 they take no step.
  double effective; // The effective sample size: (sum of weights)^2 / sum of squared weights.
  double estimate, lower_bound;
  double running[COUNT_PARTS]; // The estimate from the parts up to each.
} Count;

// How many trajectories the first `parts` parts hold.
uint64_t count_trajectories_in(const CountSettings *settings, size_t parts);

// Chooses Q on further trajectories, a tenth as many, which count_models() never sees. Both
// functions return false if they were stopped.
bool count_choose_q(const Problem *problem, const CountSettings *settings, const Parallel *parallel,
                    double *q);

// Fills in a count for each Q. All come from the same trajectories.
bool count_models(const Problem *problem, const CountSettings *settings, const Parallel *parallel,
                  Count *counts, size_t q_count);
