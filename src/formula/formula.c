#include "formula/formula.h"

#include "base/error.h"

static void take_fingerprint(Formula *formula) {
  const Cnf cnf = formula_cnf(formula);
  formula->fingerprint = cnf_fingerprint(&cnf, formula->start);
}

Formula *formula_new_take(const char *name, uint32_t variables, uint32_t clauses, uint32_t *starts,
                          Literal *literals) {
  Formula *formula = g_atomic_rc_box_new(Formula);
  *formula = (Formula){.name = g_strdup(name),
                       .variables = variables,
                       .clauses = clauses,
                       .starts = starts,
                       .literals = literals};
  take_fingerprint(formula);
  return formula;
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

bool formula_check_ordinary(const Formula *formula, const char *user, GError **error) {
  return formula->parity_clauses == 0 ||
         error_set(error, ERROR_INPUT, "%s: has parity clauses ('x' lines), which %s cannot handle",
                   formula->name, user);
}

bool formula_clause_holds(const Formula *formula, uint32_t clause, const uint8_t *values) {
  const Cnf cnf = formula_cnf(formula);
  return cnf_clause_holds(&cnf, clause, values);
}

uint32_t formula_count_broken(const Formula *formula, const uint8_t *values) {
  const Cnf cnf = formula_cnf(formula);
  return cnf_count_broken(&cnf, values);
}
