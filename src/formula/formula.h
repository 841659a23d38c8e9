// A CNF formula exactly as it was read or generated: repeated literals, tautologies and empty
// clauses are all still there, so that a model can be verified against the input. Parity clauses,
// which hold where an odd number of their literals is true, come after all the ordinary ones.
#pragma once

#include "formula/cnf.h"

#include <glib.h>

typedef struct {
  uint64_t line;
  char text[]; // The words after the "c", with one space between them.
} Comment;

// Immutable and reference counted; threads may share one.
typedef struct {
  char *name; // For messages and tables.
  uint32_t variables;
  uint32_t clauses;        // Of both kinds.
  uint32_t parity_clauses; // So many of the last clauses are parity clauses.
  uint32_t *starts;        // Clause c is literals[starts[c]] up to literals[starts[c + 1]].
  Literal *literals;

  // Each is NULL, or holds 0 or 1 for each variable.
  uint8_t *start;    // Where every run starts, in place of a random assignment.
  uint8_t *solution; // A known solution, to measure distances from. No search looks at it.

  uint64_t fingerprint; // Of the variable count, the clauses and the start.

  GPtrArray *comments; // Of Comment. NULL unless the reader was asked to keep them.
} Formula;

// Takes over `starts` (clauses + 1 entries) and `literals`, which come from g_malloc().
Formula *formula_new_take(const char *name, uint32_t variables, uint32_t clauses, uint32_t *starts,
                          Literal *literals);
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
  return (Cnf){formula->variables, formula->clauses, formula->parity_clauses, formula->starts,
               formula->literals};
}

static inline uint32_t formula_ordinary_clauses(const Formula *formula) {
  return formula->clauses - formula->parity_clauses;
}

// Fails if the formula has parity clauses, saying that `user`, such as "count", cannot take them.
bool formula_check_ordinary(const Formula *formula, const char *user, GError **error);

bool formula_clause_holds(const Formula *formula, uint32_t clause, const uint8_t *values);

// Counts the clauses that are false under `values`, which holds 0 or 1 for each variable.
uint32_t formula_count_broken(const Formula *formula, const uint8_t *values);
