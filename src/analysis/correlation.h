// Correlation coefficients. Pairs with a value that is not finite are left out.
#pragma once

#include <stddef.h>

// Each is NAN if x or y does not vary.
typedef struct {
  size_t pairs;
  double pearson;
  double spearman; // Pearson's of the ranks, with equal values sharing their mean rank.
} Correlation;

Correlation correlation_of(const double *x, const double *y, size_t count);
