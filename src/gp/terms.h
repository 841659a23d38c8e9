// Keeping bred sums short. Unlike simplify(), this changes how a score is rounded, so it is only
// for children that have not been evaluated yet.
#pragma once

#include "lang/expr.h"

static inline bool terms_is_sum(const Expr *expr) {
  return expr->primitive == PRIM_ADD || expr->primitive == PRIM_SUBTRACT;
}

// Gives each sum one term for each feature, with one coefficient.
Expr *terms_merge(const Expr *heuristic);
