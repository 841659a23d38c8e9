#include "gp/niche.h"

#include "lang/traits.h"

typedef enum { REACH_CLAUSE, REACH_CLAUSES, REACH_FORMULA, REACH_COUNT } Reach;
typedef enum {
  WEIGHTS_NONE,
  WEIGHTS_COUNTED,
  WEIGHTS_SCALED,
  WEIGHTS_TRANSFERRED,
  WEIGHTS_MIXED
} Weights;

static Reach reach_of(const Expr *heuristic) {
  const uint32_t needs = traits_needs(heuristic);
  if (needs & (NEEDS(ALL_BROKEN) | NEEDS(ALL_VARIABLES)))
    return REACH_FORMULA;
  return needs & NEEDS(MORE_CLAUSES) ? REACH_CLAUSES : REACH_CLAUSE;
}

static Weights weights_of(const Expr *expr) {
  if (expr_type(expr) == TYPE_SCHEME && expr->primitive != PRIM_WHEN) {
    if (expr->primitive == PRIM_TRANSFER)
      return WEIGHTS_TRANSFERRED;
    return expr->primitive == PRIM_MULTIPLICATIVE ? WEIGHTS_SCALED : WEIGHTS_COUNTED;
  }
  Weights weights = WEIGHTS_NONE;
  for (uint32_t i = 0; i < expr_arity(expr); i++) {
    const Weights part = weights_of(expr->args[i]);
    if (part != WEIGHTS_NONE)
      weights = weights == WEIGHTS_NONE || weights == part ? part : WEIGHTS_MIXED;
  }
  return weights;
}

uint32_t niche_of(const Expr *heuristic) {
  // The schemas do well at once and gain little from tuning, so they would crowd out plain scores.
  const bool has_schema =
      expr_contains(heuristic, PRIM_NOV_SCHEMA) || expr_contains(heuristic, PRIM_RNOV_SCHEMA);
  return ((uint32_t)weights_of(heuristic) * REACH_COUNT + (uint32_t)reach_of(heuristic)) * 2 +
         has_schema;
}
