// Cardinality constraints, in the list layout. kinds.h describes the functions.
//
// One that needs k true literals counts toward a literal's gain while its other variables supply
// fewer than k. So the gains measure by how much constraints fall short, and a flip toward one that
// stays broken still counts as a make. They change only where the true literals pass between k - 1
// and k, for the false ones, and between k and k + 1, for the true ones.
//
// A repeated literal gains once for each copy that is needed.
#pragma once

#include "engine/kernel/lists/gains.h"

// The state's count is 0 while it is broken, as for every kind, so the true literals are apart.
static inline uint32_t *cardinality_count(const Run *run, uint32_t clause) {
  return &run->true_counts[clause - run->task.clauses->firsts[CONSTRAINT_CARDINALITY]];
}

// How often the literal at `at` stands there in a row.
INLINE uint32_t cardinality_copies(const uint32_t *at, const uint32_t *end, bool repeats) {
  uint32_t copies = 1;
  while (repeats && at + copies < end && at[copies] == at[0])
    copies++;
  return copies;
}

// How many of the literal's copies are needed, with `missing` true literals too few in all.
INLINE int32_t cardinality_share(const Run *run, uint32_t literal, uint32_t copies,
                                 int32_t missing) {
  const int32_t needed = missing + (gains_is_false(run, literal) ? 0 : (int32_t)copies);
  return needed < 0 ? 0 : needed < (int32_t)copies ? needed : (int32_t)copies;
}

static inline int32_t cardinality_missing(const Run *run, uint32_t clause) {
  return (int32_t)clauses_bound(run->task.clauses, clause) -
         (int32_t)*cardinality_count(run, clause);
}

static inline void cardinality_add(Machine *m, Run *run, uint32_t clause, int32_t count,
                                   int64_t weight, Upkeep upkeep) {
  const Clauses *clauses = run->task.clauses;
  const int32_t missing = cardinality_missing(run, clause);
  if (missing < 0 && !clauses->has_repeats)
    return;
  const uint32_t *at = clauses->literals + clauses->starts[clause];
  const uint32_t *end = clauses->literals + clauses->starts[clause + 1];
  m->literals_passed += (uint64_t)(end - at);
  for (uint32_t copies; at < end; at += copies) {
    copies = cardinality_copies(at, end, clauses->has_repeats);
    const int32_t share = cardinality_share(run, *at, copies, missing);
    if (share > 0)
      gains_add(m, run, *at, share * count, share * weight, upkeep);
  }
}

static inline void cardinality_start(Run *run, uint32_t clause, uint32_t true_literals) {
  *cardinality_count(run, clause) = true_literals;
  run->states[clause] = state_of(1, 0);
  if (cardinality_missing(run, clause) > 0)
    broken_add(run, clause, 0, 0);
}

// A flip of `variable` has changed by `change` how many true literals are missing.
static inline void cardinality_shift_copies(Machine *m, Run *run, uint32_t clause,
                                            uint32_t variable, int32_t change) {
  const Clauses *clauses = run->task.clauses;
  const Upkeep upkeep = gains_upkeep(m);
  const int64_t weight = upkeep.weights ? gains_weight(run, clause) : 0;
  const int32_t missing = cardinality_missing(run, clause);
  const uint32_t *at = clauses->literals + clauses->starts[clause];
  const uint32_t *end = clauses->literals + clauses->starts[clause + 1];
  for (uint32_t copies; at < end; at += copies) {
    copies = cardinality_copies(at, end, true);
    const int32_t more = cardinality_share(run, *at, copies, missing) -
                         cardinality_share(run, *at, copies, missing - change);
    if (more != 0 && *at / 2 != variable)
      gains_add(m, run, *at, more, more * weight, upkeep);
  }
}

// The same without repeats, for the literals that are false, or else true. They are sifted out
// without a branch.
static inline void cardinality_shift(Machine *m, Run *run, uint32_t clause, uint32_t variable,
                                     int32_t change, bool are_false) {
  const Clauses *clauses = run->task.clauses;
  const uint32_t *gains = run->gains;
  const uint32_t *end = clauses->literals + clauses->starts[clause + 1];
  uint32_t *last = m->leaders;
  for (const uint32_t *at = clauses->literals + clauses->starts[clause]; at < end; at++) {
    const uint32_t literal = *last = *at;
    last += ((gains[literal] & GAIN_FALSE) == are_false) & (literal / 2 != variable);
  }
  const Upkeep upkeep = gains_upkeep(m);
  const int64_t weight = upkeep.weights ? change * gains_weight(run, clause) : 0;
  for (const uint32_t *next = m->leaders; next < last; next++)
    gains_add(m, run, *next, change, weight, upkeep);
}

// The literal's constraints miss one true literal more, or with `change` at -1 one fewer.
INLINE void cardinality_visit(Machine *m, Run *run, uint32_t literal, int32_t change) {
  const Clauses *clauses = run->task.clauses;
  ClauseRange range = clauses_with_literal(clauses, CONSTRAINT_CARDINALITY, literal);
  for (; range.next < range.end; range.next++) {
    const uint32_t clause = *range.next;
    *cardinality_count(run, clause) -= (uint32_t)change;
    // The higher of the numbers missing before and after.
    const int32_t edge = cardinality_missing(run, clause) + (change < 0);
    if (!clauses->has_repeats && edge != 0 && edge != 1)
      continue;
    m->literals_passed += clauses->starts[clause + 1] - clauses->starts[clause];
    if (clauses->has_repeats)
      cardinality_shift_copies(m, run, clause, literal / 2, change);
    else
      cardinality_shift(m, run, clause, literal / 2, change, edge == 1);
    if (edge == 1 && change < 0)
      broken_remove(run, clause, state_sum(run->states[clause]), state_of(1, 0));
    else if (edge == 1)
      broken_add(run, clause, 0, 0);
  }
}

static inline void cardinality_flip(Machine *m, Run *run, uint32_t literal) {
  cardinality_visit(m, run, literal, -1);
  cardinality_visit(m, run, literal ^ 1, 1);
}
