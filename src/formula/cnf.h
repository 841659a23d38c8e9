// A view of a formula's clauses as they were given: repeated literals, tautologies and empty
// clauses are all there. It is plain C, as exported solvers carry it.
#pragma once

#include "base/random.h"

#include <stddef.h>

enum {
  CNF_MAX_VARIABLES = (1 << 26) - 1,
  CNF_MAX_CLAUSES = (1 << 28) - 1,
  CNF_MAX_LITERALS = (1 << 30) - 1,
};

// Variables count from 0. Variable v has the literals 2v (positive) and 2v + 1 (negative).
typedef uint32_t Literal;

typedef struct {
  uint32_t variables;
  uint32_t clauses;        // Of both kinds.
  uint32_t parity_clauses; // So many of the last clauses need an odd number of true literals.
  const uint32_t *starts;  // Clause c is literals[starts[c]] up to literals[starts[c + 1]].
  const Literal *literals;
} Cnf;

static inline uint32_t cnf_ordinary_clauses(const Cnf *cnf) {
  return cnf->clauses - cnf->parity_clauses;
}

// `values` holds 0 or 1 for each variable.
static inline bool cnf_clause_holds(const Cnf *cnf, uint32_t clause, const uint8_t *values) {
  uint32_t true_literals = 0;
  for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++)
    true_literals += values[cnf->literals[i] / 2] != cnf->literals[i] % 2;
  return clause < cnf_ordinary_clauses(cnf) ? true_literals > 0 : true_literals % 2 == 1;
}

static inline uint32_t cnf_count_broken(const Cnf *cnf, const uint8_t *values) {
  uint32_t broken = 0;
  for (uint32_t clause = 0; clause < cnf->clauses; clause++)
    broken += !cnf_clause_holds(cnf, clause, values);
  return broken;
}

// The Hamming distance.
static inline uint32_t assignment_distance(const uint8_t *a, const uint8_t *b, uint32_t variables) {
  uint32_t distance = 0;
  for (uint32_t variable = 0; variable < variables; variable++)
    distance += a[variable] != b[variable];
  return distance;
}

// One multiplication a word keeps this well below the cost of reading the file.
static inline uint64_t cnf_hash_words(uint64_t hash, const uint32_t *words, size_t count) {
  for (size_t i = 0; i < count; i++)
    hash = ((hash << 23 | hash >> 41) ^ words[i]) * 0x9e3779b97f4a7c15U;
  return random_derive(hash, count);
}

// A hash of the variable count, the clauses and the start, which may be NULL.
static inline uint64_t cnf_fingerprint(const Cnf *cnf, const uint8_t *start) {
  uint64_t hash = random_derive(cnf->variables, cnf->clauses);
  hash = cnf_hash_words(hash, cnf->starts, cnf->clauses + 1);
  hash = cnf_hash_words(hash, cnf->literals, cnf->starts[cnf->clauses]);
  if (cnf->parity_clauses > 0)
    hash = random_derive(hash, cnf->parity_clauses);
  for (uint32_t variable = 0; start != NULL && variable < cnf->variables; variable++)
    hash = random_mix(hash + start[variable]);
  return hash;
}
