// From the arguments of flipsmith_solve() to a formula.
#pragma once

#include "export/solver/interface.h"
#include "formula/cnf.h"

#include <stdlib.h>

typedef struct {
  int variables;
  const int *literals;
  size_t length;
  const FlipsmithOptions *options;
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

// `memory` has room for one number more than the arguments have.
static Cnf arguments_to_cnf(const Arguments *given, uint32_t *memory) {
  uint32_t *starts = memory;
  Literal *literals = memory + given->clauses + 1;
  uint32_t clauses = 0;
  uint32_t count = starts[0] = 0;
  for (size_t i = 0; i < given->length; i++) {
    const int literal = given->literals[i];
    if (literal == 0)
      starts[++clauses] = count;
    else
      literals[count++] = 2 * (uint32_t)(abs(literal) - 1) + (literal < 0);
  }
  return (Cnf){.variables = (uint32_t)given->variables,
               .clauses = clauses,
               .parity_clauses = (uint32_t)given->options->parity_clauses,
               .starts = starts,
               .literals = literals};
}
