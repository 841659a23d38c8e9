// Configuration checking in the list layout: a flag for each variable that no neighbour was flipped
// since its own flip.
//
// Of a clause's variables only the one flipped last can have the flag. So each clause remembers
// that one, and a flip clears the flags of all its neighbours with one store for each occurrence.
#pragma once

#include "engine/kernel/lists/clauses.h"

INLINE void neighbours_wake(Machine *m, const Run *run, uint32_t variable, bool touching) {
  if (touching) {
    m->touched[m->touched_count] = false_literal(run, variable);
    m->touched_count += run->unchanged[variable];
  }
  run->unchanged[variable] = 0;
}

INLINE void neighbours_visit(Machine *m, const Run *run, ClauseRange range, uint32_t variable,
                             bool touching) {
  uint32_t *latest = run->latest;
  for (; range.next < range.end; range.next++) {
    const uint32_t before = latest[*range.next];
    latest[*range.next] = variable;
    neighbours_wake(m, run, before, touching);
  }
}

// Only the trees of long pools need `touching`.
INLINE void neighbours_flip(Machine *m, const Run *run, uint32_t variable, bool touching) {
  const Clauses *clauses = run->task.clauses;
  if (run->partner_starts == NULL) {
    const uint32_t *starts = &clauses->occurrence_starts[2 * (size_t)variable];
    const ClauseRange both = {clauses->occurrences + starts[0], clauses->occurrences + starts[2]};
    neighbours_visit(m, run, both, variable, touching);
  } else {
    const uint32_t *starts = &run->partner_starts[2 * (size_t)variable];
    const uint32_t *end = clauses->partners + starts[2];
    for (const uint32_t *partner = clauses->partners + starts[0]; partner < end; partner++)
      neighbours_wake(m, run, *partner / 2, touching);
    neighbours_visit(m, run, clauses_of(run, 2 * variable), variable, touching);
    neighbours_visit(m, run, clauses_of(run, 2 * variable + 1), variable, touching);
  }
  if (clauses_are_mixed(clauses)) {
    EACH_KIND (kind, clauses, CONSTRAINT_CARDINALITY) {
      neighbours_visit(m, run, clauses_with_variable(clauses, kind, variable), variable, touching);
    }
  }
  run->unchanged[variable] = 1;
}

// Until one of its variables is flipped, a clause names a spare one.
static inline void neighbours_start(const Run *run) {
  const Clauses *clauses = run->task.clauses;
  memset(run->unchanged, 0, (size_t)clauses->variables + 1);
  for (uint32_t clause = 0; clause < clauses->count; clause++)
    run->latest[clause] = clauses->variables;
}
