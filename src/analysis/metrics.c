#include "analysis/metrics.h"

#include <math.h>

// Jobs run side by side until they have this many runs.
enum { BATCH_RUNS = 1 << 18 };

const char *const metric_names[] = {"depth",         "mobility",
                                    "coverage",      "mean_unsat",
                                    "sd_unsat",      "variance_unsat",
                                    "mean_sd_ratio", "mean_variance_ratio",
                                    "lowest_share",  NULL};

typedef struct {
  double sum, count;
} Mean;

static void mean_add(Mean *mean, double value) {
  if (!isnan(value))
    *mean = (Mean){mean->sum + value, mean->count + 1};
}

static double mean_value(Mean mean) {
  return mean.count > 0 ? mean.sum / mean.count : NAN;
}

Metrics metrics_of_job(const Job *job) {
  Metrics metrics = {0};
  Mean means[METRIC_COUNT] = {0};
  Mean flips_solved = {0};
  for (size_t i = 0; i < job_runs(job); i++) {
    const RunResult *result = &job->results[i];
    const RunRecord *record = &job->records[i];
    if (!result->finished)
      continue;
    metrics.runs++;
    metrics.solved += result->solved;
    metrics.flips += result->flips;
    mean_add(&flips_solved, result->solved ? (double)result->flips : NAN);
    if (record->steps < job->recording.length)
      continue;
    mean_add(&means[METRIC_DEPTH], record->depth);
    mean_add(&means[METRIC_MOBILITY], record->mobility);
    mean_add(&means[METRIC_COVERAGE], record->coverage);
    mean_add(&means[METRIC_MEAN_UNSAT], record->mean);
    mean_add(&means[METRIC_SD_UNSAT], sqrt(record->variance));
    mean_add(&means[METRIC_VARIANCE_UNSAT], record->variance);
    mean_add(&means[METRIC_LOWEST_SHARE], record->lowest_share);
  }
  metrics.mean_flips_solved = mean_value(flips_solved);
  double *values = metrics.values;
  for (size_t i = 0; i < METRIC_COUNT; i++)
    values[i] = mean_value(means[i]);
  values[METRIC_MEAN_SD_RATIO] = values[METRIC_MEAN_UNSAT] / values[METRIC_SD_UNSAT];
  values[METRIC_MEAN_VARIANCE_RATIO] = values[METRIC_MEAN_UNSAT] / values[METRIC_VARIANCE_UNSAT];
  return metrics;
}

static bool measure_batch(Search *search, Job *jobs, size_t count, const Stop *stop,
                          Metrics *metrics) {
  size_t runs = 0;
  for (size_t i = 0; i < count; i++)
    runs += job_runs(&jobs[i]);
  g_autofree RunResult *results = g_new(RunResult, runs + 1);
  g_autofree RunRecord *records = g_new(RunRecord, runs + 1);
  for (size_t i = 0, first = 0; i < count; first += job_runs(&jobs[i++])) {
    jobs[i].results = results + first;
    jobs[i].records = records + first;
  }
  const bool complete = search_run(search, jobs, count, stop);
  for (size_t i = 0; i < count; i++) {
    metrics[i] = metrics_of_job(&jobs[i]);
    jobs[i].results = NULL;
    jobs[i].records = NULL;
  }
  return complete;
}

size_t metrics_batch_size(const Job *jobs, size_t count) {
  size_t size = 0;
  for (size_t runs = 0; size < count && runs < BATCH_RUNS; size++)
    runs += job_runs(&jobs[size]);
  return size;
}

bool metrics_measure(Search *search, Job *jobs, size_t count, const Stop *stop, Metrics *metrics) {
  bool complete = true;
  for (size_t first = 0, size = 0; first < count; first += size) {
    size = metrics_batch_size(jobs + first, count - first);
    complete &= measure_batch(search, jobs + first, size, stop, metrics + first);
  }
  return complete;
}
