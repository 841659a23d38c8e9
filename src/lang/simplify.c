// The rules that need to know a node's surroundings are here; the local ones are in rewrite.c.
#include "lang/simplify.h"

#include "lang/rewrite.h"
#include "lang/traits.h"

// The outcome of an enclosing test, which draws nothing afresh and so would come out the same
// again.
typedef struct Fact Fact;
struct Fact {
  Primitive primitive;
  Expr *const *args;
  bool holds;
  const Fact *outer;
};

typedef struct {
  const Fact *facts;
  bool weights_stay_one;
  bool requests_are_idle; // An outer request replaces them, or nothing reads the weights.
} Context;

// How many leading arguments decide between a and b, or 0 if the primitive is no such test.
static uint32_t deciding_arguments(Primitive primitive) {
  if (primitive_is(primitive, PRIMITIVE_GUARDS))
    return primitive_info(primitive)->arity - 1;
  return primitive == PRIM_IF;
}

static bool outcome_is_fixed(Primitive primitive, Expr *const *args) {
  for (uint32_t i = 0; i < deciding_arguments(primitive); i++)
    if (!traits_is_fixed(args[i]))
      return false;
  return true;
}

static const Fact *find_fact(const Fact *facts, const Expr *test) {
  for (const Fact *fact = facts; fact != NULL; fact = fact->outer) {
    bool same = fact->primitive == test->primitive;
    for (uint32_t i = 0; same && i < deciding_arguments(test->primitive); i++)
      same = expr_equal(fact->args[i], test->args[i]);
    if (same)
      return fact;
  }
  return NULL;
}

// A key such as (+ Age 0) ranks lowest first, and a bare Age would not. Takes over `simpler`.
static Expr *keep_direction(const Expr *key, Expr *simpler) {
  if (traits_ranks_highest_first(simpler) && !traits_ranks_highest_first(key))
    return EXPR(PRIM_MULTIPLY, expr_new_number(1), simpler);
  return simpler;
}

static Expr *pass(const Expr *expr, Context context);

static Expr *pass_arguments(const Expr *expr, Context context) {
  const PrimitiveInfo *info = primitive_info(expr->primitive);
  const uint32_t deciding = deciding_arguments(expr->primitive);
  Expr *args[PRIMITIVE_MAX_ARGS] = {0};
  Fact fact = {.primitive = expr->primitive, .args = args, .outer = context.facts};
  context.requests_are_idle |= expr->primitive == PRIM_REWEIGHT;
  for (uint32_t i = 0; i < info->arity; i++) {
    if (deciding > 0 && i == deciding && outcome_is_fixed(expr->primitive, args))
      context.facts = &fact;
    fact.holds = i + 1 < info->arity;
    args[i] = pass(expr->args[i], context);
    if (info->args[i].slot == SLOT_KEY)
      args[i] = keep_direction(expr->args[i], args[i]);
  }
  return expr_new(expr->primitive, args);
}

static Expr *pass(const Expr *expr, Context context) {
  const uint32_t arity = expr_arity(expr);
  const Primitive unweighted = primitive_info(expr->primitive)->unweighted;
  if (context.weights_stay_one && unweighted != 0)
    return expr_new_leaf(unweighted);
  if (primitive_is(expr->primitive, PRIMITIVE_SETTING))
    return pass(expr->args[arity - 1], context);
  if (arity == 0)
    return expr_ref(expr);
  if (expr->primitive == PRIM_REWEIGHT && context.requests_are_idle)
    return pass(expr->args[1], context);
  const Fact *fact = find_fact(context.facts, expr);
  if (fact != NULL)
    return pass(expr->args[fact->holds ? arity - 2 : arity - 1], context);

  g_autoptr(Expr) rebuilt = pass_arguments(expr, context);
  Expr *simpler = rewrite(rebuilt);
  return simpler != NULL ? simpler : g_steal_pointer(&rebuilt);
}

// The settings that count in `original` go to the root, where no dead branch takes them along.
// Takes over `choice`, which has none.
static Expr *restore_settings(const Expr *original, Expr *choice) {
  for (Primitive primitive = PRIM_COUNT; primitive-- > 0;) {
    const Expr *setting =
        primitive_is(primitive, PRIMITIVE_SETTING) ? expr_find(original, primitive) : NULL;
    if (setting == NULL)
      continue;
    Expr *args[PRIMITIVE_MAX_ARGS] = {0};
    for (uint32_t i = 0; i < expr_arity(setting); i++)
      args[i] = i + 1 < expr_arity(setting) ? expr_ref(setting->args[i]) : choice;
    choice = expr_new(primitive, args);
  }
  return choice;
}

Expr *simplify(const Expr *heuristic) {
  Expr *current = expr_ref(heuristic);
  // One rule can open the way for another, as when the last Reweight goes with a dead branch.
  for (;;) {
    g_autoptr(Expr) before = current;
    current =
        pass(before, (Context){.weights_stay_one = !expr_contains(before, PRIM_REWEIGHT),
                               .requests_are_idle = (traits_needs(before) & NEEDS(WEIGHTS)) == 0});
    if (expr_equal(current, before))
      return restore_settings(heuristic, current);
  }
}
