// Comparisons for processors without mask registers, where a truth value fills its element.
#pragma once

#include "engine/kernel/simd/vector.h"

typedef Ints Mask;

static inline Mask ints_less(Ints x, Ints y) {
  return x < y;
}
static inline Mask ints_equal(Ints x, Ints y) {
  return x == y;
}
static inline Mask floats_less(Floats x, Floats y) {
  return x < y;
}
static inline Mask floats_at_most(Floats x, Floats y) {
  return x <= y;
}
static inline Mask floats_equal(Floats x, Floats y) {
  return x == y;
}

static inline Mask mask_and(Mask a, Mask b) {
  return a & b;
}
static inline Mask mask_or(Mask a, Mask b) {
  return a | b;
}
static inline Mask mask_not(Mask a) {
  return ~a;
}

// Clears the lowest `rank` set bits without pdep, which is missing or very slow on many
// processors. Few clauses are broken, so the rank is nearly always small.
static inline uint64_t word_from_rank(uint64_t word, uint32_t rank) {
  word &= word - (rank > 0);
  word &= word - (rank > 1);
  word &= word - (rank > 2);
  for (; __builtin_expect(rank > 3, 0); rank--)
    word &= word - 1;
  return word;
}
