#include "analysis/correlation.h"

#include "base/stats.h"

#include <glib.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

static double pearson(const double *x, const double *y, size_t count) {
  const double mean_x = stats_mean(x, count);
  const double mean_y = stats_mean(y, count);
  double xx = 0;
  double xy = 0;
  double yy = 0;
  // The mean of equal values may round to another, so the sums cannot tell.
  bool x_varies = false;
  bool y_varies = false;
  for (size_t i = 0; i < count; i++) {
    xx += (x[i] - mean_x) * (x[i] - mean_x);
    xy += (x[i] - mean_x) * (y[i] - mean_y);
    yy += (y[i] - mean_y) * (y[i] - mean_y);
    x_varies |= x[i] != x[0];
    y_varies |= y[i] != y[0];
  }
  return x_varies && y_varies ? xy / sqrt(xx * yy) : NAN;
}

static int by_value(const void *a, const void *b) {
  const double x = **(double *const *)a;
  const double y = **(double *const *)b;
  return (x > y) - (x < y);
}

static void replace_by_ranks(double *values, size_t count) {
  g_autofree double **order = g_new(double *, count + 1);
  for (size_t i = 0; i < count; i++)
    order[i] = &values[i];
  qsort((void *)order, count, sizeof *order, by_value);
  for (size_t first = 0, end = 0; first < count; first = end) {
    while (end < count && *order[end] == *order[first])
      end++;
    for (size_t i = first; i < end; i++)
      *order[i] = (double)(first + end) / 2;
  }
}

Correlation correlation_of(const double *x, const double *y, size_t count) {
  g_autofree double *kept_x = g_new0(double, count + 1);
  g_autofree double *kept_y = g_new0(double, count + 1);
  Correlation correlation = {0};
  for (size_t i = 0; i < count; i++) {
    kept_x[correlation.pairs] = x[i];
    kept_y[correlation.pairs] = y[i];
    correlation.pairs += isfinite(x[i]) && isfinite(y[i]);
  }
  correlation.pearson = pearson(kept_x, kept_y, correlation.pairs);
  replace_by_ranks(kept_x, correlation.pairs);
  replace_by_ranks(kept_y, correlation.pairs);
  correlation.spearman = pearson(kept_x, kept_y, correlation.pairs);
  return correlation;
}
