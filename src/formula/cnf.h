// A view of a formula's constraints as they were given: repeated literals, tautologies and empty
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

// A formula holds its constraints kind after kind, in this order. All but the last kind are hard.
typedef enum {
  CONSTRAINT_CLAUSE,
  CONSTRAINT_CARDINALITY, // At least so many of its literals are true. Repeated ones count each.
  CONSTRAINT_PARITY,      // An odd number of them is.
  CONSTRAINT_SOFT,        // A clause that may be broken, at the cost of its weight.
} ConstraintKind;
enum { CONSTRAINT_KINDS = CONSTRAINT_SOFT + 1 };

// The cost of an assignment that breaks a hard constraint. All weights together are below it.
#define COST_INFEASIBLE UINT64_MAX
#define CNF_MAX_WEIGHT ((uint64_t)INT64_MAX)

typedef struct {
  uint32_t variables;
  uint32_t clauses; // The constraints of all kinds.
  uint32_t cardinalities, parity_clauses, soft_clauses;
  const uint32_t *starts; // Constraint c is literals[starts[c]] up to literals[starts[c + 1]].
  const Literal *literals;
  const uint32_t *bounds;  // For each cardinality constraint.
  const uint64_t *weights; // For each soft clause. Not NULL in a weighted formula, even with none.
} Cnf;

static inline uint32_t cnf_hard_clauses(const Cnf *cnf) {
  return cnf->clauses - cnf->soft_clauses;
}

static inline uint32_t cnf_first_parity(const Cnf *cnf) {
  return cnf_hard_clauses(cnf) - cnf->parity_clauses;
}

static inline uint32_t cnf_ordinary_clauses(const Cnf *cnf) {
  return cnf_first_parity(cnf) - cnf->cardinalities;
}

static inline ConstraintKind cnf_kind(const Cnf *cnf, uint32_t clause) {
  return clause < cnf_ordinary_clauses(cnf) ? CONSTRAINT_CLAUSE
         : clause < cnf_first_parity(cnf)   ? CONSTRAINT_CARDINALITY
         : clause < cnf_hard_clauses(cnf)   ? CONSTRAINT_PARITY
                                            : CONSTRAINT_SOFT;
}

// How many true literals a constraint needs at least.
static inline uint32_t cnf_bound(const Cnf *cnf, uint32_t clause) {
  return cnf_kind(cnf, clause) == CONSTRAINT_CARDINALITY
             ? cnf->bounds[clause - cnf_ordinary_clauses(cnf)]
             : 1;
}

// That of a soft clause, and 0 for any other.
static inline uint64_t cnf_weight(const Cnf *cnf, uint32_t clause) {
  const uint32_t hard = cnf_hard_clauses(cnf);
  return clause < hard || cnf->weights == NULL ? 0 : cnf->weights[clause - hard];
}

// `values` holds 0 or 1 for each variable.
static inline bool cnf_clause_holds(const Cnf *cnf, uint32_t clause, const uint8_t *values) {
  uint32_t true_literals = 0;
  for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++)
    true_literals += values[cnf->literals[i] / 2] != cnf->literals[i] % 2;
  return cnf_kind(cnf, clause) == CONSTRAINT_PARITY ? true_literals % 2 == 1
                                                    : true_literals >= cnf_bound(cnf, clause);
}

// Of the hard constraints.
static inline uint32_t cnf_count_broken(const Cnf *cnf, const uint8_t *values) {
  uint32_t broken = 0;
  for (uint32_t clause = 0; clause < cnf_hard_clauses(cnf); clause++)
    broken += !cnf_clause_holds(cnf, clause, values);
  return broken;
}

// What a search lowers. In a weighted formula that is the weight of the broken soft clauses, or
// COST_INFEASIBLE. In any other, each broken constraint costs 1.
static inline uint64_t cnf_cost(const Cnf *cnf, const uint8_t *values) {
  const uint32_t broken = cnf_count_broken(cnf, values);
  if (cnf->weights == NULL)
    return broken;
  uint64_t cost = 0;
  for (uint32_t clause = cnf_hard_clauses(cnf); clause < cnf->clauses; clause++)
    cost += cnf_clause_holds(cnf, clause, values) ? 0 : cnf_weight(cnf, clause);
  return broken > 0 ? COST_INFEASIBLE : cost;
}

// What every assignment of a weighted formula pays for the empty soft clauses.
static inline uint64_t cnf_fixed_cost(const Cnf *cnf) {
  uint64_t cost = 0;
  for (uint32_t clause = cnf_hard_clauses(cnf); clause < cnf->clauses; clause++)
    cost += cnf->starts[clause] == cnf->starts[clause + 1] ? cnf_weight(cnf, clause) : 0;
  return cost;
}

// Whether a fall of the cost is worth a report in the middle of a descent.
static inline bool cost_has_fallen(uint64_t reported, uint64_t cost) {
  return cost < reported - reported / 128;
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
  if (cnf->cardinalities > 0)
    hash = cnf_hash_words(hash, cnf->bounds, cnf->cardinalities);
  for (uint32_t i = 0; cnf->weights != NULL && i <= cnf->soft_clauses; i++)
    hash = random_derive(hash, i < cnf->soft_clauses ? cnf->weights[i] : i);
  for (uint32_t variable = 0; start != NULL && variable < cnf->variables; variable++)
    hash = random_mix(hash + start[variable]);
  return hash;
}
