// Ranking the members of the current set.
#pragma once

#include "engine/kernel/machine.h"

// A variable's place in a ranking.
typedef struct {
  Floats key;
  Ints tie, literal;
} Ranked;

static inline Ranked ranked_last(void) {
  return (Ranked){floats_all(__builtin_inff()), ints_all(INT32_MAX), ints_all(NO_LITERAL)};
}

static inline Ranked ranked_at(const Column *row, uint32_t key, uint32_t tie, uint32_t v) {
  return (Ranked){row[key].floats[v], row[tie].ints[v], row[COLUMN_LITERAL].ints[v]};
}

static inline Mask ranked_before(Ranked x, Ranked y) {
  return mask_or(floats_less(x.key, y.key),
                 mask_and(floats_equal(x.key, y.key), ints_less(x.tie, y.tie)));
}

static inline Ranked ranked_select(Mask mask, Ranked yes, Ranked no) {
  return (Ranked){floats_select(mask, yes.key, no.key), ints_select(mask, yes.tie, no.tie),
                  ints_select(mask, yes.literal, no.literal)};
}

// The first two different variables; the best twice where there is only one.
struct TopTwo {
  Ranked best, second;
  Ints highest_tie;
};

INLINE TopTwo top_two_of(const Machine *m, uint32_t key, uint32_t tie, uint32_t v) {
  TopTwo top_two = {ranked_last(), ranked_last(), ints_all(INT32_MIN)};
  if (m->set.size > 0) {
    const Mask live = lanes_mask(m->set.members[0].live, v);
    const Ranked first = ranked_at(m->set.members[0].row, key, tie, v);
    top_two.best =
        ranked_select(mask_and(live, ranked_before(first, top_two.best)), first, top_two.best);
    top_two.highest_tie = ints_select(live, first.tie, top_two.highest_tie);
  }
  for (uint32_t i = 1; i < m->set.size; i++) {
    const SetMember member = m->set.members[i];
    const Ranked next = ranked_at(member.row, key, tie, v);
    const Mask live = mask_and(lanes_mask(member.live, v),
                               mask_not(ints_equal(next.literal, top_two.best.literal)));
    const Mask first = mask_and(live, ranked_before(next, top_two.best));
    const Mask second = mask_and(live, ranked_before(next, top_two.second));
    top_two.second =
        ranked_select(first, top_two.best, ranked_select(second, next, top_two.second));
    top_two.best = ranked_select(first, next, top_two.best);
    top_two.highest_tie = ints_select(mask_and(live, ints_less(top_two.highest_tie, next.tie)),
                                      next.tie, top_two.highest_tie);
  }
  const Mask alone = ints_less(top_two.second.literal, ints_all(0));
  top_two.second.literal = ints_select(alone, top_two.best.literal, top_two.second.literal);
  top_two.second.tie = ints_select(alone, top_two.best.tie, top_two.second.tie);
  return top_two;
}

// The top two by column `a`, with stamps for ties, if `count` says that several instructions share
// them; else NULL. The first to be reached in a step finds them.
INLINE const TopTwo *top_twos_shared(Machine *m, Instruction op) {
  if (LANES == 1 || op.count == 0)
    return NULL;
  const uint32_t number = (uint32_t)op.count - 1;
  TopTwo *top_twos = m->top_twos + (size_t)number * VECTORS;
  if ((m->top_twos_done >> number & 1) == 0) {
    m->top_twos_done |= 1U << number;
    EACH_VECTOR (v) {
      top_twos[v] = top_two_of(m, op.a, COLUMN_STAMP, v);
    }
  }
  return top_twos;
}
