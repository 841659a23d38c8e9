// Comparisons, logarithms and powers from the four operations that every processor rounds alike.
// The C library's functions differ between machines, and would change the outcome of runs.
#pragma once

#include "engine/kernel/machine.h"

INLINE Mask floats_compare(Comparison comparison, Floats x, Floats y) {
  switch (comparison) {
  case IS_LESS:
    return floats_less(x, y);
  case IS_AT_MOST:
    return floats_at_most(x, y);
  case IS_EQUAL:
    return floats_equal(x, y);
  case IS_DIFFERENT:
    return mask_not(floats_equal(x, y));
  case IS_AT_LEAST:
    return floats_at_most(y, x);
  default:
    return floats_less(y, x);
  }
}

static inline Floats floats_min(Floats x, Floats y) {
  return floats_select(floats_less(x, y), x, y);
}
static inline Floats floats_max(Floats x, Floats y) {
  return floats_select(floats_less(y, x), x, y);
}

// An undefined `x` gives `low`.
static inline Floats floats_clamp(Floats x, float low, float high) {
  return floats_min(floats_max(x, floats_all(low)), floats_all(high));
}

static inline Floats floats_positive(Floats x) {
  return floats_clamp(x, 1e-30F, 1e30F);
}

// Splits off the power of two that leaves the rest nearest to 1, then sums the series of artanh.
static inline Floats floats_log2(Floats x) {
  const int32_t root_of_half = 0x3f3504f3;
  const Ints bits = floats_to_bits(floats_positive(x)) - root_of_half;
  const Floats rest = floats_from_bits((bits & 0x7fffff) + root_of_half);
  const Floats s = (rest - 1.0F) / (rest + 1.0F);
  const Floats square = s * s;
  const Floats series = (square * 0.41219858F + 0.57707802F) * square + 0.96179669F;
  return floats_from_ints(bits >> 23) + s * (series * square + 2.88539008F);
}

// The nearest whole power goes into the exponent, and the rest through the series of exp.
static inline Floats floats_exp2(Floats x) {
  x = floats_clamp(x, -99.657843F, 99.657843F);
  const Ints biased = ints_from_floats(x + 127.5F);
  const Floats rest = x - floats_from_ints(biased - 127);
  const Floats high = (rest * 0.00133336F + 0.00961813F) * rest + 0.05550411F;
  const Floats series = ((high * rest + 0.24022651F) * rest + 0.69314718F) * rest + 1.0F;
  return series * floats_from_bits(biased << 23);
}
