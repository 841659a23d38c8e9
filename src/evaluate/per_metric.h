// A number for each metric: weights, limits or measured values.
#pragma once

#include "analysis/metrics.h"

// Among weights and limits, 0 stands for a metric that is not named.
typedef struct {
  double of[METRIC_COUNT];
} PerMetric;

static inline bool per_metric_equal(const PerMetric *first, const PerMetric *second) {
  for (size_t i = 0; i < METRIC_COUNT; i++)
    if (first->of[i] != second->of[i])
      return false;
  return true;
}

static inline bool per_metric_is_given(const PerMetric *numbers) {
  return !per_metric_equal(numbers, &(PerMetric){0});
}
