// What flipping one variable would do, counted in the bitset layout.
#pragma once

#include "engine/kernel/bits/weights.h"

enum { MOST_WEIGHT_PLANES = 10 }; // For the highest limit that the language allows.

// All the counts for a variable share one Tally, as fields from these bits on. Breaks are clauses
// that lose a true literal, and makes gain one. The extra is the weight less 1 of each break, and
// what each make lacks to the highest weight.
enum {
  FIELD_BREAKS = 0,
  FIELD_MAKES = GAIN_BITS,
  FIELD_SECOND_MAKES = 2 * GAIN_BITS,
  FIELD_EXTRA = 32,
  FIELD_SECOND_BREAKS = 64 - GAIN_BITS,
};

// Adds a count from bits_tally() to one of those fields.
INLINE Tally tally_add(Tally sum, Tally count, uint32_t field) {
  return sum + (count << field);
}

// A run's bitsets and its formula's masks.
typedef struct {
  const Bits *even, *low, *weights;
  BitTables tables;
  uint32_t planes;
} View;

INLINE View bits_view(const Machine *m, Span span, const Run *run) {
  return (View){bits_of(run, span, BITSET_EVEN), bits_of(run, span, BITSET_LOW),
                bits_weight_plane(m, run, span, 0), run->tables, m->shape.weight_planes};
}

// A variable's clauses, by what its flip would do to them.
typedef struct {
  Bits breaks, makes, second_breaks, second_makes;
} Effects;

// The registers of `bitset` within a folded mask, as one.
INLINE Bits bits_fold(const Bits *bitset, Span span, Masks masks) {
  Bits folded = bitset[0] & masks.either[0];
  for (size_t r = 1; r < span.registers; r++)
    folded |= bitset[r] & masks.either[r];
  return folded;
}

// In register `r`, or in all if they fold.
INLINE Effects bits_effects(const View *view, Span span, Masks masks, size_t r) {
  if (span.folded) {
    const Bits even = bits_fold(view->even, span, masks);
    const Bits low = bits_fold(view->low, span, masks);
    return (Effects){low & ~even & masks.signs, low & even, even & ~low & masks.signs,
                     low & ~even & ~masks.signs};
  }
  const Bits even = view->even[r];
  const Bits low = view->low[r];
  return (Effects){low & ~even & masks.losing[r], low & even & masks.gaining[r],
                   even & ~low & masks.losing[r], low & ~even & masks.gaining[r]};
}

// How often bits_effects() must be called.
INLINE size_t bits_parts(Span span) {
  return span.folded ? 1 : span.registers;
}

// Adds the counts of breaks and makes to `sum`, in the given fields. What a caller's literals share
// is computed only once.
INLINE Tally bits_sum_gains(const View *view, Span span, uint32_t literal, Tally sum,
                            uint32_t breaks_field, uint32_t makes_field, bool with_makes) {
  const Masks masks = bits_masks(&view->tables, span, literal);
  Bits breaks = {0};
  Bits makes = {0};
  for (size_t r = 0; r < span.registers; r++) {
    const Bits critical = view->low[r] & ~view->even[r];
    const Bits broken = view->low[r] & view->even[r];
    breaks = span.folded ? breaks | (critical & masks.either[r]) : critical & masks.losing[r];
    makes = span.folded ? makes | (broken & masks.either[r]) : broken & masks.gaining[r];
    if (span.folded && r + 1 < span.registers)
      continue;
    sum = tally_add(sum, bits_tally(span.folded ? breaks & masks.signs : breaks), breaks_field);
    if (with_makes)
      sum = tally_add(sum, bits_tally(makes), makes_field);
  }
  return sum;
}

// Only the fields that `columns` need are filled in. For weighted breaks and makes apart,
// `extra_breaks` gets the breaks' part of the extra.
INLINE Tally bits_sum(const View *view, Span span, uint32_t literal, Columns columns,
                      Tally *extra_breaks) {
  const Masks masks = bits_masks(&view->tables, span, literal);
  const size_t next = span.stride / BITS_WORDS;
  Tally sum = {0};
  Tally part = {0};
  for (size_t r = 0; r < bits_parts(span); r++) {
    const Effects effects = bits_effects(view, span, masks, r);
    sum += bits_tally(effects.breaks);
    if (columns != COLUMN_BIT(NEG))
      sum = tally_add(sum, bits_tally(effects.makes), FIELD_MAKES);
    if (columns & COLUMN_BIT(POS2))
      sum = tally_add(sum, bits_tally(effects.second_makes), FIELD_SECOND_MAKES);
    if (columns & COLUMN_BIT(NEG2))
      sum = tally_add(sum, bits_tally(effects.second_breaks), FIELD_SECOND_BREAKS);
    if ((columns & WEIGHTED_COLUMNS) == 0)
      continue;
    const Bits changing = effects.breaks | effects.makes;
#pragma GCC unroll 10
    for (uint32_t p = 0; p < MOST_WEIGHT_PLANES; p++) {
      const Bits *plane = view->weights + p * next;
      const Bits digits = span.folded ? bits_fold(plane, span, masks) : plane[r];
      sum = tally_add(sum, bits_tally((digits & changing) ^ effects.makes), FIELD_EXTRA + p);
      if (columns & WEIGHTED_PARTS)
        part = tally_add(part, bits_tally(digits & effects.breaks), p);
      if (p + 1 == view->planes)
        break;
    }
  }
  if (columns & WEIGHTED_PARTS)
    *extra_breaks = part;
  return sum;
}

// The total weight of the clauses with `true_literals`, 0 or 1, that hold `literal`, found one
// clause at a time.
static inline int64_t bits_weigh(const Machine *m, const Run *run, uint32_t true_literals,
                                 uint32_t literal) {
  const size_t stride = m->shape.mask_words;
  const uint64_t *mask = run->tables.masks + literal * stride;
  const uint16_t *clause_at = run->tables.clause_at;
  int64_t total = 0;
  for (uint32_t w = 0, end = m->words; w < end; w++, clause_at += 64) {
    for (uint64_t word = bits_word(run, stride, true_literals, w) & mask[w]; word != 0;
         word &= word - 1)
      total += bits_weight(m, run, clause_at[__builtin_ctzll(word)]);
  }
  return total;
}
