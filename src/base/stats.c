#include "base/stats.h"

#include "base/portable.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

double stats_mean(const double *values, size_t count) {
  double sum = 0;
  for (size_t i = 0; i < count; i++)
    sum += values[i];
  return count == 0 ? NAN : sum / (double)count;
}

static int compare_values(const void *left, const void *right) {
  const double a = *(const double *)left;
  const double b = *(const double *)right;
  return (a > b) - (a < b);
}

void stats_sort(double *values, size_t count) {
  if (count > 0)
    qsort(values, count, sizeof *values, compare_values);
}

double stats_quantile(const double *values, size_t count, double fraction) {
  if (count == 0)
    return NAN;
  g_autofree double *sorted = g_memdup2(values, count * sizeof *values);
  stats_sort(sorted, count);
  const double rank = fraction * (double)(count - 1);
  const size_t below = (size_t)rank;
  const size_t above = MIN(below + 1, count - 1);
  // Interpolating with an infinite value would give NAN.
  if (rank == (double)below || isinf(sorted[below]))
    return sorted[below];
  return sorted[below] + (rank - (double)below) * (sorted[above] - sorted[below]);
}

double stats_median(const double *values, size_t count) {
  return stats_quantile(values, count, 0.5);
}

double stats_variance(const double *values, size_t count) {
  const double mean = stats_mean(values, count);
  double squares = 0;
  for (size_t i = 0; i < count; i++)
    squares += (values[i] - mean) * (values[i] - mean);
  return count < 2 ? NAN : squares / (double)(count - 1);
}

double stats_grouped_standard_error(const double *values, size_t groups, size_t group_size) {
  if (group_size == 1)
    return sqrt(stats_variance(values, groups) / (double)groups);
  double variances = 0;
  for (size_t group = 0; group < groups; group++)
    variances += stats_variance(values + group * group_size, group_size);
  return sqrt(variances / (double)group_size) / (double)groups;
}

double stats_log_add(double x, double y) {
  const double larger = fmax(x, y);
  return isinf(larger) ? larger : larger + portable_log1p(portable_exp(fmin(x, y) - larger));
}
