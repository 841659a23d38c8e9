#include "analysis/sign_test.h"

#include "base/portable.h"

#include <math.h>

enum { STIRLING_FROM = 40 };

// By Stirling's series, from where its next term is lost in rounding.
static double log_factorial(uint64_t n) {
  if (n < STIRLING_FROM)
    return n < 2 ? 0 : portable_log((double)n) + log_factorial(n - 1);
  const double x = (double)n;
  const double tail = (1.0 / 12 - (1.0 / 360 - 1.0 / 1260 / (x * x)) / (x * x)) / x;
  return x * portable_log(x) - x + portable_log(2 * M_PI * x) / 2 + tail;
}

// For `heads` above half of the tosses, where each term is smaller than the last.
static double log_upper_tail(uint64_t heads, uint64_t tails) {
  const double tosses = (double)(heads + tails);
  double term = 1;
  double sum = 1;
  for (uint64_t more = 1; more <= tails && term > 1e-18; more++) {
    term *= (double)(tails - more + 1) / (double)(heads + more);
    sum += term;
  }
  return portable_log(sum) + log_factorial(heads + tails) - log_factorial(heads) -
         log_factorial(tails) - tosses * M_LN2;
}

double sign_test_log10(uint64_t wins, uint64_t losses) {
  if (wins == 0)
    return 0;
  if (wins > losses)
    return log_upper_tail(wins, losses) / M_LN10;
  return portable_log1p(-portable_exp(log_upper_tail(losses + 1, wins - 1))) / M_LN10;
}
