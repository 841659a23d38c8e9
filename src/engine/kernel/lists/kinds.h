// The one interface of all constraints but ordinary clauses, in the list layout.
//
// A kind has a header with three functions, and a row in EACH_OTHER_KIND:
//
//   NAME_start(run, clause, true_literals)
//       Writes the constraint's state, whose count is 0 exactly if it is broken, and lists it then.
//   NAME_add(m, run, clause, count, weight, upkeep)
//       Adds `count` constraints of the total `weight` to each gain in which this one now counts.
//   NAME_flip(m, run, literal)
//       The literal has become true. Moves the states of the variable's constraints, and their
//       shares of the other variables' gains.
#pragma once

#include "engine/kernel/lists/cardinality.h"
#include "engine/kernel/lists/parity.h"
#include "engine/kernel/lists/soft.h"

#define EACH_OTHER_KIND(KIND) KIND(CARDINALITY, cardinality) KIND(PARITY, parity) KIND(SOFT, soft)

// Out of line, so that the loops of plain formulas stay small.
#define KINDS_FUNCTION __attribute__((noinline, unused)) static

KINDS_FUNCTION void kinds_add(Machine *m, Run *run, uint32_t clause, int32_t count, int64_t weight,
                              Upkeep upkeep) {
  const ConstraintKind kind = clauses_kind(run->task.clauses, clause);
#define ADD(KIND, name)                                                                            \
  if (kind == CONSTRAINT_##KIND)                                                                   \
    name##_add(m, run, clause, count, weight, upkeep);
  EACH_OTHER_KIND(ADD)
#undef ADD
}

// Enters the constraint into a state that has no weights yet.
KINDS_FUNCTION void kinds_start(Machine *m, Run *run, uint32_t clause) {
  const Clauses *clauses = run->task.clauses;
  const ConstraintKind kind = clauses_kind(clauses, clause);
  uint32_t true_literals = 0;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
    true_literals += !gains_is_false(run, clauses->literals[i]);
#define START(KIND, name)                                                                          \
  if (kind == CONSTRAINT_##KIND)                                                                   \
    name##_start(run, clause, true_literals);
  EACH_OTHER_KIND(START)
#undef START
  kinds_add(m, run, clause, 1, 0, (Upkeep){false, false});
}

KINDS_FUNCTION void kinds_flip(Machine *m, Run *run, uint32_t literal) {
#define FLIP(KIND, name)                                                                           \
  if (clauses_count_of(run->task.clauses, CONSTRAINT_##KIND) > 0)                                  \
    name##_flip(m, run, literal);
  EACH_OTHER_KIND(FLIP)
#undef FLIP
}

// The variables whose flip would bring a broken constraint nearer to holding. Writes their false
// literals to `out`, and returns how many there are.
KINDS_FUNCTION uint32_t kinds_list_candidates(const Run *run, uint32_t clause, uint32_t *out) {
  const Clauses *clauses = run->task.clauses;
  const bool all = clauses_kind(clauses, clause) == CONSTRAINT_PARITY;
  uint32_t count = 0;
  for (uint32_t i = clauses->starts[clause], end = clauses->starts[clause + 1]; i < end; i++) {
    const uint32_t literal = clauses->literals[i];
    const bool is_false = gains_is_false(run, literal);
    out[count] = literal ^ !is_false;
    count += is_false | all;
  }
  return count;
}
