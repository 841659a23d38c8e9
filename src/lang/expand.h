// From forms to expressions: looks names up, expands definitions, and checks types and ranges.
#pragma once

#include "lang/expr.h"
#include "lang/module.h"

// Lets a grammar give a meaning to forms of its own. Returns false if the form is not one of them;
// else sets `*result`, to NULL after an error. A result that is the number NAN fits any range.
typedef bool (*ExpandHook)(const Sexp *form, void *data, Expr **result, GError **error);

typedef struct {
  const Module *module;
  GTree *names;    // From library_names(), or NULL.
  ExpandHook hook; // May be NULL.
  void *hook_data;
  size_t fuel;    // Forms that may still be visited, so that no text can take long.
  uint32_t depth; // Of the recursion.
} Expander;

// Borrows both. An expander needs no freeing.
Expander expander_new(const Module *module, GTree *names);

// The caller owns each result.
Expr *expand_form(Expander *expander, const Sexp *form, GError **error);
// A definition with the defaults of its parameters.
Expr *expand_definition(Expander *expander, const Definition *definition, GError **error);
// Expands every definition of the module that needs no arguments, to find mistakes in unused ones.
bool expand_check_definitions(Expander *expander, GError **error);

// Fails at `form` unless `expr` fits the slot. `role` is what it stands as, such as "a heuristic".
bool expand_check_fit(const Expr *expr, const Sexp *form, Slot slot, const char *role,
                      GError **error);
