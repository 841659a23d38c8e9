#include "base/portable.h"

#include <math.h>

// The logarithm of 2 in two parts. The first is so short that any exponent times it is exact.
static const double LN2_HIGH = 0x1.62e42feep-1;
static const double LN2_LOW = 0x1.a39ef35793c76p-33;

enum { LOG_TERMS = 10, EXP_TERMS = 13, EXP_LIMIT = 1000, MOST_MULTIPLIED = 64 };

// With m = 1 + f between the roots of 1/2 and 2, and s = f / (2 + f), the logarithm of m is
// 2 (s + s^3/3 + s^5/5 + ...). Its first term equals f - s f, of which f is exact.
double portable_log(double x) {
  static const double coefficients[LOG_TERMS] = {2.0 / 21, 2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13,
                                                 2.0 / 11, 2.0 / 9,  2.0 / 7,  2.0 / 5,  2.0 / 3};
  if (x <= 0)
    return x == 0 ? -INFINITY : NAN;
  if (!isfinite(x))
    return x;
  int exponent = 0;
  double mantissa = frexp(x, &exponent);
  if (mantissa < M_SQRT1_2) {
    mantissa *= 2;
    exponent--;
  }
  const double f = mantissa - 1;
  const double s = f / (2 + f);
  double tail = 0;
  for (int i = 0; i < LOG_TERMS; i++)
    tail = (tail + coefficients[i]) * (s * s);
  return exponent * LN2_HIGH + (f - (s * (f - tail) - exponent * LN2_LOW));
}

// The factor makes up for the rounding of 1 + x.
double portable_log1p(double x) {
  const double sum = 1 + x;
  return sum == 1 || x == INFINITY ? x : portable_log(sum) * (x / (sum - 1));
}

// A power of two times the Taylor series of the rest, which is at most half the logarithm of 2.
double portable_exp(double x) {
  if (isnan(x))
    return x;
  x = fmax(fmin(x, EXP_LIMIT), -EXP_LIMIT);
  const double twos = round(x / M_LN2);
  const double rest = (x - twos * LN2_HIGH) - twos * LN2_LOW;
  double sum = 1;
  for (int term = EXP_TERMS; term > 0; term--)
    sum = 1 + rest / term * sum;
  return ldexp(sum, (int)twos);
}

double portable_log10(double x) {
  const double result = portable_log(x) / M_LN10;
  const double whole = round(result);
  return fabs(whole) <= MOST_MULTIPLIED && portable_pow(10, whole) == x ? whole : result;
}

static double whole_power(double base, unsigned exponent) {
  double product = 1;
  for (; exponent > 0; exponent /= 2) {
    product *= exponent % 2 == 1 ? base : 1;
    base *= base;
  }
  return product;
}

double portable_pow(double base, double exponent) {
  if (exponent == 0.5)
    return sqrt(base);
  if (fabs(exponent) <= MOST_MULTIPLIED && exponent == floor(exponent)) {
    const double power = whole_power(base, (unsigned)fabs(exponent));
    return exponent < 0 ? 1 / power : power;
  }
  return base == 1 ? 1 : portable_exp(exponent * portable_log(base));
}
