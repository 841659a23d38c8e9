// Small whole clause weights in the bitset layout, as bit planes of each weight less 1.
#pragma once

#include "engine/kernel/bits/bits.h"

enum { RAISED_AT_ONCE = 6 }; // Registers.

static inline Bits *bits_weight_plane(const Machine *m, const Run *run, Span span, uint32_t p) {
  return bits_of(run, span, bits_first_weight_plane(m) + p);
}

static inline Bits bits_broken(const Run *run, Span span, uint32_t r) {
  return bits_of(run, span, BITSET_EVEN)[r] & bits_of(run, span, BITSET_LOW)[r];
}

// The stored weight of a clause, wherever it is kept.
static inline uint32_t bits_weight(const Machine *m, const Run *run, uint32_t clause) {
  if (run->extras != NULL)
    return (uint32_t)(run->base_weight + run->extras[clause]);
  uint32_t weight = 1;
  for (uint32_t p = 0; p < m->shape.weight_planes; p++)
    weight += (uint32_t)bits_has(m, run, bits_first_weight_plane(m) + p, clause) << p;
  return weight;
}

static inline void bits_clear_weights(const Machine *m, const Run *run) {
  memset(bits_weight_plane(m, run, bits_span(m, false), 0), 0,
         (size_t)m->shape.weight_planes * m->shape.mask_words * sizeof(uint64_t));
}

// Adds 1 to the broken clauses that are below `limit`, in `count` registers from `first`. They go
// through the planes side by side, as that shares the work of the loops.
INLINE void bits_raise_part(const Machine *m, Span span, Run *run, uint32_t limit, uint32_t first,
                            uint32_t count) {
  const uint32_t planes = m->shape.weight_planes;
  const size_t next = span.stride / BITS_WORDS;
  Bits *weights = bits_weight_plane(m, run, span, 0) + first;
  Bits full[RAISED_AT_ONCE];
  for (uint32_t r = 0; r < count; r++)
    full[r] = ~(Bits){0};
  for (uint32_t p = 0; p < planes; p++) {
    const Bits *plane = weights + p * next;
    if ((limit - 1) >> p & 1) {
      for (uint32_t r = 0; r < count; r++)
        full[r] &= plane[r];
    } else {
      for (uint32_t r = 0; r < count; r++)
        full[r] |= plane[r];
    }
  }
  Bits carry[RAISED_AT_ONCE];
  for (uint32_t r = 0; r < count; r++)
    carry[r] = bits_broken(run, span, first + r) & ~full[r];
  for (uint32_t p = 0; p < planes; p++) {
    for (uint32_t r = 0; r < count; r++)
      carry[r] &= ~(weights[p * next + r] ^= carry[r]);
  }
}

INLINE void bits_raise(const Machine *m, Span span, Run *run, uint32_t limit) {
  uint32_t first = 0;
  for (; first + RAISED_AT_ONCE <= span.registers; first += RAISED_AT_ONCE)
    bits_raise_part(m, span, run, limit, first, RAISED_AT_ONCE);
  if (__builtin_constant_p(span.registers) && first < span.registers) {
    bits_raise_part(m, span, run, limit, first, span.registers - first);
    return;
  }
  for (; first < span.registers; first++)
    bits_raise_part(m, span, run, limit, first, 1);
}

// Takes 1 from the clauses that are above 1.
INLINE void bits_lower(const Machine *m, Span span, Run *run, bool spare_broken) {
  for (uint32_t r = 0; r < span.registers; r++) {
    Bits borrow = {0};
    for (uint32_t p = 0; p < m->shape.weight_planes; p++)
      borrow |= bits_weight_plane(m, run, span, p)[r];
    if (spare_broken)
      borrow &= ~bits_broken(run, span, r);
    for (uint32_t p = 0; p < m->shape.weight_planes; p++)
      borrow &= bits_weight_plane(m, run, span, p)[r] ^= borrow;
  }
}

INLINE void bits_halve(const Machine *m, Span span, Run *run) {
  const uint32_t top = m->shape.weight_planes - 1;
  for (uint32_t r = 0; r < span.registers; r++) {
    for (uint32_t p = 0; p < top; p++)
      bits_weight_plane(m, run, span, p)[r] = bits_weight_plane(m, run, span, p + 1)[r];
    bits_weight_plane(m, run, span, top)[r] = (Bits){0};
  }
}

INLINE void bits_reweigh(Machine *m, Span span, const Scheme *scheme, LaneSet raising,
                         LaneSet lowering) {
  EACH_LANE (lane, raising) {
    bits_raise(m, span, &m->runs[lane], scheme->limit);
  }
  EACH_LANE (lane, lowering) {
    if (scheme->kind == SCHEME_HALVING)
      bits_halve(m, span, &m->runs[lane]);
    else
      bits_lower(m, span, &m->runs[lane], scheme->kind == SCHEME_PROBABILISTIC);
  }
}
