#include "base/bootstrap.h"

#include "base/stats.h"

#include <math.h>

enum { RESAMPLES = 2000 };

double bootstrap_ratio(double first, double second) {
  return first == second ? 1 : first / fmax(second, 1);
}

void bootstrap_interval(const double *first, const double *second, size_t count, Random *random,
                        double *low, double *high) {
  double ratios[RESAMPLES];
  for (size_t i = 0; i < RESAMPLES; i++) {
    double sums[2] = {0, 0};
    for (size_t draw = 0; draw < count; draw++) {
      uint32_t unit = random_below(random, (uint32_t)count);
      sums[0] += first[unit];
      sums[1] += second[unit];
    }
    ratios[i] = bootstrap_ratio(sums[0], sums[1]);
  }
  *low = stats_quantile(ratios, RESAMPLES, 0.025);
  *high = stats_quantile(ratios, RESAMPLES, 0.975);
}
