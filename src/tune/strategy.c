#include "tune/strategy.h"

#include "base/portable.h"

#include <math.h>

// Steps stay within these multiples of the first. Under noise, a small step sees no slope.
static const double SMALLEST_STEP = 0.25;
static const double LARGEST_STEP = 3;
static const double FARTHEST = 8;
// The mean of generation g enters the result with a weight that grows as g to this power.
static const double RECENCY = 3;

Strategy strategy_new(uint32_t dimensions, double step) {
  Strategy strategy = {.dimensions = dimensions, .first_step = step};
  for (uint32_t axis = 0; axis < dimensions; axis++)
    strategy.step.at[axis] = step;
  return strategy;
}

void strategy_sample(const Strategy *strategy, Point *points, size_t count, Random *random) {
  for (size_t i = 0; i < count; i++) {
    for (uint32_t axis = 0; axis < strategy->dimensions; axis++) {
      double mean = strategy->mean.at[axis];
      points[i].at[axis] = i % 2 == 1 ? 2 * mean - points[i - 1].at[axis]
                                      : mean + strategy->step.at[axis] * random_normal(random);
    }
  }
}

// Positive for the better half, falling with the logarithm of the rank, and summing to 1. Equal
// losses share their weights, so that a flat landscape moves nothing.
static double *rank_weights(const double *losses, size_t count) {
  double *weights = g_new0(double, count);
  double sum = 0;
  for (size_t i = 0; i < count; i++) {
    size_t better = 0;
    size_t equal = 0;
    for (size_t j = 0; j < count; j++) {
      better += losses[j] < losses[i];
      equal += losses[j] == losses[i];
    }
    for (size_t rank = better; rank < better + equal; rank++)
      weights[i] +=
          fmax(portable_log(((double)count / 2 + 1) / (double)(rank + 1)), 0) / (double)equal;
    sum += weights[i];
  }
  for (size_t i = 0; i < count; i++)
    weights[i] /= sum;
  return weights;
}

void strategy_update(Strategy *strategy, const Point *points, const double *losses, size_t count,
                     double rate) {
  g_autofree double *weights = rank_weights(losses, count);
  double step_rate =
      rate * (3 + portable_log(strategy->dimensions)) / (10 * sqrt(strategy->dimensions));
  strategy->generation++;
  double uptake = (RECENCY + 1) / (RECENCY + (double)strategy->generation);
  for (uint32_t axis = 0; axis < strategy->dimensions; axis++) {
    double mean = strategy->mean.at[axis];
    double step = strategy->step.at[axis];
    double shift = 0;
    double spread = 0;
    for (size_t i = 0; i < count; i++) {
      double distance = (points[i].at[axis] - mean) / step;
      shift += weights[i] * distance;
      spread += (weights[i] - 1 / (double)count) * distance * distance;
    }
    mean = CLAMP(mean + rate * step * shift, -FARTHEST, FARTHEST);
    step *= portable_exp(step_rate * spread);
    strategy->mean.at[axis] = mean;
    strategy->step.at[axis] =
        CLAMP(step, SMALLEST_STEP * strategy->first_step, LARGEST_STEP * strategy->first_step);
    strategy->result.at[axis] += uptake * (mean - strategy->result.at[axis]);
  }
}
