// Keeping bred sums short. Unlike simplify(), this changes how a score is rounded, so it is only
// for children that have not been evaluated yet.
#pragma once

#include "lang/expr.h"

static inline bool terms_is_sum(const Expr *expr) {
  return expr->primitive == PRIM_ADD || expr->primitive == PRIM_SUBTRACT;
}

// Gives each sum one term for each feature, with one coefficient.
Expr *terms_merge(const Expr *heuristic);

// Takes out of each key the factor that all its terms share, where only their order decides.
Expr *terms_unscale(const Expr *heuristic);

// The key with one more term. Borrows both.
Expr *terms_add(const Expr *key, const Expr *term);

// Whether the term would tell the score, as a sum, nothing that other constants could not.
bool terms_has_feature(const Expr *score, const Expr *term);
