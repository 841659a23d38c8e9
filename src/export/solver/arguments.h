// From the arguments of flipsmith_solve() and flipsmith_minimize() to a formula.
#pragma once

#include "export/solver/interface.h"
#include "formula/constraints.h"

#include <stdlib.h>

typedef struct {
  int variables;
  const int *literals;
  size_t length;
  const FlipsmithOptions *options;
  const FlipsmithCosts *costs;
  size_t clauses; // Found by arguments_check().
} Arguments;

static bool arguments_check(Arguments *given) {
  if (given->variables < 0 || given->variables > CNF_MAX_VARIABLES)
    return false;
  if (given->length > 0 && (given->literals == NULL || given->literals[given->length - 1] != 0))
    return false;
  for (size_t i = 0; i < given->length; i++) {
    if (given->literals[i] < -given->variables || given->literals[i] > given->variables)
      return false;
    given->clauses += given->literals[i] == 0;
  }
  const unsigned char *start = given->options->start;
  for (int variable = 0; start != NULL && variable < given->variables; variable++)
    if (start[variable] > 1)
      return false;
  return given->options->parity_clauses <= given->clauses && given->clauses <= CNF_MAX_CLAUSES &&
         given->length - given->clauses <= CNF_MAX_LITERALS;
}

// Returns false if the clause's weight or bound does not fit it.
static bool arguments_end_clause(const Arguments *given, size_t clause, Constraints *constraints) {
  const FlipsmithCosts *costs = given->costs;
  const uint64_t weight = costs->weights != NULL ? costs->weights[clause] : FLIPSMITH_HARD;
  const int bound = costs->bounds != NULL ? costs->bounds[clause] : 1;
  const bool is_parity = clause >= given->clauses - given->options->parity_clauses;
  if (weight != FLIPSMITH_HARD) {
    if (is_parity || bound != 1 || !constraints_take_weight(constraints, weight))
      return false;
    constraints_end_soft(constraints, weight);
  } else if (is_parity) {
    constraints_end_parity(constraints);
  } else if (bound != 1) {
    constraints_end_cardinality(constraints, bound, false);
  } else {
    constraints_end_clause(constraints);
  }
  return !is_parity || bound == 1;
}

// Follows arguments_check(), and may still find bad input.
static bool arguments_to_constraints(const Arguments *given, Constraints *constraints) {
  constraints->is_weighted = given->costs->weights != NULL;
  for (size_t i = 0, clause = 0; i < given->length; i++) {
    const int literal = given->literals[i];
    if (literal != 0)
      constraints_add(constraints, 2 * (uint32_t)(abs(literal) - 1) + (literal < 0));
    else if (!arguments_end_clause(given, clause++, constraints))
      return false;
  }
  return true;
}
