// The named operations for AVX2. scalar.h and portable.h say what each means.
#pragma once

#include <immintrin.h>

#define WIDTH 8
#include "engine/kernel/simd/wide_masks.h"

static inline Uints uints_high_product(Uints x, Uints y) {
  const __m256i even = _mm256_mul_epu32((__m256i)x, (__m256i)y);
  const __m256i odd =
      _mm256_mul_epu32(_mm256_srli_epi64((__m256i)x, 32), _mm256_srli_epi64((__m256i)y, 32));
  return (Uints)_mm256_blend_epi32(_mm256_srli_epi64(even, 32), odd, 0xaa);
}

static inline uint32_t mask_to_bits(Mask mask) {
  return (uint32_t)_mm256_movemask_ps((__m256)mask);
}

static inline Mask mask_from_bits(uint32_t bits) {
  const Ints each = {1, 2, 4, 8, 16, 32, 64, 128};
  return (ints_all((int32_t)bits) & each) == each;
}

static inline Ints ints_select(Mask mask, Ints yes, Ints no) {
  return (Ints)_mm256_blendv_ps((__m256)no, (__m256)yes, (__m256)mask);
}

#define BITS_WORDS 4
typedef uint64_t Bits __attribute__((vector_size(32)));
typedef uint64_t Tally __attribute__((vector_size(32)));

// AVX2 cannot count bits, so each nibble is looked up in a table. The counts are added to 4 for one
// nibble and taken from 4 for the other, so that a sum of differences adds them all.
static inline Tally bits_tally(Bits x) {
  const __m256i counts =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i four = _mm256_set1_epi8(4);
  const __m256i nibble = _mm256_set1_epi8(0x0f);
  const __m256i low = _mm256_shuffle_epi8(_mm256_add_epi8(four, counts), (__m256i)x & nibble);
  const __m256i high =
      _mm256_shuffle_epi8(_mm256_sub_epi8(four, counts), (__m256i)(x >> 4) & nibble);
  return (Tally)_mm256_sad_epu8(low, high);
}

static inline Bits bits_repeat(const uint64_t *words) {
  return *(const Bits *)words;
}

// In each half, the sum of that half of a, and then of b.
static inline __m256i fold_pairs(Tally a, Tally b) {
  return _mm256_add_epi64(_mm256_unpacklo_epi64((__m256i)a, (__m256i)b),
                          _mm256_unpackhi_epi64((__m256i)a, (__m256i)b));
}

static inline Totals tallies_total(const Tally tallies[WIDTH]) {
  __m256 halves[2];
  for (size_t i = 0; i < 2; i++) {
    const __m256i a = fold_pairs(tallies[2 * i], tallies[2 * i + 1]);
    const __m256i b = fold_pairs(tallies[2 * i + 4], tallies[2 * i + 5]);
    halves[i] = (__m256)_mm256_add_epi64(_mm256_permute2x128_si256(a, b, 0x21),
                                         _mm256_blend_epi32(a, b, 0xf0));
  }
  return (Totals){(Uints)_mm256_shuffle_ps(halves[0], halves[1], 0x88),
                  (Uints)_mm256_shuffle_ps(halves[0], halves[1], 0xdd)};
}

static inline void bits_store_counts(Bits x, uint32_t index, uint32_t *counts) {
  const __m256i placed = (__m256i)(bits_tally(x) << (Tally){0, 8, 16, 24});
  const __m128i pairs = _mm256_castsi256_si128(placed) | _mm256_extracti128_si256(placed, 1);
  counts[(size_t)index * LANES] =
      (uint32_t)_mm_cvtsi128_si32(pairs | _mm_unpackhi_epi64(pairs, pairs));
}
