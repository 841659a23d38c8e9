// The ratio of two sums of paired counts, such as flips, and its confidence interval.
#pragma once

#include "base/random.h"

#include <stddef.h>

// With fewer instances than this, a pair should stand for runs and not for an instance.
enum { BOOTSTRAP_FEWEST_INSTANCES = 8 };

// Finite even if `second` is 0.
double bootstrap_ratio(double first, double second);

// The 95% interval of sum(first) / sum(second), from resampling the pairs.
void bootstrap_interval(const double *first, const double *second, size_t count, Random *random,
                        double *low, double *high);
