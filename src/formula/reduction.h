// What is left of a formula once some variables are fixed, and the way back. This is plain C, as
// exported solvers carry it.
//
// The variables that are left keep their order, so `fixed` alone says how they were renumbered:
//
//   fixed    1  open  0  open  open      one entry for each variable of the input
//   left         0        1     2
#pragma once

#include "formula/constraints.h"
#include "formula/propagation.h"

typedef struct {
  uint32_t variables; // Of the input.
  uint8_t *fixed;     // 0, 1 or VALUE_OPEN for each of those.

  // From reduction_apply().
  Cnf left;
  Constraints constraints; // The memory of `left`.
  uint8_t *start;          // NULL, or the start of the variables that are left.
} Reduction;

// Fixes what the unit clauses imply. reduction_clear() is due whatever this returns.
static inline Propagated reduction_begin(Reduction *reduction, const Cnf *cnf) {
  *reduction =
      (Reduction){.variables = cnf->variables, .fixed = malloc((size_t)cnf->variables + 1)};
  if (reduction->fixed == NULL)
    return PROPAGATION_NO_MEMORY;
  return propagation_fix(cnf, memset(reduction->fixed, VALUE_OPEN, cnf->variables));
}

static inline void reduction_clear(Reduction *reduction) {
  free(reduction->fixed);
  free(reduction->start);
  constraints_clear(&reduction->constraints);
}

static inline bool reduction_fixes_any(const Reduction *reduction) {
  for (uint32_t variable = 0; variable < reduction->variables; variable++)
    if (reduction->fixed[variable] != VALUE_OPEN)
      return true;
  return false;
}

// Why a search of what is left would answer another question, or NULL. Either array may be NULL.
static inline const char *reduction_obstacle(const Reduction *reduction, const uint8_t *start,
                                             const uint8_t *solution) {
  if (solution != NULL && reduction_fixes_any(reduction))
    return "it would change the distances to the known solution";
  for (uint32_t variable = 0; start != NULL && variable < reduction->variables; variable++)
    if (reduction->fixed[variable] == !start[variable])
      return "it would change the start, which contradicts unit propagation";
  return NULL;
}

// Copies the open literals under their old numbers, and sets `occurs` for their variables, unless
// the constraint holds already. As there was no conflict, a parity clause with no open variable
// does. A soft clause may be left empty, and so keeps its share of the cost.
static inline void reduction_copy(Reduction *reduction, const Cnf *cnf, uint32_t clause,
                                  uint32_t *occurs) {
  const Literal *const first = cnf->literals + cnf->starts[clause];
  const Literal *const end = cnf->literals + cnf->starts[clause + 1];
  uint32_t true_literals = 0;
  bool is_open = false;
  for (const Literal *literal = first; literal < end; literal++) {
    is_open |= reduction->fixed[*literal / 2] == VALUE_OPEN;
    true_literals += reduction->fixed[*literal / 2] == (*literal % 2 == 0);
  }
  if (cnf_kind(cnf, clause) == CONSTRAINT_PARITY ? !is_open
                                                 : true_literals >= cnf_bound(cnf, clause))
    return;
  for (const Literal *literal = first; literal < end; literal++) {
    if (reduction->fixed[*literal / 2] == VALUE_OPEN) {
      constraints_add(&reduction->constraints, *literal);
      occurs[*literal / 2] = 1;
    }
  }
  constraints_end_like(&reduction->constraints, cnf, clause, true_literals);
}

// `numbers` comes in as `occurs`. A variable that is in no clause any more is fixed too.
static inline void reduction_renumber(Reduction *reduction, const uint8_t *start,
                                      uint32_t *numbers) {
  for (uint32_t variable = 0; variable < reduction->variables; variable++) {
    if (numbers[variable] != 0) {
      numbers[variable] = reduction->left.variables++;
      if (start != NULL)
        reduction->start[numbers[variable]] = start[variable];
    } else if (reduction->fixed[variable] == VALUE_OPEN) {
      reduction->fixed[variable] = start != NULL ? start[variable] : 0;
    }
  }
  Numbers *literals = &constraints_clauses(&reduction->constraints)->literals;
  for (uint32_t i = 0; i < literals->count; i++)
    literals->items[i] = 2 * numbers[literals->items[i] / 2] + literals->items[i] % 2;
}

// Follows a consistent reduction_begin(): drops the clauses that hold and the literals that are
// false. `start` may be NULL. Returns false if there is no memory.
static inline bool reduction_apply(Reduction *reduction, const Cnf *cnf, const uint8_t *start) {
  uint32_t *numbers = calloc((size_t)cnf->variables + 1, sizeof *numbers);
  reduction->start = start != NULL ? calloc((size_t)cnf->variables + 1, 1) : NULL;
  bool done = numbers != NULL && (start == NULL || reduction->start != NULL);
  for (uint32_t clause = 0; done && clause < cnf->clauses; clause++)
    reduction_copy(reduction, cnf, clause, numbers);
  reduction->constraints.is_weighted = cnf->weights != NULL;
  done = done && constraints_seal(&reduction->constraints, 0, &reduction->left);
  if (done)
    reduction_renumber(reduction, start, numbers);
  free(numbers);
  return done;
}

// Spreads the first values, of the variables that are left, over those of the input. The result
// has the same cost.
static inline void reduction_restore(const Reduction *reduction, uint8_t *values) {
  uint32_t left = reduction->left.variables;
  for (uint32_t variable = reduction->variables; variable-- > 0;) {
    const uint8_t fixed = reduction->fixed[variable];
    values[variable] = fixed == VALUE_OPEN ? values[--left] : fixed;
  }
}

// The other way: moves the values of the variables that are left to the front.
static inline void reduction_project(const Reduction *reduction, uint8_t *values) {
  for (uint32_t variable = 0, left = 0; variable < reduction->variables; variable++)
    if (reduction->fixed[variable] == VALUE_OPEN)
      values[left++] = values[variable];
}
