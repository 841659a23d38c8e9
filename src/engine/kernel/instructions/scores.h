// The instructions that fill column `out` for every member of the current set, in all lanes.
#pragma once

#include "engine/kernel/arithmetic.h"
#include "engine/kernel/draws.h"

// Evaluates `value`, which may use `row` and `v`, for each vector of each member.
#define FILL(value)                                                                                \
  for (const SetMember *member = m->set.members, *end = member + m->set.size; member < end;        \
       member++) {                                                                                 \
    Column *row = member->row;                                                                     \
    EACH_VECTOR (v) {                                                                              \
      row[op.out].floats[v] = (value);                                                             \
    }                                                                                              \
  }

// The same for a function of the operands `x` and `y`.
#define FILL_WITH(function) FILL(function(row[op.a].floats[v], operand(op, row, v)))

INLINE Floats operand(Instruction op, const Column *row, uint32_t v) {
  return op.b == COLUMN_NUMBER ? floats_all(op.number) : row[op.b].floats[v];
}

static inline Floats floats_add(Floats x, Floats y) {
  return x + y;
}
static inline Floats floats_subtract(Floats x, Floats y) {
  return x - y;
}
static inline Floats floats_multiply(Floats x, Floats y) {
  return x * y;
}
static inline Floats floats_power(Floats x, Floats y) {
  return floats_exp2(floats_log2(x) * y);
}

static inline Floats floats_divide(Floats x, Floats y) {
  const Mask zero = floats_equal(y, floats_all(0));
  return floats_select(zero, floats_all(0), x / floats_select(zero, floats_all(1), y));
}

static inline Floats ratio_of(const Column *x, const Column *y, uint32_t v) {
  return floats_divide(floats_from_ints(x->ints[v]), floats_from_ints(y->ints[v]));
}

static inline Floats one_where(Mask mask) {
  return floats_select(mask, floats_all(1), floats_all(0));
}

static inline Floats steps_since(const Machine *m, const Column *when, uint32_t v) {
  return floats_from_ints(m->step.ints[v] - when->ints[v]);
}

static inline Mask is_tabu(const Machine *m, const Column *stamp, int32_t length, uint32_t v) {
  return ints_less(ints_max(m->step.ints[v] - length - 1, ints_all(0)), stamp->ints[v]);
}

// An integer in the order of `score`. Its last bits are random, to break the remaining ties.
static inline Floats tie_order(Floats score, Uints noise) {
  const Ints bits = floats_to_bits(floats_clamp(score, -1e38F, 1e38F) + 0.0F);
  const Ints order = bits ^ (bits >> 31 & INT32_MAX);
  return floats_from_bits((order & ~0x3ff) | (Ints)(noise >> 22));
}

INLINE void score_constant(Machine *m, Instruction op) {
  FILL(floats_all(op.number));
}
INLINE void score_broken_count(Machine *m, Instruction op) {
  FILL(floats_from_ints(m->level.ints[v]));
}
INLINE void score_step(Machine *m, Instruction op) {
  FILL(floats_from_ints(m->step.ints[v]));
}
INLINE void score_stagnation(Machine *m, Instruction op) {
  FILL(steps_since(m, &m->lowest_step, v));
}
INLINE void score_variable_count(Machine *m, Instruction op) {
  FILL(floats_from_ints(m->variable_count.ints[v]));
}
INLINE void score_clause_density(Machine *m, Instruction op) {
  FILL(ratio_of(&m->clause_count, &m->variable_count, v));
}
INLINE void score_longest_clause(Machine *m, Instruction op) {
  FILL(floats_from_ints(m->longest_clause.ints[v]));
}
INLINE void score_mean_clause_length(Machine *m, Instruction op) {
  FILL(ratio_of(&m->literal_count, &m->clause_count, v));
}
INLINE void score_mean_weight(Machine *m, Instruction op) {
  Column means = {.int_at = {0}};
  EACH_LANE (lane, machine_live(m)) {
    const Run *run = &m->runs[lane];
    const double extra = (double)run->total_extra / run->task.clauses->count;
    means.float_at[lane] = (float)((run->base_weight + extra) / machine_weight_unit(m));
  }
  FILL(means.floats[v]);
}
INLINE void score_noise_level(Machine *m, Instruction op) {
  FILL(m->noise_levels[op.a].noise.floats[v]);
}

INLINE void score_age(Machine *m, Instruction op) {
  FILL(steps_since(m, &row[COLUMN_STAMP], v));
}
INLINE void score_tabu(Machine *m, Instruction op) {
  FILL(one_where(is_tabu(m, &row[COLUMN_STAMP], op.count, v)));
}
INLINE void score_moved(Machine *m, Instruction op) {
  FILL(floats_all(0));
  for (const SetMember *member = m->set.members; member < m->set.members + m->set.size; member++) {
    EACH_LANE (lane, member->live & machine_live(m)) {
      const uint32_t variable = member->row[COLUMN_LITERAL].uint_at[lane] / 2;
      member->row[op.out].float_at[lane] = (float)(m->runs[lane].flip_counts[variable] % 2);
    }
  }
}
INLINE void score_random(Machine *m, Instruction op) {
  FILL(draw_unit(draw_for_variable(m, row, v)));
}

INLINE void score_add(Machine *m, Instruction op) {
  FILL_WITH(floats_add);
}
INLINE void score_add_scaled(Machine *m, Instruction op) {
  FILL(row[op.a].floats[v] + row[op.b].floats[v] * op.number);
}
INLINE void score_subtract(Machine *m, Instruction op) {
  FILL_WITH(floats_subtract);
}
INLINE void score_multiply(Machine *m, Instruction op) {
  FILL_WITH(floats_multiply);
}
INLINE void score_divide(Machine *m, Instruction op) {
  FILL_WITH(floats_divide);
}
INLINE void score_min(Machine *m, Instruction op) {
  FILL_WITH(floats_min);
}
INLINE void score_max(Machine *m, Instruction op) {
  FILL_WITH(floats_max);
}
INLINE void score_pow(Machine *m, Instruction op) {
  FILL_WITH(floats_power);
}
INLINE void score_log2(Machine *m, Instruction op) {
  FILL(floats_log2(row[op.a].floats[v]));
}
INLINE void score_is(Machine *m, Instruction op) {
  FILL(one_where(floats_compare(op.comparison, row[op.a].floats[v], operand(op, row, v))));
}
// One entry of a table: writes `number` where column `a` is at least `count`.
INLINE void score_entry(Machine *m, Instruction op) {
  FILL(floats_select(floats_at_most(floats_all((float)op.count), row[op.a].floats[v]),
                     floats_all(op.number), row[op.out].floats[v]));
}
INLINE void score_tie_order(Machine *m, Instruction op) {
  FILL(tie_order(row[op.a].floats[v], draw_for_variable(m, row, v)));
}

// Moves each adaptive noise level by what the last step achieved.
static inline void scores_adapt_noise(Machine *m) {
  for (uint32_t i = 0; i < machine_program(m)->noise_rule_count; i++) {
    const NoiseRule rule = machine_program(m)->noise_rules[i];
    NoiseLevel *state = &m->noise_levels[i];
    EACH_VECTOR (v) {
      const Floats noise = state->noise.floats[v];
      const Floats patience = floats_from_ints(m->clause_count.ints[v]) * rule.theta;
      const Mask stuck = floats_less(patience, steps_since(m, &state->step, v));
      const Mask improved = ints_less(m->level.ints[v], state->level.ints[v]);
      const Mask moved = mask_or(stuck, improved);
      const Floats lower = floats_select(improved, noise - noise * (rule.phi / 2), noise);
      state->noise.floats[v] = floats_select(stuck, noise + (1.0F - noise) * rule.phi, lower);
      state->step.ints[v] = ints_select(moved, m->step.ints[v], state->step.ints[v]);
      state->level.ints[v] = ints_select(moved, m->level.ints[v], state->level.ints[v]);
    }
  }
}
