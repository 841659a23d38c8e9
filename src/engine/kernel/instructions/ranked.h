// The instructions of the list layout that go through its pools and rankings.
#pragma once

#include "engine/kernel/instructions/sets.h"
#include "engine/kernel/lists/rankings.h"

INLINE void ranked_store(Machine *m, Instruction op, uint32_t lane, uint32_t literal) {
  Column *pick = machine_pick(m, op.out);
  pick[COLUMN_LITERAL].uint_at[lane] = literal;
  if (op.columns & COLUMN_BIT(REQUEST))
    pick[COLUMN_REQUEST].uint_at[lane] = 0;
  if ((op.columns & ~COLUMN_BIT(REQUEST)) != 0 && literal != (uint32_t)NO_LITERAL)
    describe_one(m, pick, lane, op.columns);
}

INLINE Query ranked_query(const Machine *m, Instruction op, uint32_t lane) {
  const Run *run = &m->runs[lane];
  return (Query){m,
                 run,
                 machine_program(m)->rankings[op.a],
                 gains_drift(run),
                 m->dice.uint_at[lane],
                 .passed_over = (uint32_t)NO_LITERAL};
}

// The first by ranking `a` of the drawn clause number `count`.
INLINE void choose_first_in_clause(Machine *m, Instruction op) {
  EACH_LANE (lane, m->masks[op.want]) {
    const BrokenClause clause = set_drawn_clause(m, lane, (uint32_t)op.count);
    const Query query = ranked_query(m, op, lane);
    m->members_ranked += clause.length;
    ranked_store(m, op, lane, ranking_scan(query, clause.literals, clause.length, true));
  }
}

// Any variable of the drawn clause number `count`.
INLINE void choose_any_in_clause(Machine *m, Instruction op) {
  Column random;
  EACH_VECTOR (v) {
    random.uints[v] = draw_at(m, op.site, v);
  }
  EACH_LANE (lane, m->masks[op.want]) {
    const BrokenClause clause = set_drawn_clause(m, lane, (uint32_t)op.count);
    ranked_store(m, op, lane,
                 clause.literals[(uint64_t)random.uint_at[lane] * clause.length >> 32]);
  }
}

// The literal, if its weighted net gain is below `limit`, or else NO_LITERAL.
INLINE uint32_t ranked_below(const Machine *m, const Run *run, uint32_t literal, float limit) {
  if (limit == 0 || literal == (uint32_t)NO_LITERAL)
    return literal;
  const float gain = machine_has_weights(m) ? gain_weighted_net(run, literal, gains_drift(run)) /
                                                  (float)machine_weight_unit(m)
                                            : (float)gain_in_column(run, COLUMN_NET, literal);
  return gain < limit ? literal : (uint32_t)NO_LITERAL;
}

// The first or the second of its pool by ranking `a`. Unless `number` is 0, only variables whose
// weighted net gain is below that take part.
INLINE void choose_from_pool(Machine *m, Instruction op) {
  EACH_LANE (lane, m->masks[op.want]) {
    Query query = ranked_query(m, op, lane);
    const uint32_t size = query.run->pools[query.ranking.pool].size;
    m->members_ranked += size < SHORT_POOL ? size : SHORT_POOL;
    uint32_t chosen = (uint32_t)NO_LITERAL;
    for (uint32_t place = 0; place <= query.ranking.second; place++) {
      query.passed_over = chosen;
      query.random = draw_in_lane(m, lane, op.site, place);
      const uint32_t next = ranked_below(m, query.run, ranking_first(query), op.number);
      chosen = next != (uint32_t)NO_LITERAL ? next : chosen;
    }
    ranked_store(m, op, lane, chosen);
  }
}

// The first by ranking `a` among at most `count` members of pool `b`.
INLINE void choose_from_sample(Machine *m, Instruction op) {
  EACH_LANE (lane, m->masks[op.want]) {
    const Pool *pool = &m->runs[lane].pools[op.b];
    const uint32_t *members = pool->members;
    uint32_t count = pool->size;
    if (count > (uint32_t)op.count) {
      const Spread spread = spread_new(m, op, lane, count);
      for (count = 0; count < (uint32_t)op.count; count++)
        m->reviews[count] = members[spread_place(spread, count)];
      members = m->reviews;
    }
    m->members_ranked += count;
    ranked_store(m, op, lane, ranking_scan(ranked_query(m, op, lane), members, count, false));
  }
}

static inline uint32_t list_pool(Machine *m, Instruction op, uint32_t lane) {
  const Run *run = &m->runs[lane];
  const Pool *pool = &run->pools[op.a];
  if (op.count == 0 || pool->size <= (uint32_t)op.count) {
    for (uint32_t i = 0; i < pool->size; i++)
      m->literal_list[i] = false_literal(run, pool->members[i]);
    return pool->size;
  }
  const Spread spread = spread_new(m, op, lane, pool->size);
  for (uint32_t i = 0; i < (uint32_t)op.count; i++)
    m->literal_list[i] = false_literal(run, pool->members[spread_place(spread, i)]);
  return (uint32_t)op.count;
}

// The members of pool `a`; at most `count` of them, unless that is 0.
INLINE void set_pool(Machine *m, Instruction op) {
  set_from_lists(m, op, list_pool);
}
