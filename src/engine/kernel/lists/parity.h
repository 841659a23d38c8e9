// Parity clauses, in the list layout. A flip of any of its variables makes or breaks such a clause.
// So it counts toward the gains of their true literals while it holds, and of their false ones
// while it is broken. Its state has the count 1 if it holds.
#pragma once

#include "engine/kernel/lists/gains.h"

// Adds `count` clauses of the total `weight` to the gains in which `clause` now counts.
static inline void parity_add(Machine *m, Run *run, uint32_t clause, uint32_t count, int64_t weight,
                              Upkeep upkeep) {
  const Clauses *clauses = run->task.clauses;
  const uint32_t holds = state_count(run->states[clause]);
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++) {
    const uint32_t literal = false_literal(run, clauses->literals[i] / 2) ^ holds;
    run->gains[literal] += count * GAIN_ONE;
    if (upkeep.weights)
      run->weighted_gains[literal] += weight;
    if (upkeep.touches)
      gains_touch(m, run, literal / 2);
    if (machine_reads(m, COLUMN_BIT(POS2))) // PosGain2 is singles less breaks, and must not change.
      run->singles[literal / 2] += count * holds;
  }
}

static inline void parity_start(Machine *m, Run *run, uint32_t clause) {
  const Clauses *clauses = run->task.clauses;
  uint32_t holds = 0;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
    holds ^= ~run->gains[clauses->literals[i]] & GAIN_FALSE;
  run->states[clause] = state_of(1, 0);
  if (!holds)
    broken_add(run, clause, 0, 0);
  parity_add(m, run, clause, 1, 0, (Upkeep){false, false});
}

// The clause has come to hold, or ceased to, by a flip of `variable`. For all its other variables
// it now counts toward the other literal.
INLINE void parity_turn(Machine *m, Run *run, uint32_t clause, uint32_t variable, uint32_t holds,
                        Upkeep upkeep) {
  const Clauses *clauses = run->task.clauses;
  const uint32_t end = clauses->starts[clause + 1];
  for (uint32_t i = clauses->starts[clause]; i < end; i++) {
    const uint32_t other = clauses->literals[i] / 2;
    const uint32_t literal = false_literal(run, other) ^ holds;
    const uint32_t moves = other != variable;
    run->gains[literal] += moves * GAIN_ONE;
    run->gains[literal ^ 1] -= moves * GAIN_ONE;
    if (upkeep.weights) {
      run->weighted_gains[literal] += moves * gains_weight(run, clause);
      run->weighted_gains[literal ^ 1] -= moves * gains_weight(run, clause);
    }
    if (upkeep.touches)
      gains_touch(m, run, literal / 2);
    if (machine_reads(m, COLUMN_BIT(POS2)))
      run->singles[other] += 2 * holds - 1;
  }
}

static inline void parity_flip(Machine *m, Run *run, uint32_t variable) {
  const Clauses *clauses = run->task.clauses;
  const uint32_t *starts = clauses_parity_starts(clauses, variable);
  for (uint32_t i = starts[0]; i < starts[1]; i++) {
    const uint32_t clause = clauses->occurrences[i];
    const ClauseState state = run->states[clause];
    if (state_count(state) == 0)
      broken_remove(run, clause, state_sum(state), state_of(1, 0));
    else
      broken_add(run, clause, 0, 0);
    parity_turn(m, run, clause, variable, state_count(state) == 0, gains_upkeep(m));
  }
}
