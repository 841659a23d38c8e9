// Lists the clauses in which each literal occurs, by a counting sort.
#pragma once

#include "engine/kernel/clauses.h"

// On a large formula each literal costs cache misses, which overlap if asked for this much earlier.
enum { OCCURRENCES_AHEAD = 32 };

// Leaves the end of each list in `occurrence_starts`.
static inline void occurrences_count(Clauses *clauses) {
  uint32_t *ends = clauses->occurrence_starts;
  const uint32_t total = clauses->starts[clauses->count];
  for (uint32_t i = 0; i < total; i++) {
    if (i + OCCURRENCES_AHEAD < total)
      __builtin_prefetch(&ends[clauses_list_of(clauses, i + OCCURRENCES_AHEAD)], 1);
    ends[clauses_list_of(clauses, i)]++;
  }
  for (uint32_t list = 0, sum = 0; list <= clauses_list_count(clauses); list++) {
    if (ends[list] > clauses->most_occurrences)
      clauses->most_occurrences = ends[list];
    ends[list] = sum += ends[list];
  }
}

// `occurrence_starts` must hold a zero for each list and one more, and `occurrences` have room for
// every literal. Filling each list from its end leaves the ends at the starts.
static inline void occurrences_index(Clauses *clauses) {
  uint32_t *ends = clauses->occurrence_starts;
  occurrences_count(clauses);
  for (uint32_t c = clauses->count; c-- > 0;) {
    if (clauses->starts[c + 1] - clauses->starts[c] > clauses->longest)
      clauses->longest = clauses->starts[c + 1] - clauses->starts[c];
    for (uint32_t i = clauses->starts[c + 1]; i-- > clauses->starts[c];) {
      if (i >= 2 * OCCURRENCES_AHEAD) {
        __builtin_prefetch(&ends[clauses_list_of(clauses, i - 2 * OCCURRENCES_AHEAD)], 1);
        const uint32_t end = ends[clauses_list_of(clauses, i - OCCURRENCES_AHEAD)];
        __builtin_prefetch(&clauses->occurrences[end - 1], 1);
      }
      clauses->occurrences[--ends[clauses_list_of(clauses, i)]] = c;
    }
  }
}
