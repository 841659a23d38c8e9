#include "formula/formula.h"

#include "base/error.h"

static void take_fingerprint(Formula *formula) {
  const Cnf cnf = formula_cnf(formula);
  formula->fingerprint = cnf_fingerprint(&cnf, formula->start);
}

Formula *formula_new_take_all(const char *name, const Cnf *cnf) {
  Formula *formula = g_atomic_rc_box_new(Formula);
  *formula = (Formula){.name = g_strdup(name),
                       .variables = cnf->variables,
                       .clauses = cnf->clauses,
                       .cardinalities = cnf->cardinalities,
                       .parity_clauses = cnf->parity_clauses,
                       .soft_clauses = cnf->soft_clauses,
                       .starts = (uint32_t *)cnf->starts,
                       .literals = (Literal *)cnf->literals,
                       .bounds = (uint32_t *)cnf->bounds,
                       .weights = (uint64_t *)cnf->weights};
  take_fingerprint(formula);
  return formula;
}

Formula *formula_new_take(const char *name, uint32_t variables, uint32_t clauses, uint32_t *starts,
                          Literal *literals) {
  return formula_new_take_all(name,
                              &(Cnf){variables, clauses, .starts = starts, .literals = literals});
}

void formula_set_parity_clauses(Formula *formula, uint32_t count) {
  formula->parity_clauses = count;
  take_fingerprint(formula);
}

static void replace_values(uint8_t **field, const uint8_t *values, uint32_t variables) {
  uint8_t *copy = g_memdup2(values, variables);
  g_free(*field);
  *field = copy;
}

void formula_set_start(Formula *formula, const uint8_t *values) {
  replace_values(&formula->start, values, formula->variables);
  take_fingerprint(formula);
}

void formula_set_solution(Formula *formula, const uint8_t *values) {
  replace_values(&formula->solution, values, formula->variables);
}

Formula *formula_ref(Formula *formula) {
  return g_atomic_rc_box_acquire(formula);
}

static void clear_formula(void *data) {
  Formula *formula = data;
  g_free(formula->name);
  g_free(formula->starts);
  g_free(formula->literals);
  g_free(formula->bounds);
  g_free(formula->weights);
  g_free(formula->start);
  g_free(formula->solution);
  g_clear_pointer(&formula->comments, g_ptr_array_unref);
}

void formula_unref(Formula *formula) {
  if (formula != NULL)
    g_atomic_rc_box_release_full(formula, clear_formula);
}

GPtrArray *formula_array_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)formula_unref);
}

static bool refuse(const Formula *formula, const char *what, const char *user, GError **error) {
  return error_set(error, ERROR_INPUT, "%s: has %s, which %s cannot handle", formula->name, what,
                   user);
}

bool formula_check_unweighted(const Formula *formula, const char *user, GError **error) {
  return !formula_is_weighted(formula) || refuse(formula, "weights (it is WCNF)", user, error);
}

bool formula_check_ordinary(const Formula *formula, const char *user, GError **error) {
  if (formula->parity_clauses > 0)
    return refuse(formula, "parity clauses ('x' lines)", user, error);
  if (formula->cardinalities > 0)
    return refuse(formula, "cardinality constraints", user, error);
  return formula_check_unweighted(formula, user, error);
}

bool formula_clause_holds(const Formula *formula, uint32_t clause, const uint8_t *values) {
  const Cnf cnf = formula_cnf(formula);
  return cnf_clause_holds(&cnf, clause, values);
}

uint32_t formula_count_broken(const Formula *formula, const uint8_t *values) {
  const Cnf cnf = formula_cnf(formula);
  return cnf_count_broken(&cnf, values);
}

uint64_t formula_cost(const Formula *formula, const uint8_t *values) {
  const Cnf cnf = formula_cnf(formula);
  return cnf_cost(&cnf, values);
}
