// The list layout's choice by a Sum, in one pass over the variables and without rows. It rounds as
// the instructions of scores.h would.
#pragma once

#include "engine/kernel/arithmetic.h"
#include "engine/kernel/instructions/ranked.h"

static inline float sum_log2(float x) {
  Column logarithm;
  logarithm.floats[0] = floats_log2(floats_all(x));
  return logarithm.float_at[0];
}

// The gains are at hand, and so are filled in whether they are read or not.
INLINE float sum_for(const Machine *m, const Sum *sum, uint32_t lane, uint32_t literal) {
  const Run *run = &m->runs[lane];
  Column row[SUM_COLUMNS];
  const int32_t step = m->step.int_at[lane];
  const int32_t stamp = (int32_t)stamp_of(run, literal / 2);
  const float age = (float)(step - stamp);
  row[COLUMN_NEG].float_at[lane] = (float)gain_in_column(run, COLUMN_NEG, literal);
  row[COLUMN_POS].float_at[lane] = (float)gain_in_column(run, COLUMN_POS, literal);
  row[COLUMN_NET].float_at[lane] = (float)gain_in_column(run, COLUMN_NET, literal);
  row[SUM_AGE].float_at[lane] = age;
  row[SUM_OVER_AGE].float_at[lane] = age != 0 ? sum->numerator / age : 0;
  if (sum_reads(sum, SUM_RANDOM))
    row[SUM_RANDOM].float_at[lane] =
        (float)(draw_for_one_variable(m->dice.uint_at[lane], literal / 2) >> 8) * 0x1p-24F;
  if (sum->columns & SUM_RARE_COLUMNS) {
    row[COLUMN_LITERAL].uint_at[lane] = literal;
    describe_one(m, row, lane, sum->columns & SUM_RARE_COLUMNS);
    row[SUM_TABU].float_at[lane] = (float)((stamp > 0) & (step - stamp <= sum->tenure));
    if (sum_reads(sum, SUM_LOG_AGE))
      row[SUM_LOG_AGE].float_at[lane] = sum_log2(age);
  }
  const Summand *terms = machine_program(m)->summands + sum->first;
  float total = row[terms[0].column].float_at[lane] * terms[0].factor;
  for (uint32_t i = 1; i < sum->terms; i++)
    total += row[terms[i].column].float_at[lane] * terms[i].factor;
  return total;
}

// The score and the tie in one number, lowest best.
INLINE int64_t sum_number(const Machine *m, const Sum *sum, uint32_t lane, uint32_t literal) {
  const union {
    float score;
    int32_t bits;
  } total = {sum_for(m, sum, lane, literal) + 0.0F};
  const uint32_t tie = sum->ties_at_random
                           ? draw_for_one_variable(m->dice.uint_at[lane], literal / 2) >> 8
                           : stamp_of(&m->runs[lane], literal / 2);
  const int32_t order = total.bits ^ (total.bits >> 31 & INT32_MAX);
  return __builtin_isnan(total.score) ? UNRANKED : order * (INT64_C(1) << 32) + tie;
}

// The variable with the lowest of sum `a` in `count` drawn clauses, from number `b`.
INLINE void choose_lowest_sum(Machine *m, Instruction op) {
  const Sum sum = machine_program(m)->sums[op.a];
  EACH_LANE (lane, m->masks[op.want]) {
    const uint32_t level = m->level.uint_at[lane];
    const uint32_t draws = (uint32_t)op.count < level ? (uint32_t)op.count : level;
    int64_t lowest = UNRANKED;
    uint32_t best = (uint32_t)NO_LITERAL;
    for (uint32_t draw = op.b; draw < op.b + draws; draw++) {
      const BrokenClause clause = set_drawn_clause(m, lane, draw);
      m->members_ranked += clause.length;
      for (uint32_t i = 0; i < clause.length; i++) {
        const int64_t number = sum_number(m, &sum, lane, clause.literals[i]);
        best = gains_select(number < lowest, clause.literals[i], best);
        lowest = number < lowest ? number : lowest;
      }
    }
    ranked_store(m, op, lane, best);
  }
}
