// A formula exactly as it was read or generated: repeated literals, tautologies and empty clauses
// are all still there, so that a model can be verified against the input. cnf.h has the kinds of
// constraint.
#pragma once

#include "formula/cnf.h"

#include <glib.h>

typedef struct {
  uint64_t line;
  char text[]; // The words after the "c", with one space between them.
} Comment;

// Immutable and reference counted; threads may share one.
typedef struct {
  char *name;         // For messages and tables.
  uint32_t variables; // This and all down to the weights are as in a Cnf.
  uint32_t clauses;
  uint32_t cardinalities, parity_clauses, soft_clauses;
  uint32_t *starts;
  Literal *literals;
  uint32_t *bounds;
  uint64_t *weights;

  // Each is NULL, or holds 0 or 1 for each variable.
  uint8_t *start;    // Where every run starts, in place of a random assignment.
  uint8_t *solution; // A known solution, to measure distances from. No search looks at it.

  uint64_t fingerprint; // Of the variable count, the clauses and the start.

  GPtrArray *comments; // Of Comment. NULL unless the reader was asked to keep them.
} Formula;

// Takes over `starts` (clauses + 1 entries) and `literals`, which come from g_malloc().
Formula *formula_new_take(const char *name, uint32_t variables, uint32_t clauses, uint32_t *starts,
                          Literal *literals);
// The same with all the arrays of the view.
Formula *formula_new_take_all(const char *name, const Cnf *cnf);
Formula *formula_ref(Formula *formula);
void formula_unref(Formula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Formula, formula_unref)

// An empty array that owns a reference to each formula added to it.
GPtrArray *formula_array_new(void);

// These complete a formula that is not yet in use. They copy `values`, which may be NULL.
void formula_set_parity_clauses(Formula *formula, uint32_t count);
void formula_set_start(Formula *formula, const uint8_t *values);
void formula_set_solution(Formula *formula, const uint8_t *values);

static inline Cnf formula_cnf(const Formula *formula) {
  return (Cnf){formula->variables,      formula->clauses,      formula->cardinalities,
               formula->parity_clauses, formula->soft_clauses, formula->starts,
               formula->literals,       formula->bounds,       formula->weights};
}

static inline uint32_t formula_ordinary_clauses(const Formula *formula) {
  const Cnf cnf = formula_cnf(formula);
  return cnf_ordinary_clauses(&cnf);
}

static inline bool formula_is_weighted(const Formula *formula) {
  return formula->weights != NULL;
}

// These fail if the formula has weights, or anything but ordinary clauses, saying that `user`, such
// as "count", cannot take them.
bool formula_check_unweighted(const Formula *formula, const char *user, GError **error);
bool formula_check_ordinary(const Formula *formula, const char *user, GError **error);

// As their namesakes in cnf.h. `values` holds 0 or 1 for each variable.
bool formula_clause_holds(const Formula *formula, uint32_t clause, const uint8_t *values);
uint32_t formula_count_broken(const Formula *formula, const uint8_t *values);
uint64_t formula_cost(const Formula *formula, const uint8_t *values);
