// The named operations for any processor: four lanes a vector, and bitsets a word at a time.
// scalar.h explains the operations on lanes, and this file those on bitsets.
#pragma once

#define WIDTH 4
#include "engine/kernel/simd/wide_masks.h"

static inline Uints uints_high_product(Uints x, Uints y) {
  for (int i = 0; i < WIDTH; i++)
    x[i] = (uint32_t)((uint64_t)x[i] * y[i] >> 32);
  return x;
}

static inline uint32_t mask_to_bits(Mask mask) {
  const Ints bits = mask & (Ints){1, 2, 4, 8};
  return (uint32_t)(bits[0] | bits[1] | bits[2] | bits[3]);
}

static inline Mask mask_from_bits(uint32_t bits) {
  return (ints_all((int32_t)bits) & (Ints){1, 2, 4, 8}) != 0;
}

static inline Ints ints_select(Mask mask, Ints yes, Ints no) {
  return (yes & mask) | (no & ~mask);
}

// A register's worth of a bitset. It takes C's bitwise operators.
#define BITS_WORDS 1
typedef uint64_t Bits;

// A count of bits that may still be spread over a register's elements. It takes +.
typedef uint64_t Tally;

static inline Tally bits_tally(Bits x) {
  x -= x >> 1 & UINT64_C(0x5555555555555555);
  x = (x & UINT64_C(0x3333333333333333)) + (x >> 2 & UINT64_C(0x3333333333333333));
  x = (x + (x >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
  return x * UINT64_C(0x0101010101010101) >> 56;
}

// A register filled with copies of FOLD_BITS bits. It is not used where registers are narrower.
static inline Bits bits_repeat(const uint64_t *words) {
  return words[0];
}

// Element i of the result is the total of tallies[i].
static inline Totals tallies_total(const Tally tallies[WIDTH]) {
  Totals totals;
  for (int i = 0; i < WIDTH; i++) {
    totals.low[i] = (uint32_t)tallies[i];
    totals.high[i] = (uint32_t)(tallies[i] >> 32);
  }
  return totals;
}

// Records how many bits are set in each word of `x`, which is register `index` of a bitset. The
// count of word w goes to byte w % 4 of counts[w / 4 * LANES].
static inline void bits_store_counts(Bits x, uint32_t index, uint32_t *counts) {
  uint32_t *four = counts + (size_t)index / 4 * LANES;
  *four = (index % 4 == 0 ? 0 : *four) | (uint32_t)bits_tally(x) << (index % 4 * 8);
}
