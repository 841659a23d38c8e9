// The instructions that write pick `out` in the lanes of mask `want`. Most choose a member of the
// current set, ranking by column `a`; an empty set yields NO_LITERAL.
#pragma once

#include "engine/kernel/instructions/scores.h"
#include "engine/kernel/instructions/top_two.h"

// Writes the chosen literals to the pick, with those of their columns that will be read.
INLINE void choice_store(Machine *m, Instruction op, const Column *chosen) {
  Column *pick = machine_pick(m, op.out);
  const LaneSet want = m->masks[op.want];
  EACH_VECTOR (v) {
    column_write(&pick[COLUMN_LITERAL], lanes_mask(want, v), chosen->ints[v], v);
    if (op.columns & COLUMN_BIT(REQUEST))
      column_write(&pick[COLUMN_REQUEST], lanes_mask(want, v), ints_all(0), v);
  }
  const Set set = m->set;
  EACH_BIT (column, op.columns & ~COLUMN_BIT(REQUEST)) {
    EACH_VECTOR (v) {
      const Ints literal = chosen->ints[v];
      Ints value = ints_all(0);
      for (const SetMember *member = set.members; member < set.members + set.size; member++) {
        const Mask here = mask_and(lanes_mask(member->live, v),
                                   ints_equal(member->row[COLUMN_LITERAL].ints[v], literal));
        value = ints_select(here, member->row[column].ints[v], value);
      }
      column_write(&pick[column], lanes_mask(want, v), value, v);
    }
  }
}

// A ranking whose ties are stamps has the winner's stamp at hand.
INLINE void choice_store_ranked(Machine *m, Instruction op, const Column *chosen,
                                const Column *ties, uint32_t tie) {
  if (tie == COLUMN_STAMP) {
    Column *stamp = &machine_pick(m, op.out)[COLUMN_STAMP];
    EACH_VECTOR (v) {
      column_write(stamp, lanes_mask(m->masks[op.want], v), ties->ints[v], v);
    }
    op.columns &= ~COLUMN_BIT(STAMP);
  }
  choice_store(m, op, chosen);
}

// Ties go to the lowest integer in column `b`.
INLINE void choose_best(Machine *m, Instruction op) {
  Column chosen;
  Column ties;
  EACH_VECTOR (v) {
    Ranked best = ranked_last();
    for (uint32_t i = 0; i < m->set.size; i++) {
      const SetMember member = m->set.members[i];
      const Ranked next = ranked_at(member.row, op.a, op.b, v);
      best = ranked_select(mask_and(lanes_mask(member.live, v), ranked_before(next, best)), next,
                           best);
    }
    chosen.ints[v] = best.literal;
    ties.ints[v] = best.tie;
  }
  choice_store_ranked(m, op, &chosen, &ties, op.b);
}

INLINE void choose_second_best(Machine *m, Instruction op) {
  Column chosen;
  EACH_VECTOR (v) {
    chosen.ints[v] = top_two_of(m, op.a, op.b, v).second.literal;
  }
  choice_store(m, op, &chosen);
}

// The noise is operand `b`. It is the same in every row, and the first row exists even if unused.
INLINE void choose_by_novelty(Machine *m, Instruction op, bool weigh_margin) {
  Column chosen;
  Column stamps;
  const TopTwo *shared = top_twos_shared(m, op);
  EACH_VECTOR (v) {
    const TopTwo top_two = shared != NULL ? shared[v] : top_two_of(m, op.a, COLUMN_STAMP, v);
    const Mask youngest = mask_and(ints_equal(top_two.best.tie, top_two.highest_tie),
                                   ints_less(ints_all(0), top_two.best.tie));
    Floats chance = operand(op, m->set.members[0].row, v);
    if (weigh_margin) {
      const Mask close = floats_at_most(top_two.second.key - top_two.best.key, floats_all(1));
      chance = floats_select(close, chance + chance, chance + chance - 1.0F);
    }
    const Mask swap = mask_and(youngest, floats_less(draw_unit(draw_at(m, op.site, v)), chance));
    chosen.ints[v] = ints_select(swap, top_two.second.literal, top_two.best.literal);
    stamps.ints[v] = ints_select(swap, top_two.second.tie, top_two.best.tie);
  }
  choice_store_ranked(m, op, &chosen, &stamps, COLUMN_STAMP);
}

INLINE void choose_novelty(Machine *m, Instruction op) {
  choose_by_novelty(m, op, false);
}
INLINE void choose_rnovelty(Machine *m, Instruction op) {
  choose_by_novelty(m, op, true);
}

INLINE void choose_random(Machine *m, Instruction op) {
  Column chosen;
  EACH_VECTOR (v) {
    Ints count = ints_all(0);
    for (uint32_t i = 0; i < m->set.size; i++)
      count = ints_select(lanes_mask(m->set.members[i].live, v), count + 1, count);
    Ints ahead = (Ints)uints_high_product(draw_at(m, op.site, v), (Uints)count);
    Ints literal = ints_all(NO_LITERAL);
    for (uint32_t i = 0; i < m->set.size; i++) {
      const SetMember member = m->set.members[i];
      const Mask live = lanes_mask(member.live, v);
      literal = ints_select(mask_and(live, ints_equal(ahead, ints_all(0))),
                            member.row[COLUMN_LITERAL].ints[v], literal);
      ahead = ints_select(live, ahead - 1, ahead);
    }
    chosen.ints[v] = literal;
  }
  choice_store(m, op, &chosen);
}

static inline Floats sample_add(Floats sum, SetMember member, uint32_t weight, uint32_t v) {
  return floats_select(lanes_mask(member.live, v),
                       sum + floats_positive(member.row[weight].floats[v]), sum);
}

// Column `a` holds the weights.
INLINE void choose_sample(Machine *m, Instruction op) {
  Column chosen;
  EACH_VECTOR (v) {
    Floats total = floats_all(0);
    for (uint32_t i = 0; i < m->set.size; i++)
      total = sample_add(total, m->set.members[i], op.a, v);
    const Floats mark = total * draw_unit(draw_at(m, op.site, v));
    Floats sum = floats_all(0);
    Ints literal = ints_all(NO_LITERAL);
    for (uint32_t i = 0; i < m->set.size; i++) {
      const SetMember member = m->set.members[i];
      literal = ints_select(mask_and(lanes_mask(member.live, v), floats_at_most(sum, mark)),
                            member.row[COLUMN_LITERAL].ints[v], literal);
      sum = sample_add(sum, member, op.a, v);
    }
    chosen.ints[v] = literal;
  }
  choice_store(m, op, &chosen);
}

INLINE void choose_nothing(Machine *m, Instruction op) {
  Column chosen;
  EACH_VECTOR (v) {
    chosen.ints[v] = ints_all(NO_LITERAL);
  }
  op.columns &= COLUMN_BIT(REQUEST);
  choice_store(m, op, &chosen);
}

// Takes pick `a`.
INLINE void choose_copy(Machine *m, Instruction op) {
  const Column *from = machine_pick(m, op.a);
  Column *pick = machine_pick(m, op.out);
  const LaneSet want = m->masks[op.want];
  EACH_BIT (column, op.columns | COLUMN_BIT(LITERAL)) {
    EACH_VECTOR (v) {
      column_write(&pick[column], lanes_mask(want, v), from[column].ints[v], v);
    }
  }
}

// Leaves the variable, and asks for scheme `count`.
INLINE void choose_request(Machine *m, Instruction op) {
  Column *request = &machine_pick(m, op.out)[COLUMN_REQUEST];
  EACH_VECTOR (v) {
    column_write(request, lanes_mask(m->masks[op.want], v), ints_all(op.count), v);
  }
}
