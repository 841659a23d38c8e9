// Measures of how a heuristic searches: depth, mobility and coverage (Schuurmans and Southey), and
// the mean and spread of the broken clauses (McAllester, Selman and Kautz). See
// docs/papers/metrics.md.
#pragma once

#include "engine/run/search.h"

typedef enum {
  METRIC_DEPTH,
  METRIC_MOBILITY,
  METRIC_COVERAGE,
  METRIC_MEAN_UNSAT,
  METRIC_SD_UNSAT,
  METRIC_VARIANCE_UNSAT,
  METRIC_MEAN_SD_RATIO,
  METRIC_MEAN_VARIANCE_RATIO,
  METRIC_LOWEST_SHARE,
} Metric;

enum { METRIC_COUNT = METRIC_LOWEST_SHARE + 1, METRICS_DEFAULT_LAG = 50 };

// The names of their columns, in the order of Metric, and ending with NULL.
extern const char *const metric_names[];

// Over the finished runs of a job.
typedef struct {
  uint64_t runs, solved;
  uint64_t flips;           // Of all those runs.
  double mean_flips_solved; // NAN if none was.
  // Means over the runs that were long enough, or NAN if none was. If the recording has a length,
  // a run must have lasted for all of it. A ratio is one of two means, and is infinite where the
  // level never changed.
  double values[METRIC_COUNT];
} Metrics;

// Every metric, with the usual lag, and the opening descent left out of the mean and the spread.
#define METRICS_RECORDING                                                                          \
  ((Recording){.skip = RECORD_SKIP_DESCENT, .lag = METRICS_DEFAULT_LAG, .coverage = true})

// Of a job with `records` that has run.
Metrics metrics_of_job(const Job *job);

// Runs the jobs, each with its own `recording`, and fills in one Metrics for each. It provides
// their `results` and `records`, for a few at a time, and sets their `seconds`. Returns false if
// `stop` cut them short.
bool metrics_measure(Search *search, Job *jobs, size_t count, const Stop *stop, Metrics *metrics);

// How many of these jobs metrics_measure() starts with. A progress bar sees one batch at a time.
size_t metrics_batch_size(const Job *jobs, size_t count);
