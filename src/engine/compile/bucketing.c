#include "engine/compile/bucketing.h"

#include "engine/compile/score.h"

static bool asks_if_flipped(const Expr *test) {
  return (test->primitive == PRIM_IS || test->primitive == PRIM_WHERE) &&
         test->args[1]->primitive == PRIM_FLIP_COUNT && test->args[2]->primitive == PRIM_NUMBER &&
         test->args[2]->number == 0;
}

// Any other score reads something of the variable itself.
static bool is_arithmetic(const Expr *score) {
  const PrimitiveInfo *info = primitive_info(score->primitive);
  return score->primitive == PRIM_IS || (info->arity > 0 && info->args[0].slot == SLOT_SCORE);
}

static bool use_gain(Bucketing *bucketing, uint32_t gain) {
  if (bucketing->gain == 0)
    bucketing->gain = gain;
  return bucketing->gain == gain;
}

// Whether the expression treats all variables of a bucket alike. Notes what buckets that takes.
static bool fits(const Compiler *compiler, const Expr *expr, Bucketing *bucketing) {
  const uint32_t feature = compile_feature(compiler, expr);
  if (feature != COLUMN_NUMBER)
    return (1U << feature & GAIN_COLUMNS) != 0 && use_gain(bucketing, feature);
  if (expr->primitive == PRIM_MOVED || asks_if_flipped(expr)) {
    bucketing->by_history = true;
    return expr->primitive != PRIM_WHERE || fits(compiler, expr->args[3], bucketing);
  }
  if (expr->primitive == PRIM_BROKEN_VARS) {
    bucketing->broken_only = true;
    return use_gain(bucketing, COLUMN_POS);
  }
  if (expr_type(expr) == TYPE_SET && expr->primitive != PRIM_WHERE)
    return expr->primitive == PRIM_WFF;
  if (expr_type(expr) == TYPE_SCORE && !is_arithmetic(expr))
    return false;
  for (uint32_t i = 0; i < expr_arity(expr); i++)
    if (!fits(compiler, expr->args[i], bucketing))
      return false;
  return true;
}

Bucketing bucketing_of(const Compiler *compiler, const Expr *choice) {
  // Buckets change what a seed draws, so a Sample has to ask for them, with a Table.
  const bool wanted = choice->primitive == PRIM_ANY_BEST || expr_contains(choice, PRIM_TABLE);
  Bucketing bucketing = {0};
  if (!wanted || !fits(compiler, choice, &bucketing))
    return (Bucketing){0};
  use_gain(&bucketing, COLUMN_POS);
  return bucketing;
}
