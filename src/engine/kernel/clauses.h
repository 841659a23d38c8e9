// A formula as the kernels read it. Tautologies and empty clauses are gone, and no clause holds a
// variable twice. Variable v has the literals 2v and 2v + 1, its negation. Parity clauses come
// after all the ordinary ones.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Bitsets fold to FOLD_BITS bits, and a gain that is counted in them has GAIN_BITS.
enum { FOLD_BITS = 256, FOLD_WORDS = FOLD_BITS / 64, GAIN_BITS = 10 };

// What the bitset layout reads. Each clause has a place, which is its bit in every bitset.
typedef struct {
  uint64_t *masks; // For each literal, the places of its clauses.
  // For each variable, the places of its clauses, and then those of each of its literals modulo
  // FOLD_BITS. NULL if two clauses of some variable are a multiple of FOLD_BITS places apart.
  uint64_t *folded;
  uint16_t *places, *clause_at;
  // For each place, `record_width` pairs of 16 bits, the lower first: the length, then the
  // literals.
  uint32_t *records;
  uint32_t record_width;
} BitTables;

typedef struct {
  uint32_t variables;
  uint32_t count;
  uint32_t parity_count;     // Of these.
  uint32_t empty;            // How many empty clauses were dropped.
  uint32_t longest;          // The length of the longest clause.
  uint32_t most_occurrences; // The length of the longest list of them.

  // Clause c is literals[starts[c]] up to literals[starts[c + 1]].
  const uint32_t *starts;
  const uint32_t *literals;
  uint32_t *copy; // The memory of both, unless they are the formula's own.

  // In the same way, the ordinary clauses in which each literal occurs. If there are parity
  // clauses, a list of those follows for each variable.
  uint32_t *occurrence_starts;
  uint32_t *occurrences;

  // Where most clauses are binary, those come first in each list of occurrences, and these hold
  // their other literals in the same order. Else both are NULL.
  uint32_t *partner_starts;
  uint32_t *partners;

  BitTables bits; // Zero until the bitset layout needs them.
} Clauses;

static inline uint32_t clauses_ordinary(const Clauses *clauses) {
  return clauses->count - clauses->parity_count;
}

// The hint keeps the code for parity clauses out of the way of formulas without them.
static inline bool clauses_have_parity(const Clauses *clauses) {
  return __builtin_expect(clauses->parity_count > 0, 0);
}

static inline bool clauses_is_parity(const Clauses *clauses, uint32_t clause) {
  return clauses_have_parity(clauses) && clause >= clauses_ordinary(clauses);
}

static inline bool clauses_is_pair(const Clauses *clauses, uint32_t clause) {
  return clauses->starts[clause + 1] - clauses->starts[clause] == 2 &&
         clause < clauses_ordinary(clauses);
}

static inline uint32_t clauses_partner_count(const Clauses *clauses) {
  return clauses->partners != NULL ? clauses->partner_starts[2 * (size_t)clauses->variables] : 0;
}

static inline uint32_t clauses_list_count(const Clauses *clauses) {
  return (clauses->parity_count > 0 ? 3 : 2) * clauses->variables;
}

// The list of occurrences that literals[i] belongs in.
static inline uint32_t clauses_list_of(const Clauses *clauses, uint32_t i) {
  const uint32_t literal = clauses->literals[i];
  return i < clauses->starts[clauses_ordinary(clauses)] ? literal
                                                        : 2 * clauses->variables + literal / 2;
}

// The start and the end of the variable's parity clauses in `occurrences`, if the formula has any.
static inline const uint32_t *clauses_parity_starts(const Clauses *clauses, uint32_t variable) {
  return &clauses->occurrence_starts[2 * clauses->variables + variable];
}
