#include "gp/tidy.h"

#include "gp/terms.h"
#include "lang/constants.h"
#include "lang/simplify.h"
#include "lang/traits.h"

#include <math.h>

// All that so rare a branch can do is to free a run that is trapped, which a walk does more
// cheaply.
static const double RARE = 0.02;

// The walks that differ enough from the usual one to be kept.
static bool is_other_walk(const Expr *choice) {
  return (choice->primitive == PRIM_RANDOM_VAR && choice->args[0]->primitive == PRIM_WFF) ||
         (choice->primitive == PRIM_BEST && choice->args[1]->primitive == PRIM_AGE);
}

// The chance of the first branch, or NAN if that depends on the search.
static double chance_of(const Expr *choice) {
  if (traits_is_coin_toss(choice))
    return choice->args[0]->args[0]->number;
  const bool is_periodic = choice->primitive == PRIM_IF && choice->args[0]->primitive == PRIM_EVERY;
  return is_periodic ? 1 / choice->args[0]->args[0]->number : NAN;
}

// One rare walk is enough: `walks` says that an enclosing choice has it.
static Expr *settle_rare_branches(const Expr *expr, bool walks) {
  if (expr_type(expr) != TYPE_VARIABLE || expr_arity(expr) == 0)
    return expr_ref(expr);
  const double chance = chance_of(expr);
  if (chance < RARE || chance > 1 - RARE) {
    const uint32_t rare = chance < RARE ? 1 : 2;
    Expr *usual = settle_rare_branches(expr->args[3 - rare], true);
    if (walks)
      return usual;
    Expr *walk = is_other_walk(expr->args[rare]) ? expr_ref(expr->args[rare])
                                                 : EXPR(PRIM_RANDOM_VAR, expr_new_leaf(PRIM_BC0));
    return EXPR(PRIM_IF, EXPR(PRIM_RAND, expr_new_number(constants_round(MIN(chance, 1 - chance)))),
                walk, usual);
  }
  Expr *args[PRIMITIVE_MAX_ARGS] = {0};
  for (uint32_t i = 0; i < expr_arity(expr); i++)
    args[i] = settle_rare_branches(expr->args[i], walks);
  return expr_new(expr->primitive, args);
}

// To a choice that is compared with no other, the second broken clause is as good as the first.
static Expr *use_first_clause(const Expr *expr) {
  const bool only_passes_on = expr->primitive == PRIM_IF || expr->primitive == PRIM_REWEIGHT ||
                              primitive_is(expr->primitive, PRIMITIVE_SETTING);
  if (expr->primitive == PRIM_BC1)
    return expr_new_leaf(PRIM_BC0);
  return only_passes_on || traits_is_pick(expr) ? expr_map(expr, use_first_clause) : expr_ref(expr);
}

Expr *tidy(const Expr *heuristic) {
  // Simplifying merges nested coins, which can make a rare one.
  g_autoptr(Expr) flat = simplify(heuristic);
  g_autoptr(Expr) first = use_first_clause(flat);
  g_autoptr(Expr) common = settle_rare_branches(first, false);
  // Simplifying can make like terms, as when no weights are left to read.
  g_autoptr(Expr) simple = simplify(common);
  g_autoptr(Expr) merged = terms_merge(simple);
  g_autoptr(Expr) unscaled = terms_unscale(merged);
  return simplify(unscaled);
}
