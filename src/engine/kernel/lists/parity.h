// Parity clauses, in the list layout. A flip of any of its variables makes or breaks such a clause,
// so it adds to the make counts of all of them while it is broken, and to their break counts while
// it holds. Its state has the `count` 1 if it holds, and is otherwise that of any broken clause.
#pragma once

#include "engine/kernel/lists/lists.h"

// Adds `clause` to its variables' gains as one that holds, `breaks` times, and as a broken one,
// `makes` times. Either may be negative.
INLINE void parity_add_gains(Machine *m, Run *run, uint32_t clause, int32_t breaks, int32_t makes,
                             Upkeep upkeep) {
  const Clauses *clauses = run->task.clauses;
  const int64_t weight = lists_weight(run, clause, upkeep);
  const uint32_t end = clauses->starts[clause + 1];
  for (uint32_t i = clauses->starts[clause]; i < end; i++) {
    const uint32_t variable = clauses->literals[i] / 2;
    run->breaks[variable] += (uint32_t)breaks;
    if (lists_keep_singles(m)) // PosGain2 is their difference, and must not change.
      run->singles[variable] += (uint32_t)breaks;
    if (upkeep >= KEEP_MAKES)
      run->makes[variable] += makes;
    if (upkeep >= KEEP_WEIGHTED) {
      run->weighted_breaks[variable] += breaks * weight;
      run->weighted_makes[variable] += makes * weight;
    }
    lists_touch(m, variable, true, upkeep);
  }
}

static inline void parity_break(Run *run, uint32_t clause) {
  run->states[clause] = (ClauseState){0, run->broken_count};
  run->broken[run->broken_count++] = clause;
}

static inline void parity_make(Run *run, uint32_t clause) {
  const uint32_t last = run->broken[--run->broken_count];
  run->states[last].sum = run->states[clause].sum;
  run->broken[run->states[last].sum] = last;
  run->states[clause] = (ClauseState){1, 0};
}

// Follows lists_start().
static inline void parity_start(Machine *m, Run *run) {
  const Clauses *clauses = run->task.clauses;
  for (uint32_t clause = clauses_ordinary(clauses); clause < clauses->count; clause++) {
    uint32_t holds = 0;
    for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
      holds ^= (clauses->literals[i] ^ run->stamps[clauses->literals[i] / 2]) & 1;
    run->states[clause] = (ClauseState){1, 0};
    if (!holds)
      parity_break(run, clause);
    // Every variable has been touched already.
    const Upkeep upkeep = lists_upkeep(m);
    parity_add_gains(m, run, clause, (int32_t)holds, !holds,
                     upkeep == KEEP_TOUCHED ? KEEP_WEIGHTED : upkeep);
  }
}

// Follows lists_flip(), which has set the variable's own break counts: the weighted one for both
// kinds of clause, the plain one for ordinary clauses.
static inline void parity_flip(Machine *m, Run *run, uint32_t variable) {
  const Clauses *clauses = run->task.clauses;
  const Upkeep upkeep = lists_upkeep(m);
  const uint32_t *starts = clauses_parity_starts(clauses, variable);
  const int64_t weighted_breaks = upkeep >= KEEP_WEIGHTED ? run->weighted_breaks[variable] : 0;
  uint32_t breaks = run->breaks[variable];
  for (uint32_t i = starts[0]; i < starts[1]; i++) {
    const uint32_t clause = clauses->occurrences[i];
    const bool made = run->states[clause].count == 0;
    if (made)
      parity_make(run, clause);
    else
      parity_break(run, clause);
    breaks += made;
    parity_add_gains(m, run, clause, made ? 1 : -1, made ? -1 : 1, upkeep);
  }
  run->breaks[variable] = breaks;
  if (upkeep >= KEEP_WEIGHTED)
    run->weighted_breaks[variable] = weighted_breaks;
}

// The weight of a parity clause that holds has changed by `change`.
static inline void parity_reweigh(Machine *m, Run *run, uint32_t clause, int64_t change) {
  const Clauses *clauses = run->task.clauses;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++) {
    run->weighted_breaks[clauses->literals[i] / 2] += change;
    lists_touch(m, clauses->literals[i] / 2, true, lists_upkeep(m));
  }
}
