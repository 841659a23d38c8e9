#include "gp/terms.h"

#include "lang/constants.h"

#include <math.h>

// A coefficient times a feature, or over it.
typedef struct {
  double coefficient;
  const Expr *feature;
  bool divides;
} Summand;

static bool has_coefficient(const Expr *expr, Primitive primitive) {
  return expr->primitive == primitive && expr->args[0]->primitive == PRIM_NUMBER;
}

// Appends `factor` times `expr` to the summands. Returns whether anything was merged.
static bool gather(GArray *summands, const Expr *expr, double factor) {
  if (terms_is_sum(expr)) {
    const bool merged = gather(summands, expr->args[0], factor);
    return gather(summands, expr->args[1], expr->primitive == PRIM_ADD ? factor : -factor) ||
           merged;
  }
  uint32_t coefficients = 0;
  Summand next = {factor, expr, false};
  while (!next.divides && (has_coefficient(next.feature, PRIM_MULTIPLY) ||
                           has_coefficient(next.feature, PRIM_DIVIDE))) {
    next = (Summand){next.coefficient * next.feature->args[0]->number, next.feature->args[1],
                     next.feature->primitive == PRIM_DIVIDE};
    coefficients++;
  }
  for (guint i = 0; i < summands->len; i++) {
    Summand *known = &g_array_index(summands, Summand, i);
    if (known->divides == next.divides && expr_equal(known->feature, next.feature)) {
      known->coefficient += next.coefficient;
      return true;
    }
  }
  g_array_append_val(summands, next);
  return coefficients > 1;
}

static Expr *build_sum(const GArray *summands) {
  Expr *sum = NULL;
  for (guint i = 0; i < summands->len; i++) {
    const Summand *summand = &g_array_index(summands, Summand, i);
    const double coefficient = constants_round(
        fmax(fmin(summand->coefficient, LARGEST_COEFFICIENT), -LARGEST_COEFFICIENT));
    Expr *term = terms_merge(summand->feature);
    if (summand->divides || coefficient != 1)
      term =
          EXPR(summand->divides ? PRIM_DIVIDE : PRIM_MULTIPLY, expr_new_number(coefficient), term);
    sum = sum == NULL ? term : EXPR(PRIM_ADD, sum, term);
  }
  return sum;
}

Expr *terms_merge(const Expr *heuristic) {
  if (expr_arity(heuristic) == 0)
    return expr_ref(heuristic);
  if (terms_is_sum(heuristic)) {
    g_autoptr(GArray) summands = g_array_new(FALSE, FALSE, sizeof(Summand));
    // A lone feature might rank the other way, as Age does, so the result must stay a sum.
    if (gather(summands, heuristic, 1) && summands->len > 1)
      return build_sum(summands);
  }
  Expr *args[PRIMITIVE_MAX_ARGS] = {0};
  for (uint32_t i = 0; i < expr_arity(heuristic); i++)
    args[i] = terms_merge(heuristic->args[i]);
  return expr_new(heuristic->primitive, args);
}
