// The instructions that split mask `want`: the lanes that pass go to mask `out`, and the others to
// mask `out + 1`. Most read the current set, which then is one pick or two.
#pragma once

#include "engine/kernel/instructions/scores.h"

static inline void test_split(Machine *m, Instruction op, LaneSet passed) {
  const LaneSet want = m->masks[op.want];
  m->masks[op.out] = want & passed;
  m->masks[op.out + 1] = want & ~passed;
}

static inline SetMember member_from_pick(const Machine *m, uint32_t pick) {
  SetMember member = {machine_pick(m, pick), 0};
  EACH_VECTOR (v) {
    const Ints literal = member.row[COLUMN_LITERAL].ints[v];
    member.live |= mask_lanes(ints_less(ints_all(NO_LITERAL), literal), v);
  }
  return member;
}

// The lanes in which columns `a` and `b` of the member compare as asked.
INLINE LaneSet member_passes(SetMember member, Instruction op) {
  LaneSet passed = 0;
  EACH_VECTOR (v) {
    const Floats x = member.row[op.a].floats[v];
    passed |= mask_lanes(floats_compare(op.comparison, x, operand(op, member.row, v)), v);
  }
  return passed & member.live;
}

// Passes with probability `b`.
INLINE void test_coin(Machine *m, Instruction op) {
  LaneSet passed = 0;
  EACH_VECTOR (v) {
    const Floats chance = operand(op, m->picks, v);
    passed |= mask_lanes(floats_less(draw_unit(draw_at(m, op.site, v)), chance), v);
  }
  test_split(m, op, passed);
}

// Passes where the step is a multiple of `count`. Vectors cannot divide, but with `a` as
// (2^32 - 1) / count the estimate of the quotient is at most one too low.
INLINE void test_every(Machine *m, Instruction op) {
  LaneSet passed = 0;
  EACH_VECTOR (v) {
    const Uints quotient = uints_high_product(m->step.uints[v], (Uints)ints_all((int32_t)op.a));
    const Ints rest = m->step.ints[v] - (Ints)quotient * op.count;
    passed |= mask_lanes(ints_equal(rest, ints_all(op.count)), v);
  }
  test_split(m, op, passed);
}

INLINE void test_compare(Machine *m, Instruction op) {
  test_split(m, op, member_passes(m->set.members[0], op));
}

// Pick `a` is a variable.
INLINE void test_present(Machine *m, Instruction op) {
  test_split(m, op, member_from_pick(m, op.a).live);
}

// Pick `site` is a variable whose column `a` compares so with `number`.
INLINE void test_feature(Machine *m, Instruction op) {
  op.b = COLUMN_NUMBER;
  test_split(m, op, member_passes(member_from_pick(m, op.site), op));
}

// Pick `a` is a variable that was not flipped in the last `count` steps.
INLINE void test_not_tabu(Machine *m, Instruction op) {
  const SetMember pick = member_from_pick(m, op.a);
  LaneSet tabu = 0;
  EACH_VECTOR (v) {
    tabu |= mask_lanes(is_tabu(m, &pick.row[COLUMN_STAMP], op.count, v), v);
  }
  test_split(m, op, pick.live & ~tabu);
}

// The first of a pair passes where it is a variable, and `wins` or has no rival.
static inline void test_pair(Machine *m, Instruction op, LaneSet wins) {
  test_split(m, op, m->set.members[0].live & (wins | ~m->set.members[1].live));
}

INLINE void test_better(Machine *m, Instruction op) {
  const Column *x = &m->set.members[0].row[op.a];
  const Column *y = &m->set.members[1].row[op.a];
  LaneSet wins = 0;
  EACH_VECTOR (v) {
    wins |= mask_lanes(floats_compare(op.comparison, x->floats[v], y->floats[v]), v);
  }
  test_pair(m, op, wins);
}

INLINE void test_older(Machine *m, Instruction op) {
  const Column *x = &m->set.members[0].row[COLUMN_STAMP];
  const Column *y = &m->set.members[1].row[COLUMN_STAMP];
  LaneSet loses = 0;
  EACH_VECTOR (v) {
    loses |= mask_lanes(ints_less(y->ints[v], x->ints[v]), v);
  }
  test_pair(m, op, ~loses);
}

// Passes where pick `a` was never flipped, or is older than some member of the current set.
INLINE void test_not_youngest(Machine *m, Instruction op) {
  const Column *pick = machine_pick(m, op.a);
  LaneSet passed = 0;
  EACH_VECTOR (v) {
    const Ints stamp = pick[COLUMN_STAMP].ints[v];
    Mask older = ints_equal(stamp, ints_all(0));
    for (uint32_t i = 0; i < m->set.size; i++) {
      const SetMember member = m->set.members[i];
      older = mask_or(older, mask_and(lanes_mask(member.live, v),
                                      ints_less(stamp, member.row[COLUMN_STAMP].ints[v])));
    }
    const Mask present = ints_less(ints_all(NO_LITERAL), pick[COLUMN_LITERAL].ints[v]);
    passed |= mask_lanes(mask_and(older, present), v);
  }
  test_split(m, op, passed);
}
