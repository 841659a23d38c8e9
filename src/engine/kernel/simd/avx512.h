// The named operations for AVX-512 with its population count. scalar.h and portable.h say what
// each means.
#pragma once

#include <immintrin.h>

#define WIDTH 16
#include "engine/kernel/simd/vector.h"

typedef __mmask16 Mask;

static inline Uints uints_high_product(Uints x, Uints y) {
  const __m512i even = _mm512_mul_epu32((__m512i)x, (__m512i)y);
  const __m512i odd =
      _mm512_mul_epu32(_mm512_srli_epi64((__m512i)x, 32), _mm512_srli_epi64((__m512i)y, 32));
  return (Uints)_mm512_mask_blend_epi32(0xaaaa, _mm512_srli_epi64(even, 32), odd);
}

static inline Mask ints_less(Ints x, Ints y) {
  return _mm512_cmplt_epi32_mask((__m512i)x, (__m512i)y);
}
static inline Mask ints_equal(Ints x, Ints y) {
  return _mm512_cmpeq_epi32_mask((__m512i)x, (__m512i)y);
}
static inline Mask floats_less(Floats x, Floats y) {
  return _mm512_cmp_ps_mask(x, y, _CMP_LT_OQ);
}
static inline Mask floats_at_most(Floats x, Floats y) {
  return _mm512_cmp_ps_mask(x, y, _CMP_LE_OQ);
}
static inline Mask floats_equal(Floats x, Floats y) {
  return _mm512_cmp_ps_mask(x, y, _CMP_EQ_OQ);
}

static inline Mask mask_and(Mask a, Mask b) {
  return _kand_mask16(a, b);
}
static inline Mask mask_or(Mask a, Mask b) {
  return _kor_mask16(a, b);
}
static inline Mask mask_not(Mask a) {
  return _knot_mask16(a);
}

static inline uint32_t mask_to_bits(Mask mask) {
  return mask;
}
static inline Mask mask_from_bits(uint32_t bits) {
  return (Mask)bits;
}

static inline Ints ints_select(Mask mask, Ints yes, Ints no) {
  return (Ints)_mm512_mask_blend_epi32(mask, (__m512i)no, (__m512i)yes);
}

#define BITS_WORDS 8
typedef uint64_t Bits __attribute__((vector_size(64)));
typedef uint64_t Tally __attribute__((vector_size(64)));

static inline Tally bits_tally(Bits x) {
  return (Tally)_mm512_popcnt_epi64((__m512i)x);
}

static inline Bits bits_repeat(const uint64_t *words) {
  return (Bits)_mm512_broadcast_i64x4(_mm256_load_si256((const __m256i *)words));
}

// Adds neighbouring quarters of a, and of b, and sets the four sums side by side.
static inline __m512i fold_quarters(__m512i a, __m512i b) {
  return _mm512_add_epi64(_mm512_shuffle_i32x4(a, b, 0x88), _mm512_shuffle_i32x4(a, b, 0xdd));
}

// In each quarter, the sum of that quarter of a, and then of b.
static inline __m512i fold_pairs(Tally a, Tally b) {
  return _mm512_add_epi64(_mm512_unpacklo_epi64((__m512i)a, (__m512i)b),
                          _mm512_unpackhi_epi64((__m512i)a, (__m512i)b));
}

// Summing sixteen registers together takes a third of the shuffles of summing each alone.
static inline Totals tallies_total(const Tally tallies[WIDTH]) {
  __m512 halves[2];
  for (size_t i = 0; i < 2; i++) {
    const Tally *t = tallies + 2 * i;
    halves[i] =
        (__m512)fold_quarters(fold_quarters(fold_pairs(t[0], t[1]), fold_pairs(t[4], t[5])),
                              fold_quarters(fold_pairs(t[8], t[9]), fold_pairs(t[12], t[13])));
  }
  return (Totals){(Uints)_mm512_shuffle_ps(halves[0], halves[1], 0x88),
                  (Uints)_mm512_shuffle_ps(halves[0], halves[1], 0xdd)};
}

static inline void bits_store_counts(Bits x, uint32_t index, uint32_t *counts) {
  const __m128i bytes = _mm512_cvtepi64_epi8((__m512i)bits_tally(x));
  counts[(size_t)index * 2 * LANES] = (uint32_t)_mm_cvtsi128_si32(bytes);
  counts[((size_t)index * 2 + 1) * LANES] = (uint32_t)_mm_extract_epi32(bytes, 1);
}

static inline uint64_t word_from_rank(uint64_t word, uint32_t rank) {
  return _pdep_u64(UINT64_C(1) << (rank % 64), word);
}
