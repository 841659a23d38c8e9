// Estimating the number of models from hill-climbing trajectories. trajectory.h has the idea.
#pragma once

#include "base/parallel.h"
#include "engine/run/problem.h"

// The trajectories are split into this many parts, whatever the threads.
enum { COUNT_PARTS = 240 };

// The pilot takes about one in so many of the trajectories, and should get as much of the time.
enum { COUNT_PILOT_SHARE = 10 };

typedef struct {
  uint64_t trajectories; // At least 1.
  uint64_t seed;
  double error;   // The probability that the lower bound is above the true count.
  double seconds; // That the estimate will be given, or 0. It is a hint for the choice of Q.

  // Natural logarithms, as count_reduction.h gives them.
  double factor;
  const double *weights; // For each literal, or NULL if all weigh 1.
} CountSettings;

// Counts are logarithms to base 10, and -INFINITY where they are 0.
typedef struct {
  double q;              // Set by the caller.
  uint64_t trajectories; // Fewer than were asked for, after a stop.
  uint64_t reached;      // Those that ended in a model. At Q = 1 they take no step.
  double effective;      // The effective sample size: (sum of weights)^2 / sum of squared weights.
  double mean;           // Of the weights, which is unbiased.
  double found;          // The different models that were seen.
  double estimate, lower_bound; // Neither is below `found`.
  // The mean and the trajectories of the parts up to each.
  double running[COUNT_PARTS], running_size[COUNT_PARTS];
} Count;

// Chooses Q on further trajectories, which count_models() never sees. After a stop, both functions
// use the trajectories that they have.
double count_choose_q(const Problem *problem, const CountSettings *settings,
                      const Parallel *parallel);

// Fills in a count for each Q. All come from the same trajectories.
void count_models(const Problem *problem, const CountSettings *settings, const Parallel *parallel,
                  Count *counts, size_t q_count);
