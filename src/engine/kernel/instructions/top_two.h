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
struct Podium {
  Ranked best, second;
  Ints highest_tie;
};

INLINE Podium podium_of(const Machine *m, uint32_t key, uint32_t tie, uint32_t v) {
  Podium podium = {ranked_last(), ranked_last(), ints_all(INT32_MIN)};
  if (m->set.size > 0) {
    const Mask live = lanes_mask(m->set.members[0].live, v);
    const Ranked first = ranked_at(m->set.members[0].row, key, tie, v);
    podium.best =
        ranked_select(mask_and(live, ranked_before(first, podium.best)), first, podium.best);
    podium.highest_tie = ints_select(live, first.tie, podium.highest_tie);
  }
  for (uint32_t i = 1; i < m->set.size; i++) {
    const Member member = m->set.members[i];
    const Ranked next = ranked_at(member.row, key, tie, v);
    const Mask live = mask_and(lanes_mask(member.live, v),
                               mask_not(ints_equal(next.literal, podium.best.literal)));
    const Mask first = mask_and(live, ranked_before(next, podium.best));
    const Mask second = mask_and(live, ranked_before(next, podium.second));
    podium.second = ranked_select(first, podium.best, ranked_select(second, next, podium.second));
    podium.best = ranked_select(first, next, podium.best);
    podium.highest_tie = ints_select(mask_and(live, ints_less(podium.highest_tie, next.tie)),
                                     next.tie, podium.highest_tie);
  }
  const Mask alone = ints_less(podium.second.literal, ints_all(0));
  podium.second.literal = ints_select(alone, podium.best.literal, podium.second.literal);
  podium.second.tie = ints_select(alone, podium.best.tie, podium.second.tie);
  return podium;
}

// The podiums by column `a`, with stamps for ties, if `count` says that several instructions share
// them; else NULL. The first to be reached in a step finds them.
INLINE const Podium *podiums_shared(Machine *m, Instruction op) {
  if (LANES == 1 || op.count == 0)
    return NULL;
  const uint32_t number = (uint32_t)op.count - 1;
  Podium *podiums = m->podiums + (size_t)number * VECTORS;
  if ((m->podiums_done >> number & 1) == 0) {
    m->podiums_done |= 1U << number;
    EACH_VECTOR (v) {
      podiums[v] = podium_of(m, op.a, COLUMN_STAMP, v);
    }
  }
  return podiums;
}
