// Unit propagation, the only proof of unsatisfiability that the solver tries.
#pragma once

#include "engine/kernel/clauses.h"
#include "export/solver/interface.h"

#include <stdbool.h>
#include <stdlib.h>

typedef struct {
  uint32_t *falsified; // For each clause, its literals that can no longer make it hold.
  uint32_t *is_true;   // For each literal.
  uint32_t *trail;
  uint32_t trail_size;
} Propagation;

static void units_assign(Propagation *state, uint32_t literal) {
  if (!state->is_true[literal])
    state->trail[state->trail_size++] = literal;
  state->is_true[literal] = true;
}

static bool units_visit_parity(const Clauses *clauses, Propagation *state, uint32_t clause) {
  uint32_t odd = 0;
  const uint32_t *open = NULL;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++) {
    const uint32_t literal = clauses->literals[i];
    odd ^= state->is_true[literal];
    if (!state->is_true[literal] && !state->is_true[literal ^ 1])
      open = &clauses->literals[i];
  }
  if (open != NULL)
    units_assign(state, *open ^ odd);
  return open != NULL || odd;
}

// Returns false if the clause can no longer hold.
static bool units_visit(const Clauses *clauses, Propagation *state, uint32_t clause) {
  if (state->falsified[clause] + 1 < clauses->starts[clause + 1] - clauses->starts[clause])
    return true;
  if (clause >= clauses_ordinary(clauses))
    return units_visit_parity(clauses, state, clause);
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++) {
    const uint32_t literal = clauses->literals[i];
    if (state->is_true[literal ^ 1])
      continue;
    units_assign(state, literal);
    return true;
  }
  return false;
}

static bool units_follow(const Clauses *clauses, Propagation *state, const uint32_t *range) {
  for (uint32_t i = range[0]; i < range[1]; i++) {
    state->falsified[clauses->occurrences[i]]++;
    if (!units_visit(clauses, state, clauses->occurrences[i]))
      return false;
  }
  return true;
}

// FLIPSMITH_UNSATISFIABLE on a conflict, else FLIPSMITH_UNKNOWN or FLIPSMITH_NO_MEMORY.
static int units_propagate(const Clauses *clauses) {
  uint32_t *memory = calloc(3 * (size_t)clauses->variables + clauses->count + 1, sizeof *memory);
  if (memory == NULL)
    return FLIPSMITH_NO_MEMORY;
  uint32_t *trail = memory + clauses->count;
  Propagation state = {memory, trail + clauses->variables, trail, 0};
  bool consistent = true;
  for (uint32_t clause = 0; consistent && clause < clauses->count; clause++)
    consistent = units_visit(clauses, &state, clause);
  for (uint32_t next = 0; consistent && next < state.trail_size; next++)
    consistent = units_follow(clauses, &state, &clauses->occurrence_starts[trail[next] ^ 1]) &&
                 (clauses->parity_count == 0 ||
                  units_follow(clauses, &state, clauses_parity_starts(clauses, trail[next] / 2)));
  free(memory);
  return consistent ? FLIPSMITH_UNKNOWN : FLIPSMITH_UNSATISFIABLE;
}
