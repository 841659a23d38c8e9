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

// Whether the formula's own arrays can serve as they are.
static inline bool prepare_is_clean(const Cnf *cnf, uint32_t *seen) {
  if (cnf->parity_clauses > 0)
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
  if (starts == NULL)
    return false;
  uint32_t *literals = starts + cnf->clauses + 1;
  uint32_t count = 0;
  memset(seen, 0, 2 * (size_t)cnf->variables * sizeof *seen);
  for (uint32_t c = 0; c < cnf_ordinary_clauses(cnf); c++) {
    const uint32_t length = prepare_clause(cnf, c, seen, literals + starts[count]);
    clauses->empty += cnf->starts[c + 1] == cnf->starts[c];
    starts[count + 1] = starts[count] + length;
    count += length > 0;
  }
  memset(seen, 0, cnf->variables * sizeof *seen);
  for (uint32_t c = cnf_ordinary_clauses(cnf); c < cnf->clauses; c++) {
    bool holds = false;
    const uint32_t length = prepare_parity_clause(cnf, c, seen, literals + starts[count], &holds);
    clauses->empty += length == 0 && !holds;
    starts[count + 1] = starts[count] + length;
    count += length > 0;
    clauses->parity_count += length > 0;
  }
  clauses->count = count;
  clauses->starts = clauses->copy = starts;
  clauses->literals = literals;
  return true;
}

static inline bool prepare_literals(Clauses *clauses, const Cnf *cnf, Allocate *allocate) {
  uint32_t *seen = allocate(2 * (size_t)cnf->variables + 1, sizeof *seen);
  const bool done = seen != NULL && (prepare_is_clean(cnf, seen) ||
                                     prepare_clean_copy(clauses, cnf, seen, allocate));
  free(seen);
  return done;
}

static inline bool prepare_occurrences(Clauses *clauses, Allocate *allocate) {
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
                       .literals = cnf->literals};
  return prepare_literals(clauses, cnf, allocate) && prepare_occurrences(clauses, allocate) &&
         prepare_partners(clauses, allocate);
}

static inline void prepare_release(Clauses *clauses) {
  free(clauses->copy);
  free(clauses->occurrence_starts);
  free(clauses->occurrences);
  free(clauses->partner_starts);
  free(clauses->partners);
}
