// Following runs from one lowest level to the next, for a feed that asks for that.
//
// A descent improves many thousand times, so copying the whole assignment each time would take
// quadratic time. A run lists the variables that it has flipped since its last improvement instead,
// until there are more of those than variables.
#pragma once

#include "engine/kernel/kernel.h"
#include "engine/kernel/step.h"

static inline void watch_start(Run *run) {
  run->task.lowest = UINT32_MAX;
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

// After step_check().
static inline void watch_levels(Machine *m, const Feed *feed) {
  EACH_LANE (lane, machine_live(m)) {
    Run *run = &m->runs[lane];
    const uint32_t before = run->task.lowest;
    if (m->level.uint_at[lane] >= before)
      continue;
    run->task.lowest = m->level.uint_at[lane];
    run->task.flips = run_flips(m, lane);
    if (run->task.best != NULL)
      watch_keep_best(run);
    feed->improve(feed->data, &run->task, before);
  }
}

// After step_end().
static inline void watch_flips(Machine *m) {
  EACH_LANE (lane, member_from_pick(m, 0).live & machine_live(m)) {
    Run *run = &m->runs[lane];
    if (run->task.best != NULL && run->since_best_count < run->task.clauses->variables)
      run->since_best[run->since_best_count++] = m->picks[COLUMN_LITERAL].uint_at[lane] / 2;
  }
}
