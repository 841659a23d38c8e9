// A run's first assignment, and its restarts.
//
// A restart is made of ordinary steps, which flip the variables that are to change one by one. So
// it is counted as the work that it is, and all that follows a run's flips sees it.
#pragma once

#include "engine/kernel/instructions/decimation.h"
#include "engine/kernel/instructions/soft_schemes.h"

static inline bool start_chance(uint64_t random, uint32_t fraction) {
  return (random & (FRACTION_ONE - 1)) < fraction;
}

static inline uint32_t start_value(const Machine *m, const Run *run, uint64_t key,
                                   uint32_t variable) {
  const uint64_t random = draw_scramble(key + variable);
  const uint32_t *starts = &run->task.clauses->occurrence_starts[2 * (size_t)variable];
  const uint32_t positive = starts[1] - starts[0];
  const uint32_t negative = starts[2] - starts[1];
  if (positive != negative && start_chance(random, machine_program(m)->start_majority))
    return positive > negative;
  return start_chance(random >> 32, machine_program(m)->start_truth);
}

// The values that a start or a restart takes, or NULL if start_value() draws each.
static inline const uint8_t *start_values(const Machine *m, const Run *run) {
  return run->task.start == NULL && machine_program(m)->decimates ? run->decimated
                                                                  : run->task.start;
}

static inline void start_decimate(const Machine *m, const Run *run, uint64_t key) {
  if (run->task.start == NULL && machine_program(m)->decimates)
    decimate(m, run, key, start_value);
}

// Writes the first values to the stamps.
static inline void start_assign(const Machine *m, Run *run) {
  const Task *task = &run->task;
  const uint32_t variables = task->clauses->variables;
  const bool even = machine_program(m)->start_majority == 0 &&
                    machine_program(m)->start_truth == FRACTION_ONE / 2;
  start_decimate(m, run, task->key);
  const uint8_t *values = start_values(m, run);
  if (values != NULL || !even) {
    for (uint32_t i = 0; i < variables; i++)
      run->stamps[i] = values != NULL ? values[i] : start_value(m, run, task->key, i);
    return;
  }
  for (uint32_t first = 0; first < variables; first += 32) {
    const uint32_t bits = (uint32_t)draw_scramble(task->key + first);
    for (uint32_t i = 0; i < 32 && first + i < variables; i++)
      run->stamps[first + i] = bits >> i & 1;
  }
}

static inline int32_t weight_rule_reset(const Machine *m, const Scheme *scheme, int32_t weight) {
  (void)scheme;
  (void)weight;
  return (int32_t)machine_weight_unit(m);
}

static inline void restart_begin(Machine *m, Instruction op, uint32_t lane) {
  Run *run = &m->runs[lane];
  Restart *restart = &run->restart;
  restart->key = draw_scramble(run->task.key ^ run_flips(m, lane));
  restart->variables_left = run->task.clauses->variables;
  restart->stretch *= (double)op.number;
  start_decimate(m, run, restart->key);
  if (!machine_has_weights(m))
    return;
  run->soft.seeded = false;
  run->soft.waiting.scheme = NULL;
  soft_set_price(m, run, 0);
  ON_BITS(m, bits_clear_weights(m, run))
  if (run->extras != NULL)
    weights_map(m, lane, weight_rule_reset, NULL, false);
  weights_review(m, run);
}

// The false literal of the next variable that the restart changes, or NO_LITERAL.
static inline int32_t restart_next(const Machine *m, Instruction op, Run *run) {
  Restart *restart = &run->restart;
  while (restart->variables_left > 0) {
    const uint32_t variable = --restart->variables_left;
    const uint8_t *values = start_values(m, run);
    const uint32_t value =
        values != NULL ? values[variable] : start_value(m, run, restart->key, variable);
    if (value != (run->stamps[variable] & 1) &&
        start_chance(draw_scramble(~restart->key + variable), op.a))
      return (int32_t)false_literal(run, variable);
  }
  return NO_LITERAL;
}

// Overrules pick 0 during a restart. One begins after `count` steps without a new low, a number
// that then grows by the factor `number`. It draws the fraction `a` of the variables afresh.
static inline void follow_restarts(Machine *m, Instruction op) {
  EACH_LANE (lane, machine_live(m)) {
    Run *run = &m->runs[lane];
    Restart *restart = &run->restart;
    if (run_hard_level(m, lane) < restart->lowest || run_cost(m, lane) < restart->cost) {
      restart->lowest = run_hard_level(m, lane);
      restart->cost = run_cost(m, lane);
      restart->waited = 0;
    }
    if ((double)restart->waited++ >= op.count * restart->stretch)
      restart_begin(m, op, lane);
    if (restart->variables_left == 0)
      continue;
    restart->lowest = UINT32_MAX;
    const int32_t literal = restart_next(m, op, run);
    if (literal != NO_LITERAL) {
      m->picks[COLUMN_LITERAL].int_at[lane] = literal;
      m->picks[COLUMN_REQUEST].int_at[lane] = 0;
    }
  }
}
