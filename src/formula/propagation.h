// Unit propagation over the hard constraints, in linear time. This is plain C, as exported
// solvers carry it.
#pragma once

#include "formula/cnf.h"

#include <stdlib.h>

// In a partial assignment, beside 0 and 1.
enum { VALUE_OPEN = 2 };

typedef struct {
  Cnf cnf;
  uint32_t *first;   // Literal l is in clauses[first[l]] up to clauses[first[l + 1]].
  uint32_t *clauses; // A clause is listed once for a literal that it repeats.
  // For each clause, its different literals that have not been propagated false. For a cardinality
  // constraint, 1 more than it can still spare.
  uint32_t *open;
  uint8_t *values; // The caller's partial assignment.
  Literal *trail;  // The true literals, in the order in which they became so.
  uint32_t trail_size, propagated;
  bool conflict; // Some clause is broken.
} Propagation;

static inline void propagation_file(Propagation *state, Literal literal, uint32_t clause,
                                    bool filing) {
  if (filing)
    state->clauses[--state->first[literal]] = clause;
  else
    state->first[literal]++;
}

// A parity clause is filed under both literals of each variable that it holds an odd number of
// times. `is_odd` is all 0, before and after.
static inline void propagation_index_parities(Propagation *state, uint32_t *is_odd, bool filing) {
  const Cnf *cnf = &state->cnf;
  for (uint32_t clause = cnf_first_parity(cnf); clause < cnf_hard_clauses(cnf); clause++) {
    for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++)
      is_odd[cnf->literals[i] / 2] ^= 1;
    for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++) {
      const Literal literal = cnf->literals[i];
      if (!is_odd[literal / 2])
        continue;
      is_odd[literal / 2] = 0;
      propagation_file(state, literal, clause, filing);
      propagation_file(state, literal ^ 1, clause, filing);
      state->open[clause] += filing;
    }
  }
}

static inline void propagation_index_cardinalities(Propagation *state, bool filing) {
  const Cnf *cnf = &state->cnf;
  for (uint32_t clause = cnf_ordinary_clauses(cnf); clause < cnf_first_parity(cnf); clause++) {
    for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++)
      propagation_file(state, cnf->literals[i], clause, filing);
    state->open[clause] =
        cnf->starts[clause + 1] - cnf->starts[clause] + 1 - cnf_bound(cnf, clause);
  }
}

// A counting sort: the first pass counts each literal's clauses, and the second files them.
static inline bool propagation_index(Propagation *state, bool filing) {
  const Cnf cnf = state->cnf;
  uint32_t *seen_in = calloc(2 * (size_t)cnf.variables + 1, sizeof *seen_in);
  if (seen_in == NULL)
    return false;
  propagation_index_parities(state, seen_in, filing);
  propagation_index_cardinalities(state, filing);
  for (uint32_t clause = 0; clause < cnf_ordinary_clauses(&cnf); clause++) {
    for (uint32_t i = cnf.starts[clause]; i < cnf.starts[clause + 1]; i++) {
      const Literal literal = cnf.literals[i];
      if (seen_in[literal] == clause + 1)
        continue;
      seen_in[literal] = clause + 1;
      propagation_file(state, literal, clause, filing);
      state->open[clause] += filing;
    }
  }
  free(seen_in);
  for (size_t literal = 0; !filing && literal < 2 * (size_t)cnf.variables; literal++)
    state->first[literal + 1] += state->first[literal];
  return true;
}

static inline bool propagation_is_false(const Propagation *state, Literal literal) {
  return state->values[literal / 2] == literal % 2;
}

// Makes the literal true, unless its variable has a value. propagation_run() follows it up.
static inline void propagation_assign(Propagation *state, Literal literal) {
  if (state->values[literal / 2] != VALUE_OPEN)
    return;
  state->values[literal / 2] = literal % 2 == 0;
  state->trail[state->trail_size++] = literal;
}

// In the exclusive or of the open literals, pairs of one variable leave only their signs. Adding 2
// to each tells the first variable from none.
static inline bool propagation_satisfy_parity(Propagation *state, uint32_t clause) {
  const Cnf *cnf = &state->cnf;
  uint32_t rest = 0;
  for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++) {
    const Literal literal = cnf->literals[i];
    if (!propagation_is_false(state, literal))
      rest ^= state->values[literal / 2] == VALUE_OPEN ? literal + 2 : 1;
  }
  if (rest >= 2)
    propagation_assign(state, rest - 2);
  return rest != 0;
}

static inline bool propagation_satisfy_cardinality(Propagation *state, uint32_t clause) {
  const Cnf *cnf = &state->cnf;
  uint32_t possible = 0;
  for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++)
    possible += !propagation_is_false(state, cnf->literals[i]);
  for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++)
    propagation_assign(state, cnf->literals[i]);
  return possible >= cnf_bound(cnf, clause);
}

// For a constraint with no literal to spare. Returns false if it is broken.
static inline bool propagation_satisfy(Propagation *state, uint32_t clause) {
  const Cnf *cnf = &state->cnf;
  if (clause >= cnf_ordinary_clauses(cnf))
    return clause < cnf_first_parity(cnf) ? propagation_satisfy_cardinality(state, clause)
                                          : propagation_satisfy_parity(state, clause);
  for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++) {
    if (propagation_is_false(state, cnf->literals[i]))
      continue;
    propagation_assign(state, cnf->literals[i]);
    return true;
  }
  return false;
}

// Fixes all that the values so far imply. It notes a conflict and goes on, and never changes a
// value, so a start that breaks some clauses is still filled in elsewhere.
static inline void propagation_run(Propagation *state) {
  while (state->propagated < state->trail_size) {
    const Literal falsified = state->trail[state->propagated++] ^ 1;
    for (uint32_t i = state->first[falsified]; i < state->first[falsified + 1]; i++)
      if (--state->open[state->clauses[i]] <= 1 && !propagation_satisfy(state, state->clauses[i]))
        state->conflict = true;
  }
}

// Propagates the unit clauses and `values`, which holds 0, 1 or VALUE_OPEN for each variable and
// gets those that are fixed. Returns false if there is no memory; propagation_end() is due either
// way.
static inline bool propagation_begin(Propagation *state, const Cnf *cnf, uint8_t *values) {
  const uint32_t hard = cnf_hard_clauses(cnf);
  const size_t filed = 2 * (size_t)cnf->starts[hard] - cnf->starts[cnf_first_parity(cnf)];
  *state = (Propagation){.cnf = *cnf,
                         .first = calloc(2 * (size_t)cnf->variables + 1, sizeof(uint32_t)),
                         .clauses = calloc(filed + 1, sizeof(uint32_t)),
                         .open = calloc((size_t)cnf->clauses + 1, sizeof(uint32_t)),
                         .trail = calloc((size_t)cnf->variables + 1, sizeof(Literal))};
  state->values = values;
  if (state->first == NULL || state->clauses == NULL || state->open == NULL ||
      state->trail == NULL || !propagation_index(state, false) || !propagation_index(state, true))
    return false;
  for (uint32_t variable = 0; variable < cnf->variables; variable++)
    if (values[variable] != VALUE_OPEN)
      state->trail[state->trail_size++] = 2 * variable + !values[variable];
  for (uint32_t clause = 0; clause < hard; clause++)
    if (state->open[clause] <= 1 && !propagation_satisfy(state, clause))
      state->conflict = true;
  propagation_run(state);
  return true;
}

static inline void propagation_end(Propagation *state) {
  free(state->first);
  free(state->clauses);
  free(state->open);
  free(state->trail);
}

// Whether propagation from `values` has anything to begin with. If not, it needs no index.
static inline bool propagation_has_work(const Cnf *cnf, const uint8_t *values) {
  for (uint32_t variable = 0; variable < cnf->variables; variable++)
    if (values[variable] != VALUE_OPEN)
      return true;
  for (uint32_t clause = 0; clause < cnf_ordinary_clauses(cnf); clause++) {
    uint32_t i = cnf->starts[clause] + 1;
    while (i < cnf->starts[clause + 1] && cnf->literals[i] == cnf->literals[i - 1])
      i++;
    if (i >= cnf->starts[clause + 1])
      return true;
  }
  return cnf->parity_clauses + cnf->cardinalities > 0;
}

typedef enum { PROPAGATION_CONSISTENT, PROPAGATION_CONFLICT, PROPAGATION_NO_MEMORY } Propagated;

// All of the above in one call, with `values` as for propagation_begin().
static inline Propagated propagation_fix(const Cnf *cnf, uint8_t *values) {
  if (!propagation_has_work(cnf, values))
    return PROPAGATION_CONSISTENT;
  Propagation state;
  const bool done = propagation_begin(&state, cnf, values);
  propagation_end(&state);
  if (!done)
    return PROPAGATION_NO_MEMORY;
  return state.conflict ? PROPAGATION_CONFLICT : PROPAGATION_CONSISTENT;
}
