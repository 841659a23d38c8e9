// The scores and sets that tell hard constraints from soft clauses. A formula without weights has
// only hard ones.
#pragma once

#include "engine/kernel/instructions/sets.h"

// Fills in so many times what the soft clauses add to the breaks and to the makes: their given
// weights over the mean, or else the hard ones that are left beside their number.
INLINE void soft_fill(Machine *m, Instruction op, bool costs, int32_t breaks, int32_t makes) {
  if (!machine_is_weighted(m)) {
    const uint32_t plain = makes == 0 ? COLUMN_NEG : breaks == 0 ? COLUMN_POS : COLUMN_NET;
    FILL(costs ? floats_all(0) : row[plain].floats[v]);
    return;
  }
  const Run *run = &m->runs[0];
  const SoftGains gains = run->soft.gains;
  const float scale = (float)(1 / run->task.clauses->mean_weight);
  for (const SetMember *member = m->set.members, *end = member + m->set.size; member < end;
       member++) {
    const uint32_t made = member->live != 0 ? member->row[COLUMN_LITERAL].uint_at[0] : 0;
    const uint32_t broken = made ^ 1;
    member->row[op.out].float_at[0] =
        costs ? scale * (float)(breaks * gains.costs[broken] + makes * gains.costs[made])
              : (float)(breaks * ((int32_t)gain_of(run, broken) - gains.counts[broken]) +
                        makes * ((int32_t)gain_of(run, made) - gains.counts[made]));
  }
}

INLINE void score_hard_neg(Machine *m, Instruction op) {
  soft_fill(m, op, false, 1, 0);
}
INLINE void score_hard_pos(Machine *m, Instruction op) {
  soft_fill(m, op, false, 0, 1);
}
INLINE void score_hard_net(Machine *m, Instruction op) {
  soft_fill(m, op, false, 1, -1);
}
INLINE void score_cost_neg(Machine *m, Instruction op) {
  soft_fill(m, op, true, 1, 0);
}
INLINE void score_cost_pos(Machine *m, Instruction op) {
  soft_fill(m, op, true, 0, 1);
}
INLINE void score_cost_net(Machine *m, Instruction op) {
  soft_fill(m, op, true, 1, -1);
}

INLINE void score_hard_broken_count(Machine *m, Instruction op) {
  FILL(machine_is_weighted(m) ? floats_all((float)run_hard_level(m, 0))
                              : floats_from_ints(m->level.ints[v]));
}

INLINE void score_hard_count(Machine *m, Instruction op) {
  FILL(machine_is_weighted(m) ? floats_all((float)m->runs[0].task.clauses->firsts[CONSTRAINT_SOFT])
                              : floats_from_ints(m->clause_count.ints[v]));
}

INLINE void score_weight_spread(Machine *m, Instruction op) {
  FILL(floats_all(machine_is_weighted(m) ? (float)m->runs[0].task.clauses->weight_spread : 1));
}

static inline float soft_excess(const Machine *m) {
  const Run *run = &m->runs[0];
  const uint64_t cost = run->soft.cost;
  const uint64_t best = run->soft.best_cost;
  if (!machine_is_weighted(m) || best == COST_INFEASIBLE)
    return -1e30F;
  const Clauses *clauses = run->task.clauses;
  return (float)((cost >= best ? (double)(cost - best) : -(double)(best - cost)) /
                 (clauses->mean_weight * (1 << clauses->coarseness)));
}

INLINE void score_cost_excess(Machine *m, Instruction op) {
  const float excess = soft_excess(m);
  FILL(floats_all(excess));
}

static inline uint32_t list_soft_clause(Machine *m, Instruction op, uint32_t lane) {
  (void)op;
  const Run *run = &m->runs[lane];
  if (!machine_is_weighted(m) || run->soft.broken_count == 0)
    return 0;
  const uint64_t draw = draw_in_lane(m, lane, SITE_SOFT_CLAUSE, 0);
  return kinds_list_candidates(run, soft_broken(run).next[draw * run->soft.broken_count >> 32],
                               m->literal_list);
}

static inline uint32_t list_soft_vars(Machine *m, Instruction op, uint32_t lane) {
  const Run *run = &m->runs[lane];
  const Clauses *clauses = run->task.clauses;
  if (!machine_is_weighted(m) || run->soft.broken_count == 0)
    return 0;
  const uint32_t most =
      run->soft.broken_count < clauses->variables ? run->soft.broken_count : clauses->variables;
  op.count = (uint32_t)op.count < most ? op.count : (int32_t)most;
  const Spread spread = spread_new(m, op, lane, run->soft.broken_count);
  const uint32_t *broken = soft_broken(run).next;
  uint32_t random = draw_in_lane(m, lane, op.site, 1);
  for (uint32_t i = 0; i < (uint32_t)op.count; i++, random += 0x9e3779b9U) {
    const uint32_t *starts = &clauses->starts[broken[spread_place(spread, i)]];
    m->literal_list[i] =
        clauses->literals[starts[0] + ((uint64_t)random * (starts[1] - starts[0]) >> 32)];
  }
  return (uint32_t)op.count;
}

// The variables of a random broken soft clause.
INLINE void set_soft_clause(Machine *m, Instruction op) {
  set_from_lists(m, op, list_soft_clause);
}

// A variable of each of up to `count` broken soft clauses.
INLINE void set_soft_vars(Machine *m, Instruction op) {
  set_from_lists(m, op, list_soft_vars);
}
