#include "evaluate/proxy.h"

#include "base/portable.h"

#include <math.h>

// No metric of one run counts as better or worse than the usual by more than this logarithm.
static const double WIDEST = 2;
// A run has stalled if its assignments, a lag apart, differ in fewer variables than this.
static const double LEAST_MOBILITY = 1;
// A model within this share of the length leaves too little of the run to measure.
static const double EARLY_SHARE = 1.0 / 3;
static const double SPREAD_PER_WEIGHT = 0.1;

static const bool higher_is_better[METRIC_COUNT] = {[METRIC_MOBILITY] = true,
                                                    [METRIC_COVERAGE] = true,
                                                    [METRIC_SD_UNSAT] = true,
                                                    [METRIC_VARIANCE_UNSAT] = true,
                                                    [METRIC_LOWEST_SHARE] = true};

static double early_flips(const ProxySettings *settings) {
  return fmax(EARLY_SHARE * (double)settings->length, (double)settings->lag);
}

static bool is_early(const ProxySettings *settings, const RunResult *result,
                     const RunRecord *record) {
  return result->solved && ((double)result->flips < early_flips(settings) || isnan(record->mean));
}

static bool has_stalled(const ProxySettings *settings, const RunResult *result,
                        const RunRecord *record) {
  return !result->solved && (result->flips < settings->length || record->mobility < LEAST_MOBILITY);
}

static PerMetric logarithms(const ProxySettings *settings, RunResult result, RunRecord record) {
  // Or else a model would count against the run, by leaving more of it to the opening descent.
  record.depth *= (double)result.flips / (double)settings->length;
  const Metrics metrics =
      metrics_of_job(&(Job){.problem_count = 1, .runs = 1, .results = &result, .records = &record});
  PerMetric logs;
  for (size_t i = 0; i < METRIC_COUNT; i++)
    logs.of[i] = portable_log(metrics.values[i]);
  return logs;
}

static double total_weight(const PerMetric *weights) {
  double total = 0;
  for (size_t i = 0; i < METRIC_COUNT; i++)
    total += fabs(weights->of[i]);
  return total;
}

double proxy_loss(const ProxySettings *settings, const PerMetric *weights, const Instance *instance,
                  const RunResult *result, const RunRecord *record) {
  if (has_stalled(settings, result, record))
    return WIDEST * total_weight(weights);
  const double by_flips = portable_log(fmax((double)result->flips, 1) / early_flips(settings));
  if (is_early(settings, result, record))
    return fmin(by_flips, 0);
  const PerMetric logs = logarithms(settings, *result, *record);
  double loss = 0;
  for (size_t i = 0; i < METRIC_COUNT; i++) {
    if (weights->of[i] == 0)
      continue;
    const double excess = logs.of[i] - instance->usual.of[i];
    // Nothing is usual where every probing heuristic was early.
    if (isnan(excess))
      return by_flips;
    loss += weights->of[i] * CLAMP(higher_is_better[i] ? -excess : excess, -WIDEST, WIDEST);
  }
  return loss;
}

double proxy_spread(const PerMetric *weights) {
  return SPREAD_PER_WEIGHT * total_weight(weights);
}

void proxy_note_usual(const ProxySettings *settings, Instance *instance, const RunResult *results,
                      const RunRecord *records, size_t count, size_t stride) {
  PerMetric sums = {0};
  PerMetric counts = {0};
  for (size_t at = 0; at < count * stride; at += stride) {
    if (is_early(settings, &results[at], &records[at]))
      continue;
    const PerMetric logs = logarithms(settings, results[at], records[at]);
    for (size_t i = 0; i < METRIC_COUNT; i++) {
      sums.of[i] += isfinite(logs.of[i]) ? logs.of[i] : 0;
      counts.of[i] += isfinite(logs.of[i]) ? 1 : 0;
    }
  }
  for (size_t i = 0; i < METRIC_COUNT; i++)
    instance->usual.of[i] = counts.of[i] > 0 ? sums.of[i] / counts.of[i] : NAN;
}

bool proxy_within_limits(const PerMetric *at_least, const PerMetric *at_most,
                         const Metrics *metrics) {
  for (size_t i = 0; i < METRIC_COUNT; i++) {
    const double least = at_least->of[i];
    const double most = at_most->of[i];
    const double value = metrics->values[i];
    if (isnan(value) && (least != 0 || most != 0) && metrics->solved < metrics->runs)
      return false;
    if (value < least || (most != 0 && value > most))
      return false;
  }
  return true;
}
