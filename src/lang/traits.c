#include "lang/traits.h"

bool traits_is_fixed(const Expr *expr) {
  if (primitive_is(expr->primitive, PRIMITIVE_AFRESH))
    return false;
  for (uint32_t i = 0; i < expr_arity(expr); i++)
    if (!traits_is_fixed(expr->args[i]))
      return false;
  return true;
}

bool traits_holds_broken_clause(const Expr *set) {
  return primitive_is(set->primitive, PRIMITIVE_HOLDS_BROKEN);
}

bool traits_is_pick(const Expr *choice) {
  return primitive_is(choice->primitive, PRIMITIVE_PICKS);
}

bool traits_yields_variable(const Expr *choice) {
  Expr *const *args = choice->args;
  const uint32_t arity = expr_arity(choice);
  if (traits_is_pick(choice))
    return traits_holds_broken_clause(args[0]);
  switch (choice->primitive) {
  case PRIM_IF:
    return traits_yields_variable(args[1]) && traits_yields_variable(args[2]);
  case PRIM_IF_VAR_COND:
  case PRIM_IF_TABU:
  case PRIM_IF_NOT_MIN_AGE:
  case PRIM_REWEIGHT:
  case PRIM_START_WITH:
  case PRIM_DECIMATE:
  case PRIM_RESTART_AFTER:
    return traits_yields_variable(args[arity - 1]);
  case PRIM_IF_VAR_COMPARE:
  case PRIM_OLDER_VAR:
  case PRIM_OR_ELSE:
    return traits_yields_variable(args[arity - 2]) || traits_yields_variable(args[arity - 1]);
  default:
    return false;
  }
}

bool traits_is_coin_toss(const Expr *choice) {
  return choice->primitive == PRIM_IF && choice->args[0]->primitive == PRIM_RAND &&
         choice->args[0]->args[0]->primitive == PRIM_NUMBER;
}

bool traits_is_finite(const Expr *score) {
  if (score->primitive == PRIM_LOG2)
    return traits_is_finite(score->args[0]);
  return expr_arity(score) == 0 || primitive_is(score->primitive, PRIMITIVE_FINITE);
}

bool traits_ranks_highest_first(const Expr *score) {
  return primitive_is(score->primitive, PRIMITIVE_HIGHEST_FIRST);
}

uint32_t traits_needs(const Expr *expr) {
  uint32_t needs = primitive_info(expr->primitive)->needs;
  for (uint32_t i = 0; i < expr_arity(expr); i++)
    needs |= traits_needs(expr->args[i]);
  return needs;
}

char *traits_describe_needs(const Expr *expr) {
#define NEED_NAME(id, name) name,
  static const char *const names[] = {EACH_NEED(NEED_NAME)};
  const uint32_t needs = traits_needs(expr);
  GString *text = g_string_new(needs == 0 ? "nothing" : NULL);
  for (Need need = 0; need < NEED_COUNT; need++)
    if (needs >> need & 1)
      g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", names[need]);
  return g_string_free(text, FALSE);
}
