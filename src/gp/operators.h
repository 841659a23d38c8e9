// Ways to make a heuristic from one or two others. All borrow their arguments, and the caller owns
// the results.
#pragma once

#include "lang/grammar.h"

typedef enum {
  OPERATOR_COMPOSITION,
  OPERATOR_SUBTREE,
  OPERATOR_CROSSOVER,
  OPERATOR_ADD_TERM,
  OPERATOR_DROP_TERM,
  OPERATOR_HOIST,
} Operator;
enum { OPERATOR_COUNT = OPERATOR_HOIST + 1 };

enum { COMPOSITIONS = 10 };

// In the order of Operator: the keys under `operators`, and the names in the log.
extern const char *const operator_names[OPERATOR_COUNT];

// One of the ten children of Fukunaga 2002, section 3.1. Its size is 1 more than both parents'.
Expr *operators_compose(const Expr *first, const Expr *second, uint32_t which);

// Cuts the larger parent down to one of its branches until their children fit `max_size`. False
// if even the smallest branches do not.
bool operators_shrink_to_fit(const Expr **first, const Expr **second, uint32_t max_size,
                             Random *random);

// A child by any operator, of any size, or NULL if the parent offers no place for it. Only
// composition and crossover use `second`.
Expr *operators_apply(Operator kind, const Expr *first, const Expr *second, const Grammar *grammar,
                      Random *random);

// As that for one parent, but a subtree leaves the scores as they are. It gives another way to
// choose by one, or another start or restarts.
Expr *operators_nudge(Operator kind, const Expr *parent, const Grammar *grammar, Random *random);

// The parent with a term that one of its scores lacks, at the coefficient 0. NULL if the term that
// was drawn does not suit.
Expr *operators_add_idle_term(const Expr *parent, const Grammar *grammar, Random *random);
