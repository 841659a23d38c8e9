#include "api/growing_formula.h"

#include "base/error.h"
#include "formula/builder.h"

#include <inttypes.h>

static const char NAME[] = "the formula";

// What one call is about to add.
typedef struct {
  uint32_t variables;
  uint64_t constraints, literals, weight;
} Addition;

void growing_clear(GrowingFormula *growing) {
  formula_unref(growing->settled);
  constraints_clear(&growing->added);
}

static bool check_literal(const int *literals, size_t index, uint32_t *variables, GError **error) {
  const int literal = literals[index];
  if (literal < -CNF_MAX_VARIABLES || literal > CNF_MAX_VARIABLES)
    return error_set(error, ERROR_INPUT,
                     "the literal %d, at index %zu, is over the limit of %d variables", literal,
                     index, CNF_MAX_VARIABLES);
  *variables = MAX(*variables, (uint32_t)abs(literal));
  return true;
}

static bool check_array(const int *literals, size_t count, GError **error) {
  return literals != NULL || count == 0 ||
         error_set(error, ERROR_USAGE, "the literals are NULL, but their number is %zu", count);
}

bool growing_check_literals(const int *literals, size_t count, uint32_t *variables,
                            GError **error) {
  if (!check_array(literals, count, error))
    return false;
  uint32_t highest = *variables;
  for (size_t i = 0; i < count; i++) {
    if (literals[i] == 0)
      return error_set(error, ERROR_INPUT, "0, at index %zu, is no literal; variables count from 1",
                       i);
    if (!check_literal(literals, i, &highest, error))
      return false;
  }
  *variables = highest;
  return true;
}

static bool check_room(const GrowingFormula *growing, const Addition *addition, GError **error) {
  if (growing->constraints + addition->constraints > CNF_MAX_CLAUSES)
    return error_set(error, ERROR_INPUT, "that is over the limit of %d constraints",
                     CNF_MAX_CLAUSES);
  if (growing->literals + addition->literals > CNF_MAX_LITERALS)
    return error_set(error, ERROR_INPUT, "that is over the limit of %d literals", CNF_MAX_LITERALS);
  return addition->weight < COST_INFEASIBLE - growing->weight ||
         error_set(error, ERROR_INPUT, "all weights together are over the limit of %" PRIu64,
                   COST_INFEASIBLE - 1);
}

static bool admit(GrowingFormula *growing, const Addition *addition, GError **error) {
  if (!check_room(growing, addition, error))
    return false;
  growing->variables = MAX(growing->variables, addition->variables);
  growing->constraints += addition->constraints;
  growing->literals += addition->literals;
  growing->weight += addition->weight;
  return true;
}

static void add_weight(Addition *addition, uint64_t weight) {
  addition->weight += MIN(weight, COST_INFEASIBLE - addition->weight);
}

static bool measure_clauses(Addition *addition, const int *literals, size_t length,
                            const uint64_t *weights, GError **error) {
  if (!check_array(literals, length, error))
    return false;
  if (length > 0 && literals[length - 1] != 0)
    return error_set(error, ERROR_INPUT, "the last clause does not end with a 0");
  for (size_t i = 0; i < length; i++) {
    if (!check_literal(literals, i, &addition->variables, error))
      return false;
    addition->constraints += literals[i] == 0;
  }
  addition->literals = length - addition->constraints;
  for (size_t i = 0; weights != NULL && i < addition->constraints; i++) {
    if (weights[i] > CNF_MAX_WEIGHT)
      return error_set(error, ERROR_INPUT,
                       "the weight %" PRIu64 ", at index %zu, is over the limit of %" PRIu64,
                       weights[i], i, CNF_MAX_WEIGHT);
    add_weight(addition, weights[i]);
  }
  return true;
}

bool growing_add_clauses(GrowingFormula *growing, const int *literals, size_t length,
                         const uint64_t *weights, GError **error) {
  Addition addition = {0};
  if (!measure_clauses(&addition, literals, length, weights, error) ||
      !admit(growing, &addition, error))
    return false;
  for (size_t i = 0; i < length; i++) {
    if (literals[i] != 0)
      constraints_add(&growing->added, growing_literal(literals[i]));
    else if (weights != NULL)
      constraints_end_soft(&growing->added, *weights++);
    else
      constraints_end_clause(&growing->added);
  }
  return true;
}

// Leaves the constraint open.
static bool begin_one(GrowingFormula *growing, const int *literals, size_t count, GError **error) {
  Addition addition = {.constraints = 1, .literals = count};
  if (!growing_check_literals(literals, count, &addition.variables, error) ||
      !admit(growing, &addition, error))
    return false;
  for (size_t i = 0; i < count; i++)
    constraints_add(&growing->added, growing_literal(literals[i]));
  return true;
}

bool growing_add_cardinality(GrowingFormula *growing, const int *literals, size_t count,
                             int64_t bound, bool at_most, GError **error) {
  if (!begin_one(growing, literals, count, error))
    return false;
  constraints_end_cardinality(&growing->added, bound, at_most);
  return true;
}

bool growing_add_parity(GrowingFormula *growing, const int *literals, size_t count,
                        GError **error) {
  if (!begin_one(growing, literals, count, error))
    return false;
  constraints_end_parity(&growing->added);
  return true;
}

bool growing_add_formula(GrowingFormula *growing, Formula *formula, GError **error) {
  const bool is_first = growing->constraints == 0 && growing->settled == NULL;
  Addition addition = {formula->variables, formula->clauses,
                       .literals = formula->starts[formula->clauses]};
  for (uint32_t i = 0; i < formula->soft_clauses; i++)
    add_weight(&addition, formula->weights[i]);
  if (!admit(growing, &addition, error))
    return false;
  if (is_first)
    growing->settled = formula_ref(formula);
  else
    constraints_add_formula(&growing->added, formula);
  return true;
}

// Constraints of one kind keep their order, so the formula is the one that a file would give.
static void settle(GrowingFormula *growing) {
  const Formula *old = growing->settled;
  if (old != NULL && old->variables == growing->variables && old->clauses == growing->constraints &&
      !growing->added.is_weighted && (old->start == NULL || !growing->ignores_start))
    return;
  Formula *formula = constraints_finish(&growing->added, NAME, growing->variables);
  if (old != NULL) {
    Constraints all = {0};
    constraints_add_formula(&all, old);
    constraints_add_formula(&all, formula);
    formula_unref(formula);
    formula_unref(growing->settled);
    formula = constraints_finish(&all, NAME, growing->variables);
  }
  growing->settled = formula;
}

Formula *growing_with_units(GrowingFormula *growing, const int *units, size_t count,
                            GError **error) {
  if (!check_room(growing, &(Addition){.constraints = count, .literals = count}, error) ||
      !growing_check_literals(units, count, &growing->variables, error))
    return NULL;
  settle(growing);
  if (count == 0)
    return formula_ref(growing->settled);
  Constraints all = {0};
  constraints_add_formula(&all, growing->settled);
  for (size_t i = 0; i < count; i++) {
    constraints_add(&all, growing_literal(units[i]));
    constraints_end_clause(&all);
  }
  return constraints_finish(&all, NAME, growing->variables);
}
