// Fills in a partial assignment, in linear time and with no random choice. This is plain C, as
// exported solvers carry it.
#pragma once

#include "formula/propagation.h"

#include <string.h>

// A clause counts twice as much as one with a literal more to spare, up to this many.
enum { COMPLETION_LONG_CLAUSE = 24 };

// What the literal would do for the clauses that do not hold yet. A parity clause counts the same
// for both literals of a variable, so it is left to the propagation.
static inline uint64_t completion_merit(const Propagation *state, const bool *holds,
                                        Literal literal) {
  uint64_t merit = 0;
  for (uint32_t i = state->first[literal]; i < state->first[literal + 1]; i++) {
    const uint32_t open = state->open[state->clauses[i]];
    if (!holds[state->clauses[i]])
      merit += open < COMPLETION_LONG_CLAUSE ? 1U << (COMPLETION_LONG_CLAUSE - open) : 1;
  }
  return merit;
}

// `holds` is false for every clause.
static inline void completion_choose(Propagation *state, bool *holds) {
  uint32_t marked = 0;
  for (uint32_t variable = 0; variable < state->cnf.variables; variable++) {
    if (state->values[variable] != VALUE_OPEN)
      continue;
    for (; marked < state->trail_size; marked++) {
      const Literal literal = state->trail[marked];
      for (uint32_t i = state->first[literal]; i < state->first[literal + 1]; i++)
        holds[state->clauses[i]] = cnf_bound(&state->cnf, state->clauses[i]) <= 1;
    }
    const bool negative = completion_merit(state, holds, 2 * variable + 1) >=
                          completion_merit(state, holds, 2 * variable);
    propagation_assign(state, 2 * variable + negative);
    propagation_run(state);
  }
}

// Replaces each VALUE_OPEN: by unit propagation, and where that ends by the better value of the
// next open variable. The given values stay, even if they break clauses. Returns false if there is
// no memory.
static inline bool completion_fill(const Cnf *cnf, uint8_t *values) {
  if (memchr(values, VALUE_OPEN, cnf->variables) == NULL)
    return true;
  Propagation state;
  bool *holds = calloc((size_t)cnf->clauses + 1, sizeof *holds);
  const bool ready = propagation_begin(&state, cnf, values) && holds != NULL;
  if (ready)
    completion_choose(&state, holds);
  propagation_end(&state);
  free(holds);
  return ready;
}
