// The pools of the list layout: the variables that are improving, those in broken clauses, and all.
// Each is kept only if the program chooses from it, and is brought up to date from the variables
// that a flip or an update of the weights touched.
//
// A short pool is ranked by a scan. Over a long one stands a tree (rankings.h), whose leaves are
// the places in the pool. A change here only marks the nodes above its place as stale.
#pragma once

#include "engine/kernel/lists/gains.h"

#ifndef SHORT_POOL
#define SHORT_POOL 96
#endif

enum { TREE_FAN_BITS = 3, TREE_FAN = 1 << TREE_FAN_BITS };

static inline bool pool_is_kept(const Machine *m, PoolKind kind) {
  return (machine_program(m)->pools >> kind & 1) != 0;
}

static inline bool pools_any_is_long(const Run *run) {
  return (run->pools[POOL_IMPROVING].size > SHORT_POOL) |
         (run->pools[POOL_BROKEN].size > SHORT_POOL) | (run->pools[POOL_ALL].size > SHORT_POOL);
}

static inline bool pool_has_trees(const Machine *m, const Pool *pool) {
  return pool->size > SHORT_POOL && machine_program(m)->tree_count > 0;
}

// Level 0 has the nodes just above the leaves. Each node has a bit for each of the rankings.
static inline void pool_mark_stale(const Machine *m, const Pool *pool, uint32_t place) {
  for (uint32_t level = 0; level < m->tree_levels; level++)
    pool->stale[m->tree_starts[level] + (place >>= TREE_FAN_BITS)] = UINT8_MAX;
}

static inline void pool_mark_all_stale(const Machine *m, const Pool *pool) {
  for (uint32_t place = 0; place < pool->size; place += TREE_FAN)
    pool_mark_stale(m, pool, place);
}

// The variable was touched, and now `belongs` in the pool or not.
INLINE void pool_review(const Machine *m, Pool *pool, uint32_t variable, bool belongs) {
  const uint32_t place = pool->places[variable] - 1;
  const bool was_in = place != UINT32_MAX;
  const bool is_long = pool_has_trees(m, pool);
  if (is_long && was_in)
    pool_mark_stale(m, pool, place);
  if (belongs == was_in)
    return;
  if (belongs) {
    pool->members[pool->size++] = variable;
    pool->places[variable] = pool->size;
    if (pool->size == SHORT_POOL + 1)
      pool_mark_all_stale(m, pool);
  } else {
    const uint32_t last = pool->members[place] = pool->members[--pool->size];
    pool->places[last] = place + 1;
    pool->places[variable] = 0;
  }
  if (is_long)
    pool_mark_stale(m, pool, pool->size - belongs);
}

// Whether flipping the false literal's variable would change the total weight of the broken clauses
// by less than `below`.
INLINE bool pools_improves(const Run *run, uint32_t literal, int64_t below, bool weighted,
                           Drift drift) {
  if (drift_is_priced(drift))
    return gain_priced_net(run, literal, drift) < (double)below;
  return weighted ? gain_unpriced_net(run, literal, drift) < below
                  : gain_in_column(run, COLUMN_NET, literal) < below;
}

// Most of the touched variables are not improving, and were not. They are sifted out first, without
// a branch.
INLINE void pools_review_improving(const Machine *m, Run *run, bool weighted, Drift drift) {
  Pool *pool = &run->pools[POOL_IMPROVING];
  const int64_t below = machine_program(m)->improving_below;
  const uint32_t *places = pool->places;
  const bool is_long = pool_has_trees(m, pool);
  uint32_t *due = m->reviews;
  for (const uint32_t *next = m->touched, *end = next + m->touched_count; next < end; next++) {
    const uint32_t variable = *next / 2;
    const bool improves = pools_improves(run, false_literal(run, variable), below, weighted, drift);
    const bool was_in = places[variable] != 0;
    *due = 2 * variable + improves;
    due += (improves != was_in) | (is_long & was_in);
  }
  for (const uint32_t *next = m->reviews; next < due; next++) {
    pool_review(m, pool, *next / 2, *next & 1);
    if (machine_reads(m, COLUMN_BIT(PROMISING)))
      run->blocked[*next / 2] &= *next & 1;
  }
}

// A short pool of improving variables is cheaper to look through than to be told who leaves it.
INLINE void pools_refill_improving(const Machine *m, Run *run, bool weighted, Drift drift) {
  Pool *pool = &run->pools[POOL_IMPROVING];
  const int64_t below = machine_program(m)->improving_below;
  uint32_t *places = pool->places;
  uint32_t *members = pool->members;
  uint32_t *last = members + pool->size;
  for (const uint32_t *next = m->touched, *end = next + m->touched_count; next < end; next++) {
    const uint32_t variable = *next / 2;
    const uint32_t place = places[variable];
    const uint32_t improves = pools_improves(run, *next, below, weighted, drift);
    *last = variable;
    last += improves > place;
    places[variable] = place | improves;
  }
  const bool blocks = machine_reads(m, COLUMN_BIT(PROMISING));
  uint32_t size = 0;
  for (const uint32_t *next = members; next < last; next++) {
    const uint32_t variable = members[size] = *next;
    const uint32_t stays =
        pools_improves(run, false_literal(run, variable), below, weighted, drift);
    size += stays;
    places[variable] = size & -stays;
    if (blocks)
      run->blocked[variable] &= (uint8_t)stays;
  }
  pool->size = size;
  if (pool_has_trees(m, pool))
    pool_mark_all_stale(m, pool);
}

INLINE void pools_update_improving(const Machine *m, Run *run, bool weighted, Drift drift) {
  if (run->notes_all)
    pools_review_improving(m, run, weighted, drift);
  else
    pools_refill_improving(m, run, weighted, drift);
  const Program *program = machine_program(m);
  run->notes_all = program->pools != 1U << POOL_IMPROVING || program->touches == TOUCH_ALL ||
                   run->pools[POOL_IMPROVING].size > SHORT_POOL;
}

// Takes in the notes on touched variables, and clears them.
static inline void pools_review(Machine *m, Run *run) {
  if (pool_is_kept(m, POOL_IMPROVING)) {
    const Drift drift = gains_drift(run);
    if (!machine_has_weights(m))
      pools_update_improving(m, run, false, NO_DRIFT);
    else if (drift_is_priced(drift) && drift.base == 0)
      pools_update_improving(m, run, true, (Drift){0, drift.price});
    else if (drift_is_priced(drift))
      pools_update_improving(m, run, true, drift);
    else if (drift.base == 0)
      pools_update_improving(m, run, true, NO_DRIFT);
    else
      pools_update_improving(m, run, true, (Drift){drift.base, 0});
  }
  const uint32_t *touched = m->touched;
  const uint32_t count = m->touched_count;
  m->touched_count = 0;
  m->touches_reviewed += count;
  for (uint32_t i = 0; pool_is_kept(m, POOL_BROKEN) && i < count; i++) {
    const uint32_t variable = touched[i] / 2;
    pool_review(m, &run->pools[POOL_BROKEN], variable,
                gain_of(run, false_literal(run, variable)) > 0);
  }
  for (uint32_t i = 0; pool_is_kept(m, POOL_ALL) && i < count; i++)
    pool_review(m, &run->pools[POOL_ALL], touched[i] / 2, true);
}

// The pools start empty, and fill as every variable is reviewed.
static inline void pools_start(const Machine *m, Run *run) {
  run->notes_all = true;
  EACH_BIT (kind, machine_program(m)->pools) {
    Pool *pool = &run->pools[kind];
    for (; pool->size > 0; pool->size--)
      pool->places[pool->members[pool->size - 1]] = 0;
  }
}
