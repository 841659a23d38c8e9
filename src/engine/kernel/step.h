// The life of a run, apart from the program: its start, the two ends of each step, and its end.
#pragma once

#include "engine/kernel/instructions/bucket_sets.h"
#include "engine/kernel/instructions/choices.h"
#include "engine/kernel/instructions/ranked.h"
#include "engine/kernel/instructions/restarts.h"
#include "engine/kernel/instructions/schemes.h"
#include "engine/kernel/instructions/soft_scores.h"
#include "engine/kernel/instructions/sums.h"
#include "engine/kernel/instructions/surrogates.h"

// Steps and stamps stay in 32 bits: on passing twice this many steps, a run forgets this many.
// So ages are exact up to this, and no older variable ever counts as younger.
#ifndef STEP_EPOCH
#define STEP_EPOCH (1 << 29)
#endif

static inline void run_set_last_step(Machine *m, uint32_t lane) {
  const uint64_t left = m->runs[lane].task.cutoff - m->runs[lane].forgotten_steps;
  const uint32_t most = 2 * (uint32_t)STEP_EPOCH;
  m->last_step.uint_at[lane] = left < most ? (uint32_t)left : most;
}

static inline int32_t step_after_epoch(int32_t step) {
  return step > STEP_EPOCH ? step - STEP_EPOCH : step > 0;
}

static inline void run_forget_epoch(Machine *m, uint32_t lane) {
  Run *run = &m->runs[lane];
  for (uint32_t variable = 0; variable < run->task.clauses->variables; variable++) {
    const int32_t stamp = step_after_epoch((int32_t)stamp_of(run, variable));
    run->stamps[variable] = 2 * (uint32_t)stamp + (run->stamps[variable] & 1);
    if (run->flip_counts != NULL && run->flip_counts[variable] > INT32_MAX)
      run->flip_counts[variable] = INT32_MAX - 1 + run->flip_counts[variable] % 2;
  }
  for (uint32_t i = 0; i < machine_program(m)->noise_rule_count; i++)
    m->noise_levels[i].step.int_at[lane] = step_after_epoch(m->noise_levels[i].step.int_at[lane]);
  m->lowest_step.int_at[lane] = step_after_epoch(m->lowest_step.int_at[lane]);
  m->step.int_at[lane] -= STEP_EPOCH;
  run->task.idle_steps += m->idle_steps.uint_at[lane];
  m->idle_steps.uint_at[lane] = 0;
  EACH_BIT (kind, machine_program(m)->pools) {
    pool_mark_all_stale(m, &run->pools[kind]);
  }
  run->forgotten_steps += STEP_EPOCH;
  run_set_last_step(m, lane);
}

// Starts the task that is in the lane's Run, from its start or a random assignment.
static inline void run_start(Machine *m, uint32_t lane) {
  Run *run = &m->runs[lane];
  const Task *task = &run->task;
  const uint32_t variables = task->clauses->variables;
  start_assign(m, run);
  if (run->flip_counts != NULL)
    memset(run->flip_counts, 0, variables * sizeof *run->flip_counts);
  if (run->blocked != NULL)
    memset(run->blocked, 0, variables);
  run->blocked_count = 0;
  run->forgotten_steps = 0;
  run->task.idle_steps = 0;
  run->restart = (Restart){.lowest = UINT32_MAX, .stretch = 1};
  weights_start(m, run);
  layout_start(m, lane);

  m->step.int_at[lane] = 1;
  run_set_last_step(m, lane);
  m->target.uint_at[lane] = (uint32_t)task->target;
  m->updates.int_at[lane] = 0;
  m->lowest.int_at[lane] = INT32_MAX;
  m->idle_steps.uint_at[lane] = 0;
  m->variable_count.uint_at[lane] = variables;
  m->clause_count.uint_at[lane] = task->clauses->count;
  m->literal_count.uint_at[lane] = task->clauses->starts[task->clauses->count];
  m->longest_clause.uint_at[lane] = task->clauses->longest;
  m->counter.uint_at[lane] = (uint32_t)task->key;
  m->key.uint_at[lane] = (uint32_t)(task->key >> 32);
  for (uint32_t i = 0; i < machine_program(m)->noise_rule_count; i++) {
    m->noise_levels[i].noise.float_at[lane] = 0;
    m->noise_levels[i].step.int_at[lane] = 1;
    m->noise_levels[i].level.int_at[lane] = INT32_MAX;
  }
}

static inline void columns_move(Column *columns, size_t count, uint32_t from, uint32_t to) {
  for (size_t i = 0; i < count; i++)
    columns[i].uint_at[to] = columns[i].uint_at[from];
}

// Moves a run between steps. The lane that it leaves gets the other's arrays.
static inline void run_move(Machine *m, uint32_t from, uint32_t to) {
  const Run replaced = m->runs[to];
  m->runs[to] = m->runs[from];
  m->runs[from] = replaced;
  Column *const lasting[] = {
      &m->step,           &m->last_step,     &m->target,        &m->lowest,  &m->lowest_step,
      &m->clause_count,   &m->counter,       &m->key,           &m->updates, &m->idle_steps,
      &m->variable_count, &m->literal_count, &m->longest_clause};
  for (size_t i = 0; i < sizeof lasting / sizeof lasting[0]; i++)
    columns_move(lasting[i], 1, from, to);
  for (uint32_t i = 0; i < machine_program(m)->noise_rule_count; i++) {
    columns_move(&m->noise_levels[i].noise, 1, from, to);
    columns_move(&m->noise_levels[i].step, 1, from, to);
    columns_move(&m->noise_levels[i].level, 1, from, to);
  }
  columns_move(m->word_counts, m->shape.mask_words / 4, from, to);
}

// Writes the outcome into the lane's task.
static inline void run_finish(Machine *m, uint32_t lane) {
  Run *run = &m->runs[lane];
  run->task.flips = run_flips(m, lane);
  run->task.idle_steps += m->idle_steps.uint_at[lane];
  run->task.lowest = m->lowest.uint_at[lane];
  run->task.cost = machine_is_weighted(m) ? run->soft.best_cost : run->task.lowest;
  run->task.lowest_flips = run->forgotten_steps + m->lowest_step.uint_at[lane] - 1;
  for (uint32_t i = 0; run->task.values != NULL && i < run->task.clauses->variables; i++)
    run->task.values[i] = run->stamps[i] & 1;
  run->task.distance = 0;
  for (uint32_t i = 0; run->task.solution != NULL && i < run->task.clauses->variables; i++)
    run->task.distance += (run->stamps[i] ^ run->task.solution[i]) & 1;
}

static inline LaneSet step_check_weighted(Machine *m) {
  Run *run = &m->runs[0];
  const uint32_t hard = run->broken_count;
  run->focus = hard > 0 ? 0 : soft_first_place(run);
  m->level.uint_at[0] = hard > 0 ? hard : run->soft.broken_count;
  if (hard < m->lowest.uint_at[0] || run_cost(m, 0) < run->soft.best_cost) {
    m->lowest.uint_at[0] = hard;
    m->lowest_step = m->step;
    run->soft.best_cost = run_cost(m, 0);
  }
  return run_is_at_target(m, 0) || m->last_step.int_at[0] < m->step.int_at[0];
}

// Counts the broken clauses. Returns the lanes that are at their target or past their last step.
static inline LaneSet step_check(Machine *m) {
  if (machine_is_weighted(m))
    return step_check_weighted(m);
  layout_count_broken(m);
  LaneSet due = 0;
  EACH_VECTOR (v) {
    const Mask lower = ints_less(m->level.ints[v], m->lowest.ints[v]);
    column_write(&m->lowest, lower, m->level.ints[v], v);
    column_write(&m->lowest_step, lower, m->step.ints[v], v);
    due |= mask_lanes(mask_or(mask_not(ints_less(m->target.ints[v], m->level.ints[v])),
                              ints_less(m->last_step.ints[v], m->step.ints[v])),
                      v);
  }
  return due & machine_live(m);
}

static inline void step_begin(Machine *m) {
  m->drawn_done = 0;
  m->memos_done = 0;
  if (LANES > 1)
    m->top_twos_done = 0;
  draw_step(m);
  scores_adapt_noise(m);
}

static inline void step_reweigh(Machine *m) {
  const Column *requests = &m->picks[COLUMN_REQUEST];
  LaneSet asking = 0;
  EACH_VECTOR (v) {
    asking |= mask_lanes(ints_less(ints_all(0), requests->ints[v]), v);
  }
  for (asking &= machine_live(m); asking != 0;) {
    const int32_t request = requests->int_at[__builtin_ctz(asking)];
    LaneSet alike = 0;
    EACH_VECTOR (v) {
      alike |= mask_lanes(ints_equal(ints_all(request), requests->ints[v]), v);
    }
    weights_update(m, &machine_program(m)->schemes[request - 1], alike & asking);
    asking &= ~alike;
  }
}

static inline void step_flip(Machine *m, LaneSet flipping) {
  const bool counts = machine_reads(m, COLUMN_BIT(FLIP_COUNT));
  const bool blocks = machine_reads(m, COLUMN_BIT(PROMISING));
  (void)blocks;
  ON_BITS(m, bits_flip(m, flipping); if (!counts && !blocks) return )
  EACH_LANE (lane, flipping) {
    Run *run = &m->runs[lane];
    const uint32_t literal = m->picks[COLUMN_LITERAL].uint_at[lane];
    if (counts)
      run->flip_counts[literal / 2]++;
    ON_BITS(m, if (blocks) bits_block(m, run, literal / 2); continue)
    if (prefetch_pays(m))
      prefetch_flip(m, run, literal / 2);
    run->stamps[literal / 2] = 2 * m->step.uint_at[lane] + (~literal & 1);
    lists_flip(m, run, literal);
    if (machine_program(m)->traced)
      run->task.trace[run_flips(m, lane) + 1] = literal / 2 + 1;
  }
}

// Acts on pick 0.
static inline void step_end(Machine *m) {
  if (machine_has_weights(m))
    step_reweigh(m);
  const LaneSet flipping = member_from_pick(m, 0).live & machine_live(m);
  step_flip(m, flipping);
  EACH_LANE (lane, machine_live(m) & ~flipping) {
    m->idle_steps.uint_at[lane]++;
  }
  EACH_VECTOR (v) {
    column_write(&m->step, lanes_mask(machine_live(m), v), m->step.ints[v] + 1, v);
  }
}
