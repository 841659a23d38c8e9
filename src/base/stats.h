// Descriptive statistics. Each is NAN where there are too few values to define it.
#pragma once

#include <stddef.h>

// Lowest first. None may be NAN.
void stats_sort(double *values, size_t count);

double stats_mean(const double *values, size_t count);
double stats_median(const double *values, size_t count);

// Interpolates between ranks; `fraction` is from 0 (the lowest value) to 1 (the highest).
double stats_quantile(const double *values, size_t count, double fraction);

// Of a sample, so divided by count - 1.
double stats_variance(const double *values, size_t count);

// Of the mean of values[group * group_size + i], where the groups are fixed and only the values
// within each are random. Groups of one cannot tell those apart, and get the plain standard
// error, which is an upper estimate.
double stats_grouped_standard_error(const double *values, size_t groups, size_t group_size);

// The sum of two numbers that are given, and returned, as natural logarithms.
double stats_log_add(double x, double y);
