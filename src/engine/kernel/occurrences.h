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

// How many partners the literals would have, or 0 if keeping binary clauses apart would not pay.
// It does where they are most of the clauses, and the lists of partners are not very short.
static inline uint32_t occurrences_count_partners(const Clauses *clauses) {
  enum { FEWEST_PARTNERS = 14 }; // For a variable, in the mean.
  uint32_t partners = 0;
  for (uint32_t c = 0; c < clauses->count; c++)
    partners += clauses_is_pair(clauses, c) ? 2 : 0;
  const bool pays = partners >= clauses->starts[clauses->count] / 2 &&
                    partners / FEWEST_PARTNERS >= clauses->variables;
  return pays ? partners : 0;
}

// Moves the binary clauses to the front of each list, and fills in the partners.
static inline void occurrences_index_partners(Clauses *clauses) {
  uint32_t count = 0;
  for (uint32_t literal = 0; literal < 2 * clauses->variables; literal++) {
    uint32_t *front = clauses->occurrences + clauses->occurrence_starts[literal];
    const uint32_t *end = clauses->occurrences + clauses->occurrence_starts[literal + 1];
    for (uint32_t *next = front; next < end; next++) {
      const uint32_t clause = *next;
      if (!clauses_is_pair(clauses, clause))
        continue;
      *next = *front;
      *front++ = clause;
      const uint32_t *pair = clauses->literals + clauses->starts[clause];
      clauses->partners[count++] = pair[0] ^ pair[1] ^ literal;
    }
    clauses->partner_starts[literal + 1] = count;
  }
}
