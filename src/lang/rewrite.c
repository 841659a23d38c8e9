#include "lang/rewrite.h"

#include "lang/constants.h"
#include "lang/traits.h"

#include <float.h>

static bool is_number(const Expr *expr) {
  return expr->primitive == PRIM_NUMBER;
}

static bool is_constant(const Expr *expr, double value) {
  return is_number(expr) && expr->number == value;
}

// The shortest constant that is this value in single precision, or NULL if it is out of range.
static Expr *single_constant(float value) {
  for (int digits = 1; digits <= FLT_DECIMAL_DIG; digits++) {
    const double number = constant_round((double)value, digits);
    if (slot_takes_number(SLOT_SCORE, number) && (float)number == value)
      return expr_new_number(number);
  }
  return NULL;
}

typedef enum { VERDICT_OPEN, VERDICT_FALSE, VERDICT_TRUE } Verdict;

static Verdict verdict_of(bool holds) {
  return holds ? VERDICT_TRUE : VERDICT_FALSE;
}

// For a primitive whose arguments start with a comparison and its two sides.
static Verdict compare_constants(const Expr *test) {
  if (!is_number(test->args[1]) || !is_number(test->args[2]))
    return VERDICT_OPEN;
  const float x = (float)test->args[1]->number;
  const float y = (float)test->args[2]->number;
  switch (test->args[0]->primitive) {
  case PRIM_LESS:
    return verdict_of(x < y);
  case PRIM_LESS_EQUAL:
    return verdict_of(x <= y);
  case PRIM_EQUAL:
    return verdict_of(x == y);
  case PRIM_NOT_EQUAL:
    return verdict_of(x != y);
  case PRIM_GREATER_EQUAL:
    return verdict_of(x >= y);
  default:
    return verdict_of(x > y);
  }
}

static Expr *fold_constants(Primitive primitive, float x, float y) {
  switch (primitive) {
  case PRIM_ADD:
    return single_constant(x + y);
  case PRIM_SUBTRACT:
    return single_constant(x - y);
  case PRIM_MULTIPLY:
    return single_constant(x * y);
  case PRIM_DIVIDE:
    return single_constant(y == 0 ? 0 : x / y);
  case PRIM_MIN:
    return single_constant(MIN(x, y));
  default:
    return single_constant(MAX(x, y));
  }
}

static Expr *multiply_by(const Expr *factor, const Expr *score) {
  if (is_constant(factor, 1))
    return expr_ref(score);
  // Zero times infinity is not zero.
  return is_constant(factor, 0) && traits_is_finite(score) ? expr_ref(factor) : NULL;
}

// Terms are never regrouped: in single precision that would change the result.
static Expr *rewrite_arithmetic(const Expr *expr) {
  const Expr *x = expr->args[0];
  const Expr *y = expr->args[1];
  if (is_number(x) && is_number(y))
    return fold_constants(expr->primitive, (float)x->number, (float)y->number);
  switch (expr->primitive) {
  case PRIM_ADD:
    if (is_constant(x, 0))
      return expr_ref(y);
    return is_constant(y, 0) ? expr_ref(x) : NULL;
  case PRIM_SUBTRACT:
    return is_constant(y, 0) ? expr_ref(x) : NULL;
  case PRIM_MULTIPLY:
    return is_number(x) ? multiply_by(x, y) : multiply_by(y, x);
  case PRIM_DIVIDE:
    if (is_constant(y, 0) || (is_constant(x, 0) && traits_is_finite(y)))
      return expr_new_number(0);
    return is_constant(y, 1) ? expr_ref(x) : NULL;
  default:
    return expr_equal(x, y) ? expr_ref(x) : NULL;
  }
}

static Verdict decide_condition(const Expr *condition) {
  if (condition->primitive == PRIM_COMPARE)
    return compare_constants(condition);
  if (condition->primitive != PRIM_RAND && condition->primitive != PRIM_EVERY)
    return VERDICT_OPEN;
  if (is_constant(condition->args[0], 1))
    return VERDICT_TRUE;
  return is_constant(condition->args[0], 0) ? VERDICT_FALSE : VERDICT_OPEN;
}

// The chance that a coin toss takes its argument 1 or 2.
static double chance_of(const Expr *toss, uint32_t branch) {
  const double p = toss->args[0]->args[0]->number;
  return branch == 1 ? p : 1 - p;
}

// Two nested tosses that have only two outcomes are one toss.
static Expr *merge_coins(const Expr *outer) {
  // Far finer than any coin can tell, and coarse enough to drop the noise of binary arithmetic.
  enum { DIGITS = 12 };
  for (uint32_t nested = 1; nested <= 2; nested++) {
    const Expr *inner = outer->args[nested];
    const Expr *repeated = outer->args[3 - nested];
    for (uint32_t once = 1; once <= 2 && traits_is_coin_toss(inner); once++) {
      if (!expr_equal(inner->args[3 - once], repeated))
        continue;
      const double p = constant_round(chance_of(outer, nested) * chance_of(inner, once), DIGITS);
      return EXPR(PRIM_IF, EXPR(PRIM_RAND, expr_new_number(p)), expr_ref(inner->args[once]),
                  expr_ref(repeated));
    }
  }
  return NULL;
}

static Expr *rewrite_if(const Expr *expr) {
  const Verdict verdict = decide_condition(expr->args[0]);
  if (verdict == VERDICT_FALSE)
    return expr_ref(expr->args[2]);
  // Only one branch is taken, so equal ones merge even if they draw afresh.
  if (verdict == VERDICT_TRUE || expr_equal(expr->args[1], expr->args[2]))
    return expr_ref(expr->args[1]);
  return traits_is_coin_toss(expr) ? merge_coins(expr) : NULL;
}

// Whether the test passes every variable, or none.
static Verdict decide_test(const Expr *test) {
  switch (test->primitive) {
  case PRIM_IF_VAR_COND:
    return compare_constants(test);
  case PRIM_IF_TABU:
    return test->args[0]->number <= 1 ? VERDICT_TRUE : VERDICT_OPEN;
  case PRIM_OR_ELSE:
    return VERDICT_TRUE;
  default:
    return VERDICT_OPEN;
  }
}

// For the primitives that take a if it is a variable that passes a test, and else b.
static Expr *rewrite_test(const Expr *test, const Expr *a, const Expr *b) {
  const Verdict verdict = decide_test(test);
  if (verdict == VERDICT_FALSE || a->primitive == PRIM_NOTHING ||
      (expr_equal(a, b) && traits_is_fixed(a)))
    return expr_ref(b);
  if (verdict == VERDICT_OPEN)
    return NULL;
  // Where a is Nothing with a request, falling back to a plain Nothing drops the request.
  if (traits_yields_variable(a) ||
      (b->primitive == PRIM_NOTHING && !expr_contains(a, PRIM_REWEIGHT)))
    return expr_ref(a);
  return test->primitive == PRIM_OR_ELSE ? NULL : EXPR(PRIM_OR_ELSE, expr_ref(a), expr_ref(b));
}

static bool wins_over_nothing(const Expr *choice) {
  return traits_yields_variable(choice) || !expr_contains(choice, PRIM_REWEIGHT);
}

// No member of a set has a lower score than the one that is best by that score.
static bool first_is_lowest(const Expr *choice, const Expr *a, const Expr *b) {
  if (choice->primitive != PRIM_IF_VAR_COMPARE || choice->args[0]->primitive != PRIM_LESS_EQUAL)
    return false;
  const Expr *score = choice->args[1];
  return a->primitive == PRIM_BEST && expr_equal(a->args[1], score) && traits_is_finite(score) &&
         !traits_ranks_highest_first(score) && traits_is_pick(b) &&
         expr_equal(a->args[0], b->args[0]) && traits_is_fixed(a->args[0]);
}

// For the primitives that compare a with b.
static Expr *rewrite_comparing(const Expr *choice, const Expr *a, const Expr *b) {
  if (a->primitive == PRIM_NOTHING && wins_over_nothing(b))
    return expr_ref(b);
  if ((b->primitive == PRIM_NOTHING && wins_over_nothing(a)) ||
      (expr_equal(a, b) && traits_is_fixed(a)) || first_is_lowest(choice, a, b))
    return expr_ref(a);
  return NULL;
}

static Expr *rewrite_where(const Expr *where) {
  const Expr *set = where->args[3];
  bool repeats = set->primitive == PRIM_WHERE;
  for (uint32_t i = 0; i < 3 && repeats; i++)
    repeats = expr_equal(where->args[i], set->args[i]);
  return repeats || compare_constants(where) == VERDICT_TRUE ? expr_ref(set) : NULL;
}

static Expr *rewrite_is(const Expr *is) {
  const Verdict verdict = compare_constants(is);
  return verdict == VERDICT_OPEN ? NULL : expr_new_number(verdict == VERDICT_TRUE ? 1 : 0);
}

static Expr *rewrite_schema(const Expr *schema) {
  if (!is_constant(schema->args[2], 0))
    return NULL;
  return EXPR(PRIM_BEST, expr_ref(schema->args[0]), expr_ref(schema->args[1]),
              expr_new_leaf(PRIM_AGE));
}

Expr *rewrite(const Expr *expr) {
  Expr *const *args = expr->args;
  const uint32_t arity = expr_arity(expr);
  switch (expr->primitive) {
  case PRIM_IF:
    return rewrite_if(expr);
  case PRIM_IF_VAR_COND:
  case PRIM_IF_TABU:
  case PRIM_IF_NOT_MIN_AGE:
  case PRIM_OR_ELSE:
    return rewrite_test(expr, args[arity - 2], args[arity - 1]);
  case PRIM_IF_VAR_COMPARE:
  case PRIM_OLDER_VAR:
    return rewrite_comparing(expr, args[arity - 2], args[arity - 1]);
  case PRIM_NOV_SCHEMA:
  case PRIM_RNOV_SCHEMA:
    return rewrite_schema(expr);
  case PRIM_CLAUSES:
    return is_constant(args[0], 1) ? expr_new_leaf(PRIM_BC0) : NULL;
  case PRIM_WHERE:
    return rewrite_where(expr);
  case PRIM_TABU:
    return is_constant(args[0], 0) ? expr_new_number(0) : NULL;
  case PRIM_IS:
    return rewrite_is(expr);
  case PRIM_ADD:
  case PRIM_SUBTRACT:
  case PRIM_MULTIPLY:
  case PRIM_DIVIDE:
  case PRIM_MIN:
  case PRIM_MAX:
    return rewrite_arithmetic(expr);
  default:
    return NULL;
  }
}
