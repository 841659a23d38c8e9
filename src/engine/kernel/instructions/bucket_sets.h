// The instructions that choose through the buckets of buckets.h. One variable stands for each
// bucket while filters and scores run; then a draw picks a bucket, and one of its variables.
#pragma once

#include "engine/kernel/instructions/sets.h"

static inline uint32_t list_buckets(Machine *m, Instruction op, uint32_t lane) {
  ON_BITS(m, return op.count ? list_broken(m, lane, false) : list_all_vars(m, op, lane))
  const Run *run = &m->runs[lane];
  const Buckets *buckets = buckets_by(run, op.a);
  uint32_t count = 0;
  for (uint32_t i = 0; i < buckets->filled_count; i++) {
    const uint32_t variable = buckets->all[buckets->filled[i]].members[0];
    if (!op.count || gain_of(run, false_literal(run, variable)) > 0)
      m->literal_list[count++] = false_literal(run, variable);
  }
  return count;
}

// A variable from each bucket by the gain `a`, and only those in broken clauses if `count` is set.
// In the bitset layout every variable stands for itself.
INLINE void set_buckets(Machine *m, Instruction op) {
  set_from_lists(m, op, list_buckets);
}

// The variables that a member of the current set stands for, or NULL for itself alone.
static inline const Bucket *member_bucket(const Machine *m, Instruction op, SetMember member,
                                          uint32_t lane) {
  if (op.b == 0 || !layout_is_lists(m))
    return NULL;
  return buckets_find(buckets_by(&m->runs[lane], op.b),
                      member.row[COLUMN_LITERAL].uint_at[lane] / 2);
}

// Undefined scores come last, and weigh least.
static inline float member_key(Instruction op, SetMember member, uint32_t lane) {
  const float key = member.row[op.a].float_at[lane];
  return key < __builtin_inff() ? key : __builtin_inff();
}

INLINE double member_odds(const Machine *m, Instruction op, SetMember member, uint32_t lane,
                          bool best, float lowest) {
  if ((member.live >> lane & 1) == 0)
    return 0;
  const Bucket *bucket = member_bucket(m, op, member, lane);
  const double size = bucket != NULL ? bucket->size : 1;
  if (best)
    return member_key(op, member, lane) == lowest ? size : 0;
  const float weight = member.row[op.a].float_at[lane];
  return size * (double)(weight > 1e30F ? 1e30F : weight > 1e-30F ? weight : 1e-30F);
}

// The literal drawn in one lane, or NO_LITERAL.
INLINE int32_t draw_member(const Machine *m, Instruction op, uint32_t lane, bool best) {
  const SetMember *end = m->set.members + m->set.size;
  float lowest = __builtin_inff();
  for (const SetMember *member = m->set.members; best && member < end; member++)
    if ((member->live >> lane & 1) && member_key(op, *member, lane) < lowest)
      lowest = member_key(op, *member, lane);
  double total = 0;
  for (const SetMember *member = m->set.members; member < end; member++)
    total += member_odds(m, op, *member, lane, best, lowest);
  if (total == 0)
    return NO_LITERAL;

  const double mark = total * (draw_in_lane(m, lane, op.site, 0) * 0x1p-32);
  const SetMember *drawn = m->set.members;
  double sum = member_odds(m, op, *drawn, lane, best, lowest);
  while (sum <= mark)
    sum += member_odds(m, op, *++drawn, lane, best, lowest);
  const Bucket *bucket = member_bucket(m, op, *drawn, lane);
  if (bucket == NULL)
    return drawn->row[COLUMN_LITERAL].int_at[lane];
  const uint64_t product = (uint64_t)draw_in_lane(m, lane, op.site, 1) * bucket->size;
  return (int32_t)false_literal(&m->runs[lane], bucket->members[product >> 32]);
}

INLINE void set_draw_one(Machine *m, Instruction op, bool best) {
  Column drawn = {.int_at = {0}};
  EACH_LANE (lane, m->masks[op.want]) {
    drawn.int_at[lane] = draw_member(m, op, lane, best);
  }
  set_clear(m);
  EACH_LANE (lane, m->masks[op.want]) {
    set_add_lane(m, &m->set, m->rows, lane, &drawn.uint_at[lane], drawn.int_at[lane] != NO_LITERAL);
  }
  describe_set(m, m->set, op.columns);
}

// Each leaves one variable of the current set, whose members stand for their buckets by the gain
// `b` unless that is 0: any of those lowest in column `a`, or one drawn by the weights there.
INLINE void set_draw_best(Machine *m, Instruction op) {
  set_draw_one(m, op, true);
}
INLINE void set_draw_weighted(Machine *m, Instruction op) {
  set_draw_one(m, op, false);
}
