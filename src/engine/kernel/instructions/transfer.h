// Weight transfer, as in DDFW and TaSSAT: each broken clause takes weight from one that holds.
#pragma once

#include "engine/kernel/draws.h"
#include "engine/kernel/weights.h"

enum { NO_DONOR = -1, RANDOM_DONOR_TRIES = 64 };
enum { LONG_DONOR_LIST = 48, DONOR_GROUP = 8 };

// An offer has a clause's extra above its number, so that the greatest is that of the donor.
INLINE int64_t transfer_take_offers(const Machine *m, const Run *run, ClauseRange range,
                                    int64_t best, int64_t none) {
  const int32_t *extras = run->extras;
  for (; range.next < range.end; range.next++) {
    const int64_t offer = extras[*range.next] * (INT64_C(1) << 32) + *range.next;
    const int64_t barred = -(int64_t)layout_is_broken(m, run, *range.next);
    const int64_t allowed = offer ^ ((offer ^ none) & barred);
    best = allowed > best ? allowed : best;
  }
  return best;
}

// In a long list few groups hold a clause as heavy as the best so far, which the extras alone tell.
INLINE int64_t transfer_best_offer(const Machine *m, const Run *run, ClauseRange range,
                                   int64_t best, int64_t none) {
  const int32_t *extras = run->extras;
  const bool is_long = range_length(range) >= LONG_DONOR_LIST;
  for (; is_long && range_length(range) >= DONOR_GROUP; range.next += DONOR_GROUP) {
    int32_t heaviest = INT32_MIN;
#pragma GCC unroll 8
    for (uint32_t i = 0; i < DONOR_GROUP; i++)
      heaviest = extras[range.next[i]] > heaviest ? extras[range.next[i]] : heaviest;
    if (heaviest >= best >> 32)
      best = transfer_take_offers(m, run, (ClauseRange){range.next, range.next + DONOR_GROUP}, best,
                                  none);
  }
  return transfer_take_offers(m, run, range, best, none);
}

// The heaviest constraint that holds and shares a literal with `clause`, if it has the weight
// `least`. A parity clause has both literals of its variables.
INLINE int32_t transfer_find_neighbour(const Machine *m, const Run *run, uint32_t clause,
                                       int32_t least) {
  const Clauses *clauses = run->task.clauses;
  const int64_t none = (least - run->base_weight) * (INT64_C(1) << 32) - 1;
  int64_t best = none;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++) {
    const uint32_t literal = clauses->literals[i];
    if (!clauses_are_mixed(clauses)) {
      best = transfer_best_offer(m, run, clauses_in_lists(clauses, literal, 1), best, none);
      continue;
    }
    const bool both = clauses_kind(clauses, clause) == CONSTRAINT_PARITY;
    EACH_KIND (kind, clauses, CONSTRAINT_CLAUSE) {
      const ClauseRange range = both ? clauses_with_variable(clauses, kind, literal / 2)
                                     : clauses_with_literal(clauses, kind, literal);
      best = transfer_best_offer(m, run, range, best, none);
    }
  }
  return best == none ? NO_DONOR : (int32_t)(uint32_t)best;
}

// A random clause that holds and has at least its first weight.
static inline int32_t transfer_find_any(const Machine *m, const Run *run, uint64_t seed) {
  for (uint32_t i = 0; i < RANDOM_DONOR_TRIES; i++) {
    const uint64_t random = draw_scramble(seed + i) >> 32;
    const uint32_t clause = (uint32_t)(random * run->task.clauses->count >> 32);
    if (weight_of(run, clause) >= FINE_WEIGHT_UNIT && !layout_is_broken(m, run, clause))
      return (int32_t)clause;
  }
  return NO_DONOR;
}

static inline int32_t transfer_part(int64_t weight, uint32_t fraction) {
  return (int32_t)((weight * fraction + FRACTION_ONE / 2) >> FRACTION_BITS);
}

static inline void transfer_weights(Machine *m, uint32_t lane, const Scheme *scheme) {
  Run *run = &m->runs[lane];
  const uint32_t *broken = layout_broken(m, run);
  const int32_t least = transfer_part(FINE_WEIGHT_UNIT, scheme->least);
  for (uint32_t i = 0; i < m->level.uint_at[lane]; i++) {
    const uint64_t random = draw_scramble((uint64_t)m->dice.uint_at[lane] << 32 | broken[i]);
    int32_t donor = NO_DONOR;
    if (random >> (64 - FRACTION_BITS) >= scheme->chance)
      donor = transfer_find_neighbour(m, run, broken[i], least);
    if (donor == NO_DONOR)
      donor = transfer_find_any(m, run, random);
    if (donor == NO_DONOR)
      continue;
    const int32_t weight = weight_of(run, (uint32_t)donor);
    const int32_t room = HEAVIEST_WEIGHT - weight_of(run, broken[i]);
    int32_t gift = weight == FINE_WEIGHT_UNIT
                       ? transfer_part(weight, scheme->first)
                       : transfer_part(weight, scheme->factor) +
                             transfer_part(FINE_WEIGHT_UNIT, scheme->constant);
    gift = gift < weight ? gift : weight;
    gift = gift < room ? gift : room;
    weights_add(m, run, (uint32_t)donor, -gift);
    weights_add(m, run, broken[i], gift);
    // Other kinds of constraint touch many variables however often they give.
    if (clauses_are_mixed(run->task.clauses) && m->touched_count > m->shape.literals)
      weights_review(m, run);
  }
}
