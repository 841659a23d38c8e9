// Following runs from one lowest cost to the next, for a caller that asks for that.
//
// A descent improves many thousand times, so copying the whole assignment each time would take
// quadratic time. A run lists the variables that it has flipped since its last improvement instead,
// until there are more of those than variables.
#pragma once

#include "engine/kernel/step.h"

static inline void watch_start(Run *run) {
  run->task.cost = COST_INFEASIBLE;
  run->since_best_count = run->task.clauses->variables;
}

static inline void watch_keep_best(Run *run) {
  const uint32_t variables = run->task.clauses->variables;
  const bool overflowed = run->since_best_count == variables;
  for (uint32_t i = 0; i < run->since_best_count; i++) {
    const uint32_t variable = overflowed ? i : run->since_best[i];
    run->task.best[variable] = run->stamps[variable] & 1;
  }
  run->since_best_count = 0;
}

// After step_check(). Returns whether the run is below its lowest cost so far.
static inline bool watch_cost(Machine *m, uint32_t lane) {
  Run *run = &m->runs[lane];
  if (run_cost(m, lane) >= run->task.cost)
    return false;
  run->task.cost = run_cost(m, lane);
  if (run->task.best != NULL)
    watch_keep_best(run);
  return true;
}

// After step_end().
static inline void watch_flips(Machine *m) {
  EACH_LANE (lane, member_from_pick(m, 0).live & machine_live(m)) {
    Run *run = &m->runs[lane];
    if (run->task.best != NULL && run->since_best_count < run->task.clauses->variables)
      run->since_best[run->since_best_count++] = m->picks[COLUMN_LITERAL].uint_at[lane] / 2;
  }
}
