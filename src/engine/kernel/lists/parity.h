// Parity clauses, in the list layout. A flip of any of its variables makes or breaks such a clause.
// So it counts toward the gains of their true literals while it holds, and of their false ones
// while it is broken. Its state has the count 1 if it holds. kinds.h describes the functions.
#pragma once

#include "engine/kernel/lists/gains.h"

static inline void parity_add(Machine *m, Run *run, uint32_t clause, int32_t count, int64_t weight,
                              Upkeep upkeep) {
  const Clauses *clauses = run->task.clauses;
  const uint32_t holds = state_count(run->states[clause]);
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
    gains_add(m, run, false_literal(run, clauses->literals[i] / 2) ^ holds, count, weight, upkeep);
}

static inline void parity_start(Run *run, uint32_t clause, uint32_t true_literals) {
  run->states[clause] = state_of(1, 0);
  if (true_literals % 2 == 0)
    broken_add(run, clause, 0, 0);
}

// The clause has come to hold, or ceased to, by a flip of `variable`. For all its other variables
// it now counts toward the other literal.
INLINE void parity_turn(Machine *m, Run *run, uint32_t clause, uint32_t variable, uint32_t holds,
                        Upkeep upkeep) {
  const Clauses *clauses = run->task.clauses;
  const int64_t weight = upkeep.weights ? gains_weight(run, clause) : 0;
  const uint32_t end = clauses->starts[clause + 1];
  for (uint32_t i = clauses->starts[clause]; i < end; i++) {
    const uint32_t other = clauses->literals[i] / 2;
    const uint32_t literal = false_literal(run, other) ^ holds;
    const int32_t moves = other != variable;
    gains_add(m, run, literal ^ 1, -moves, -moves * weight, (Upkeep){upkeep.weights, false});
    gains_add(m, run, literal, moves, moves * weight, upkeep);
  }
}

static inline void parity_flip(Machine *m, Run *run, uint32_t literal) {
  ClauseRange range = clauses_with_variable(run->task.clauses, CONSTRAINT_PARITY, literal / 2);
  for (; range.next < range.end; range.next++) {
    const uint32_t clause = *range.next;
    const ClauseState state = run->states[clause];
    if (state_count(state) == 0)
      broken_remove(run, clause, state_sum(state), state_of(1, 0));
    else
      broken_add(run, clause, 0, 0);
    parity_turn(m, run, clause, literal / 2, state_count(state) == 0, gains_upkeep(m));
  }
}
