// From a formula as it was given to the tables that the kernels read. Both flipsmith and exported
// solvers build theirs here.
#pragma once

#include "engine/kernel/occurrences.h"
#include "formula/cnf.h"

#include <stdlib.h>
#include <string.h>

// As calloc(). Its memory goes back by free().
typedef void *Allocate(size_t count, size_t size);

// Copies clause `c` without repeats to `out`, if given, and returns its length; 0 for a tautology.
// `seen` remembers for each literal the last clause that held it.
static inline uint32_t prepare_clause(const Cnf *cnf, uint32_t c, uint32_t *seen, uint32_t *out) {
  uint32_t length = 0;
  for (uint32_t i = cnf->starts[c], end = cnf->starts[c + 1]; i < end; i++) {
    const Literal literal = cnf->literals[i];
    if (seen[literal ^ 1] == c + 1)
      return 0;
    if (seen[literal] == c + 1)
      continue;
    seen[literal] = c + 1;
    if (out != NULL)
      out[length] = literal;
    length++;
  }
  return length;
}

// The same for a parity clause, in which two literals of a variable cancel and leave their signs.
// `*holds` tells a tautology from an empty clause. `is_odd` is all 0, before and after.
static inline uint32_t prepare_parity_clause(const Cnf *cnf, uint32_t c, uint32_t *is_odd,
                                             uint32_t *out, bool *holds) {
  uint32_t negations = 0;
  for (uint32_t i = cnf->starts[c]; i < cnf->starts[c + 1]; i++) {
    is_odd[cnf->literals[i] / 2] ^= 1;
    negations ^= cnf->literals[i] & 1;
  }
  uint32_t length = 0;
  for (uint32_t i = cnf->starts[c]; i < cnf->starts[c + 1]; i++) {
    const uint32_t variable = cnf->literals[i] / 2;
    if (is_odd[variable]) {
      out[length] = 2 * variable + (length == 0 ? negations : 0);
      length++;
    }
    is_odd[variable] = 0;
  }
  *holds = negations == 1;
  return length;
}

// The same for a cardinality constraint, in which opposite literals cancel and lower `*bound`.
// `copies` is all 0, before and after.
static inline uint32_t prepare_cardinality(const Cnf *cnf, uint32_t c, uint32_t *copies,
                                           uint32_t *out, uint32_t *bound) {
  *bound = cnf_bound(cnf, c);
  for (uint32_t i = cnf->starts[c]; i < cnf->starts[c + 1]; i++) {
    const Literal literal = cnf->literals[i];
    if (copies[literal ^ 1] == 0) {
      copies[literal]++;
    } else {
      copies[literal ^ 1]--;
      *bound -= *bound > 0;
    }
  }
  uint32_t length = 0;
  for (uint32_t i = cnf->starts[c]; i < cnf->starts[c + 1]; i++)
    for (const Literal literal = cnf->literals[i]; copies[literal] > 0; copies[literal]--)
      out[length++] = literal;
  return length;
}

// Copies the constraint to `out` and returns its length, or 0 if it is dropped.
static inline uint32_t prepare_constraint(Clauses *clauses, const Cnf *cnf, uint32_t c,
                                          uint32_t *scratch, uint32_t *out) {
  const ConstraintKind kind = cnf_kind(cnf, c);
  const uint32_t index = clauses->count - clauses->firsts[kind];
  if (kind == CONSTRAINT_PARITY) {
    bool holds = false;
    const uint32_t length = prepare_parity_clause(cnf, c, scratch, out, &holds);
    clauses->empty += length == 0 && !holds;
    return length;
  }
  if (kind == CONSTRAINT_CARDINALITY) {
    const uint32_t length = prepare_cardinality(cnf, c, scratch, out, &clauses->bounds[index]);
    for (uint32_t i = 1; i < length; i++)
      clauses->has_repeats |= out[i] == out[i - 1];
    clauses->empty += clauses->bounds[index] > length;
    return clauses->bounds[index] > length || clauses->bounds[index] == 0 ? 0 : length;
  }
  if (kind == CONSTRAINT_CLAUSE)
    clauses->empty += cnf->starts[c + 1] == cnf->starts[c];
  else if ((clauses->weights[index] = cnf_weight(cnf, c)) == 0)
    return 0;
  return prepare_clause(cnf, c, scratch, out);
}

// Whether the formula's own arrays can serve as they are.
static inline bool prepare_is_clean(const Cnf *cnf, uint32_t *seen) {
  if (cnf_ordinary_clauses(cnf) < cnf->clauses)
    return false;
  for (uint32_t c = 0; c < cnf->clauses; c++) {
    const uint32_t length = cnf->starts[c + 1] - cnf->starts[c];
    if (length == 0 || prepare_clause(cnf, c, seen, NULL) != length)
      return false;
  }
  return true;
}

static inline bool prepare_clean_copy(Clauses *clauses, const Cnf *cnf, uint32_t *seen,
                                      Allocate *allocate) {
  uint32_t *starts = allocate((size_t)cnf->clauses + 1 + cnf->starts[cnf->clauses], sizeof *starts);
  clauses->starts = clauses->copy = starts;
  clauses->bounds = allocate((size_t)cnf->cardinalities + 1, sizeof *clauses->bounds);
  clauses->weights = allocate((size_t)cnf->soft_clauses + 1, sizeof *clauses->weights);
  if (starts == NULL || clauses->bounds == NULL || clauses->weights == NULL)
    return false;
  uint32_t *literals = starts + cnf->clauses + 1;
  clauses->literals = literals;
  clauses->count = 0;
  uint32_t c = 0;
  for (ConstraintKind kind = CONSTRAINT_CLAUSE; kind <= CONSTRAINT_SOFT; kind++) {
    memset(seen, 0, 2 * (size_t)cnf->variables * sizeof *seen);
    for (; c < cnf->clauses && cnf_kind(cnf, c) == kind; c++) {
      const uint32_t start = starts[clauses->count];
      const uint32_t length = prepare_constraint(clauses, cnf, c, seen, literals + start);
      starts[clauses->count + 1] = start + length;
      clauses->count += length > 0;
    }
    clauses->firsts[kind + 1] = clauses->count;
  }
  return true;
}

static inline void prepare_weights(Clauses *clauses) {
  const uint32_t count = clauses_count_of(clauses, CONSTRAINT_SOFT);
  uint64_t total = 0;
  uint64_t lowest = UINT64_MAX;
  uint64_t highest = 0;
  for (uint32_t i = 0; i < count; i++) {
    total += clauses->weights[i];
    lowest = clauses->weights[i] < lowest ? clauses->weights[i] : lowest;
    highest = clauses->weights[i] > highest ? clauses->weights[i] : highest;
  }
  clauses->coarseness = total >> 62 != 0 ? 2 : 0;
  clauses->mean_weight = count > 0 ? (double)(total >> clauses->coarseness) / count : 1;
  clauses->weight_spread = count > 0 ? (double)highest / (double)lowest : 1;
}

static inline bool prepare_literals(Clauses *clauses, const Cnf *cnf, Allocate *allocate) {
  uint32_t *seen = allocate(2 * (size_t)cnf->variables + 1, sizeof *seen);
  const bool done = seen != NULL && (prepare_is_clean(cnf, seen) ||
                                     prepare_clean_copy(clauses, cnf, seen, allocate));
  free(seen);
  return done;
}

static inline bool prepare_occurrences(Clauses *clauses, Allocate *allocate) {
  for (ConstraintKind kind = CONSTRAINT_CLAUSE; kind <= CONSTRAINT_SOFT; kind++) {
    const bool listed = kind == CONSTRAINT_CLAUSE || clauses_count_of(clauses, kind) > 0;
    clauses->first_lists[kind + 1] = clauses->first_lists[kind] + listed * 2 * clauses->variables;
  }
  clauses->occurrence_starts = allocate((size_t)clauses_list_count(clauses) + 1, sizeof(uint32_t));
  clauses->occurrences = allocate((size_t)clauses->starts[clauses->count] + 1, sizeof(uint32_t));
  if (clauses->occurrence_starts == NULL || clauses->occurrences == NULL)
    return false;
  occurrences_index(clauses);
  return true;
}

static inline bool prepare_partners(Clauses *clauses, Allocate *allocate) {
  const size_t count = occurrences_count_partners(clauses);
  if (count == 0)
    return true;
  clauses->partner_starts = allocate(2 * (size_t)clauses->variables + 1, sizeof(uint32_t));
  clauses->partners = allocate(count, sizeof(uint32_t));
  if (clauses->partner_starts == NULL || clauses->partners == NULL)
    return false;
  occurrences_index_partners(clauses);
  return true;
}

// Builds all but the BitTables. The formula's arrays must outlast `clauses`. Returns false if
// there is no memory; prepare_release() is due either way.
static inline bool prepare_clauses(Clauses *clauses, const Cnf *cnf, Allocate *allocate) {
  *clauses = (Clauses){.variables = cnf->variables,
                       .count = cnf->clauses,
                       .starts = cnf->starts,
                       .literals = cnf->literals,
                       .is_weighted = cnf->weights != NULL,
                       .fixed_cost = cnf_fixed_cost(cnf)};
  for (ConstraintKind kind = CONSTRAINT_CLAUSE; kind <= CONSTRAINT_SOFT; kind++)
    clauses->firsts[kind + 1] = cnf->clauses;
  if (!prepare_literals(clauses, cnf, allocate))
    return false;
  prepare_weights(clauses);
  return prepare_occurrences(clauses, allocate) && prepare_partners(clauses, allocate);
}

static inline void prepare_release(Clauses *clauses) {
  free(clauses->copy);
  free(clauses->bounds);
  free(clauses->weights);
  free(clauses->occurrence_starts);
  free(clauses->occurrences);
  free(clauses->partner_starts);
  free(clauses->partners);
}
