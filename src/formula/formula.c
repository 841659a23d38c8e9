#include "formula/formula.h"

#include "base/error.h"
#include "base/random.h"

// One multiplication a word keeps this well below the cost of reading the file.
static uint64_t fold_words(uint64_t hash, const uint32_t *words, size_t count) {
  for (size_t i = 0; i < count; i++)
    hash = ((hash << 23 | hash >> 41) ^ words[i]) * 0x9e3779b97f4a7c15U;
  return random_derive(hash, count);
}

static void take_fingerprint(Formula *formula) {
  const uint32_t clauses = formula->clauses;
  uint64_t hash = random_derive(formula->variables, clauses);
  hash = fold_words(hash, formula->starts, clauses + 1);
  hash = fold_words(hash, formula->literals, formula->starts[clauses]);
  if (formula->parity_clauses > 0)
    hash = random_derive(hash, formula->parity_clauses);
  for (uint32_t variable = 0; formula->start != NULL && variable < formula->variables; variable++)
    hash = random_mix(hash + formula->start[variable]);
  formula->fingerprint = hash;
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
  uint32_t true_literals = 0;
  for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++)
    true_literals += values[formula->literals[i] / 2] != formula->literals[i] % 2;
  return clause < formula_ordinary_clauses(formula) ? true_literals > 0 : true_literals % 2 == 1;
}

uint32_t formula_count_broken(const Formula *formula, const uint8_t *values) {
  uint32_t broken = 0;
  for (uint32_t clause = 0; clause < formula->clauses; clause++)
    broken += !formula_clause_holds(formula, clause, values);
  return broken;
}
