// The bitset layout, for small formulas: one bit per clause, so a few registers hold them all.
//
// A run's state is these bitsets, each `mask_words` long:
//
//   EVEN, LOW       the clauses with no or two true literals, and those with no or one
//   count planes    plane p holds the opposite of bit p of each clause's count of true literals
//   weight planes   plane p holds bit p of each clause's weight less 1 (bits/weights.h)
//
// So a clause is broken if it is in both EVEN and LOW, and the bits past the last clause are 0
// everywhere. Where no clause has over three literals, EVEN and LOW are the count planes.
//
// The formula has one occurrence mask per literal. A flip adds one mask to the counts and
// subtracts another, with a ripple of carries through the planes. A break count is the population
// of LOW & ~EVEN & mask, computed only for the variables that a step looks at.
//
// Clauses are placed so that those of one variable fall on different bits of a register, where the
// formula allows it. Then the registers of a masked bitset fold into one by OR, and are counted
// once; and one mask per variable does, with one register for the signs.
#pragma once

#include "engine/kernel/machine.h"

enum { BITSET_EVEN, BITSET_LOW, BITSET_LONG_PLANES, SHORT_PLANES = 2 };

// The length of a bitset: the registers that hold clauses, and the words from one to the next.
typedef struct {
  uint32_t registers;
  size_t stride;
  bool folded; // Use the masks per variable.
} Span;

enum { BLOCK_REGISTERS = 8 / BITS_WORDS, CAN_FOLD = 64 * BITS_WORDS % FOLD_BITS == 0 };

static inline Span bits_span(const Machine *m, bool folded) {
  return (Span){(m->words + BITS_WORDS - 1) / BITS_WORDS, m->shape.mask_words, folded};
}

INLINE Span bits_whole_blocks(uint32_t blocks) {
  return (Span){blocks * BLOCK_REGISTERS, (size_t)8 * blocks, blocks * BLOCK_REGISTERS > 1};
}

// Calls `function` with a constant Span for the commonest sizes, so that its loops unroll.
#define WITH_SPAN(m, function, ...)                                                                \
  do {                                                                                             \
    const bool folds = CAN_FOLD && !(m)->unfolded;                                                 \
    if ((m)->shape.mask_words == 8 && (folds || BLOCK_REGISTERS == 1))                             \
      function(m, bits_whole_blocks(1), __VA_ARGS__);                                              \
    else if (!folds)                                                                               \
      function(m, bits_span(m, false), __VA_ARGS__);                                               \
    else if ((m)->shape.mask_words == 24)                                                          \
      function(m, bits_whole_blocks(3), __VA_ARGS__);                                              \
    else if ((m)->shape.mask_words == 16)                                                          \
      function(m, bits_whole_blocks(2), __VA_ARGS__);                                              \
    else                                                                                           \
      function(m, bits_span(m, true), __VA_ARGS__);                                                \
  } while (false)

// The number of the bitset that is count plane 0, if there are so many.
INLINE uint32_t bits_first_plane(uint32_t planes) {
  return planes == SHORT_PLANES ? BITSET_EVEN : BITSET_LONG_PLANES;
}

static inline uint32_t bits_first_weight_plane(const Machine *m) {
  return bits_first_plane(m->count_planes) + m->count_planes;
}

static inline Bits *bits_of(const Run *run, Span span, uint32_t bitset) {
  return (Bits *)(run->bitsets + bitset * span.stride);
}

// Where a false literal and its negation occur.
typedef struct {
  const Bits *either; // Only if folded.
  const Bits *gaining, *losing;
  Bits signs; // If folded, stands in for each register of `losing`, wherever `either` is set.
} Masks;

INLINE Masks bits_masks(const BitTables *tables, Span span, uint32_t literal) {
  if (!span.folded)
    return (Masks){.gaining = (const Bits *)(tables->masks + literal * span.stride),
                   .losing = (const Bits *)(tables->masks + (literal ^ 1) * span.stride)};
  const uint64_t *row = tables->folded + literal / 2 * (span.stride + 2 * (size_t)FOLD_WORDS);
  return (Masks){.either = (const Bits *)row,
                 .signs = bits_repeat(row + span.stride + (~literal & 1) * (size_t)FOLD_WORDS)};
}

INLINE Bits masks_either(Masks masks, Span span, size_t r) {
  return span.folded ? masks.either[r] : masks.gaining[r] | masks.losing[r];
}

// In register `r`, the clauses in `changing` gain a true literal, or lose one if they are in
// `losing`. Returns the broken clauses.
INLINE Bits bits_count_step(Span span, uint32_t planes, Bits *state, size_t r, Bits changing,
                            Bits losing) {
  const size_t next = span.stride / BITS_WORDS;
  Bits *plane = state + bits_first_plane(planes) * next + r;
  const Bits old_even = plane[0];
  const Bits old_low = plane[next];
  Bits carry = changing & ~(old_even ^ losing);
  Bits even = plane[0] = old_even ^ changing;
  Bits low = plane[next] = old_low ^ carry;
  if (planes == SHORT_PLANES)
    return even & low;
  carry &= ~(old_low ^ losing);
  for (uint32_t p = 2; p < planes; p++) {
    const Bits old = plane[p * next];
    const Bits now = plane[p * next] = old ^ carry;
    carry &= ~(old ^ losing);
    even &= now;
    low &= now;
  }
  state[BITSET_EVEN * next + r] = even;
  state[BITSET_LOW * next + r] = low;
  return even & low;
}

INLINE void bits_flip_planes(Machine *m, Span span, uint32_t planes, LaneSet lanes) {
  const uint32_t *literals = m->picks[COLUMN_LITERAL].uint_at;
  uint32_t *counts = m->word_counts[0].uint_at;
  Column stamps;
  EACH_VECTOR (v) {
    stamps.uints[v] = 2 * m->step.uints[v] + (~m->picks[COLUMN_LITERAL].uints[v] & 1);
  }
  EACH_LANE (lane, lanes) {
    const Run *run = &m->runs[lane];
    const uint32_t literal = literals[lane];
    const Masks masks = bits_masks(&run->tables, span, literal);
    Bits *state = bits_of(run, span, 0);
    run->stamps[literal / 2] = stamps.uint_at[lane];
    for (uint32_t r = 0; r < span.registers; r++) {
      const Bits broken = bits_count_step(span, planes, state, r, masks_either(masks, span, r),
                                          span.folded ? masks.signs : masks.losing[r]);
      bits_store_counts(broken, r, counts + lane);
    }
  }
}

// Makes the literal of pick 0 true in `lanes`.
static inline void bits_flip(Machine *m, LaneSet lanes) {
  if (m->count_planes == SHORT_PLANES)
    WITH_SPAN(m, bits_flip_planes, SHORT_PLANES, lanes);
  else
    WITH_SPAN(m, bits_flip_planes, m->count_planes, lanes);
}

// Builds the state from the values in `stamps`.
static inline void bits_start(Machine *m, uint32_t lane) {
  Run *run = &m->runs[lane];
  const Clauses *clauses = run->task.clauses;
  const Span span = bits_span(m, false);
  const uint32_t planes = m->count_planes;
  const uint32_t first = bits_first_plane(planes);
  run->tables = clauses->bits;
  m->unfolded |= clauses->bits.folded == NULL;
  memset(run->bitsets, 0,
         (bits_first_weight_plane(m) + m->shape.weight_planes) * span.stride * sizeof(uint64_t));
  for (uint32_t w = 0; 64 * w < clauses->count; w++)
    run->bitsets[w] = w < clauses->count / 64 ? UINT64_MAX : ~(UINT64_MAX << clauses->count % 64);

  for (uint32_t r = 0; r < span.registers; r++) {
    const Bits none = {0};
    const Bits present = bits_of(run, span, 0)[r];
    Bits counts[8] = {none};
    for (uint32_t variable = 0; variable < clauses->variables; variable++) {
      Bits carry = bits_masks(&run->tables, span, false_literal(run, variable)).losing[r];
      for (uint32_t p = 0; p < planes; p++) {
        counts[p] ^= carry;
        carry &= ~counts[p];
      }
    }
    for (uint32_t p = 0; p < planes; p++)
      bits_of(run, span, first + p)[r] = present & ~counts[p];
    const Bits broken = bits_count_step(span, planes, bits_of(run, span, 0), r, none, none);
    bits_store_counts(broken, r, &m->word_counts[0].uint_at[lane]);
  }
}

// Word `w` of the clauses with `true_literals`, which is 0 or 1.
static inline uint64_t bits_word(const Run *run, size_t stride, uint32_t true_literals, size_t w) {
  return run->bitsets[stride + w] & (run->bitsets[w] ^ -(uint64_t)true_literals);
}

static inline bool bits_has(const Machine *m, const Run *run, uint32_t bitset, uint32_t clause) {
  const uint32_t place = run->tables.places[clause];
  return run->bitsets[bitset * m->shape.mask_words + place / 64] >> (place % 64) & 1;
}

static inline bool bits_is_broken(const Machine *m, const Run *run, uint32_t clause) {
  return bits_has(m, run, BITSET_EVEN, clause) && bits_has(m, run, BITSET_LOW, clause);
}

static inline uint32_t bits_true_count(const Machine *m, const Run *run, uint32_t clause) {
  uint32_t count = 0;
  for (uint32_t p = 0; p < m->count_planes; p++)
    count |= (uint32_t)!bits_has(m, run, bits_first_plane(m->count_planes) + p, clause) << p;
  return count;
}
