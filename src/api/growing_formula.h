// A formula to which constraints are added between searches. Start from `{0}`.
// Literals are as in DIMACS. Whatever fails adds nothing.
#pragma once

#include "formula/constraints.h"
#include "formula/formula.h"

typedef struct {
  Formula *settled; // May be NULL.
  Constraints added;
  uint32_t variables; // These count both parts.
  uint64_t constraints, literals, weight;
  bool ignores_start; // Set it to drop the one that an added formula stores.
} GrowingFormula;

void growing_clear(GrowingFormula *growing);

// Fails for a literal that is out of range, or 0. Else raises `variables` to the highest of them.
bool growing_check_literals(const int *literals, size_t count, uint32_t *variables, GError **error);

static inline Literal growing_literal(int literal) {
  return 2 * (uint32_t)(abs(literal) - 1) + (literal < 0);
}

// Each clause ends with a 0. They are soft if there are `weights`.
bool growing_add_clauses(GrowingFormula *growing, const int *literals, size_t length,
                         const uint64_t *weights, GError **error);
bool growing_add_cardinality(GrowingFormula *growing, const int *literals, size_t count,
                             int64_t bound, bool at_most, GError **error);
bool growing_add_parity(GrowingFormula *growing, const int *literals, size_t count, GError **error);

// Its name, start and known solution hold only as long as it is all that there is.
bool growing_add_formula(GrowingFormula *growing, Formula *formula, GError **error);

// All of it, and a unit clause for each of `units`, which are not kept. The caller owns the result.
Formula *growing_with_units(GrowingFormula *growing, const int *units, size_t count,
                            GError **error);
