// Asking early for memory that a step will read. On a large formula a flip is a chain of cache
// misses: the broken clause, its literals, their occurrence lists, and the states of those clauses.
// These hints make the misses overlap, and change no result.
#pragma once

#include "engine/kernel/draws.h"
#include "engine/kernel/lists/gains.h"

// Smaller formulas stay in the second-level cache. Lists of partners are long, and have their own
// hints.
enum { PREFETCH_FROM_CLAUSES = 30000, FEW_CANDIDATES = 8, LARGE_FROM_VARIABLES = 50000 };

static inline bool prefetch_pays(const Machine *m) {
  return LANES == 1 && m->shape.clauses - m->shape.partners / 2 >= PREFETCH_FROM_CLAUSES;
}

// A run's start goes through all clauses in order, and has reached `clause`.
INLINE void prefetch_start(const Run *run, uint32_t clause) {
  enum { AHEAD = 12 };
  const Clauses *clauses = run->task.clauses;
  if (clause + AHEAD >= clauses->count)
    return;
  for (uint32_t i = clauses->starts[clause + AHEAD]; i < clauses->starts[clause + AHEAD + 1]; i++)
    __builtin_prefetch(&run->gains[clauses->literals[i]], 1);
}

// One of the clause's variables is likely to be flipped.
INLINE void prefetch_candidates(const Run *run, BrokenClause clause) {
  const Clauses *clauses = run->task.clauses;
  for (uint32_t i = 0; clause.length <= FEW_CANDIDATES && i < clause.length; i++) {
    const uint32_t variable = clause.literals[i] / 2;
    const uint32_t *starts = &clauses->occurrence_starts[2 * (size_t)variable];
    __builtin_prefetch(&run->gains[2 * (size_t)variable]);
    __builtin_prefetch(&clauses->occurrences[starts[0]]);
    __builtin_prefetch(&clauses->occurrences[starts[2]]);
  }
}

// The variable is about to be flipped. The next step's dice are known already, and the number of
// broken clauses will hardly change, so its BC0 is one of a few neighbours in their list.
INLINE void prefetch_flip(const Machine *m, const Run *run, uint32_t variable) {
  const Clauses *clauses = run->task.clauses;
  const uint32_t *starts = &clauses->occurrence_starts[2 * (size_t)variable];
  for (uint32_t i = starts[0]; m->shape.variables >= LARGE_FROM_VARIABLES && i < starts[2]; i++) {
    __builtin_prefetch(&run->states[clauses->occurrences[i]], 1);
    if (machine_has_weights(m))
      __builtin_prefetch(&run->extras[clauses->occurrences[i]]);
  }

  Column rank;
  rank.uints[0] = uints_high_product(draw_from(draw_next_dice(m, 0), 0), m->level.uints[0]);
  const uint32_t first = rank.uint_at[0] - (rank.uint_at[0] > 0);
  for (uint32_t i = first; i < first + 3 && i < run->broken_count; i++)
    __builtin_prefetch(&clauses->literals[clauses->starts[run->broken[i]]]);
}
