// Fix a solution. Every broken clause has a variable whose flip moves toward it. A heuristic is
// proved PAC here if, in every state, it picks such a variable with a probability bounded away from
// zero. Where both sides of a choice do so, by independent draws, it does not matter which wins.
#include "lang/pac.h"

#include "lang/traits.h"

static bool coin_is_pac(const Expr *probability, const Expr *a, const Expr *b) {
  return (probability->number > 0 && pac_is_provable(a)) ||
         (probability->number < 1 && pac_is_provable(b));
}

bool pac_is_provable(const Expr *heuristic) {
  // Restarts could cut short every path to a solution, unless they grow ever further apart.
  const Expr *restarts = expr_find(heuristic, PRIM_RESTART_AFTER);
  if (restarts != NULL && (float)restarts->args[1]->number <= 1)
    return false;
  Expr *const *args = heuristic->args;
  const uint32_t arity = expr_arity(heuristic);
  if (traits_is_coin_toss(heuristic))
    return coin_is_pac(args[0]->args[0], args[1], args[2]);
  switch (heuristic->primitive) {
  case PRIM_RANDOM_VAR:
  case PRIM_SAMPLE:
    return traits_holds_broken_clause(args[0]);
  case PRIM_OR_ELSE:
    return pac_is_provable(args[0]);
  case PRIM_REWEIGHT:
  case PRIM_START_WITH:
  case PRIM_DECIMATE:
  case PRIM_RESTART_AFTER:
    return pac_is_provable(args[arity - 1]);
  case PRIM_IF:
  case PRIM_IF_VAR_COND:
  case PRIM_IF_VAR_COMPARE:
  case PRIM_IF_TABU:
  case PRIM_IF_NOT_MIN_AGE:
  case PRIM_OLDER_VAR:
    return pac_is_provable(args[arity - 2]) && pac_is_provable(args[arity - 1]);
  default:
    return false;
  }
}
