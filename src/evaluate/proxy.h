// Proxies: judging a heuristic by the metrics of short runs, which need not solve anything.
//
// Each metric of a run is taken relative to what the probing heuristics usually have on that
// instance, and turned so that lower is better. The run's loss is the weighted sum of the
// logarithms, so the exponential of a mean loss is a product of powers: with weights of 2 for
// mean_unsat and 3 for mobility, it is (mean / usual)^2 * (usual / mobility)^3.
#pragma once

#include "evaluate/pool.h"

typedef struct {
  uint64_t length; // Of a short run, in flips.
  uint64_t lag;    // Over which mobility is taken.
} ProxySettings;

// The loss of one short run. A run that stalls, or that was cut short, gets the worst of every
// metric. One that reaches a model too early to be measured is judged by its flips.
double proxy_loss(const ProxySettings *settings, const PerMetric *weights, const Instance *instance,
                  const RunResult *result, const RunRecord *record);

// About the standard deviation of that loss between runs.
double proxy_spread(const PerMetric *weights);

// Sets the instance's usual metrics from `count` runs, which lie `stride` apart in the arrays.
void proxy_note_usual(const ProxySettings *settings, Instance *instance, const RunResult *results,
                      const RunRecord *records, size_t count, size_t stride);

// Whether the means over some runs are within the limits.
bool proxy_within_limits(const PerMetric *at_least, const PerMetric *at_most,
                         const Metrics *metrics);
