#include "gp/niche.h"

#include "lang/traits.h"

typedef enum { REACH_CLAUSE, REACH_CLAUSES, REACH_FORMULA, REACH_COUNT } Reach;
typedef enum { WEIGHTS_NONE, WEIGHTS_COUNTED, WEIGHTS_SCALED, WEIGHTS_TRANSFERRED } Weights;

static Reach reach_of(const Expr *heuristic) {
  const uint32_t needs = traits_needs(heuristic);
  if (needs & (NEEDS(ALL_BROKEN) | NEEDS(ALL_VARIABLES)))
    return REACH_FORMULA;
  return needs & NEEDS(MORE_CLAUSES) ? REACH_CLAUSES : REACH_CLAUSE;
}

static Weights weights_of(const Expr *heuristic) {
  if (expr_contains(heuristic, PRIM_TRANSFER))
    return WEIGHTS_TRANSFERRED;
  if (expr_contains(heuristic, PRIM_MULTIPLICATIVE))
    return WEIGHTS_SCALED;
  return expr_contains(heuristic, PRIM_REWEIGHT) ? WEIGHTS_COUNTED : WEIGHTS_NONE;
}

uint32_t niche_of(const Expr *heuristic) {
  return (uint32_t)weights_of(heuristic) * REACH_COUNT + (uint32_t)reach_of(heuristic);
}
