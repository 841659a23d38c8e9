#include "engine/compile/sum.h"

#include "engine/compile/score.h"

static bool begins_with_number(const Expr *expr, Primitive primitive) {
  return expr->primitive == primitive && expr->args[0]->primitive == PRIM_NUMBER;
}

static bool is_sum(const Expr *score) {
  return score->primitive == PRIM_ADD || score->primitive == PRIM_SUBTRACT;
}

// The column that holds the score, or COLUMN_NUMBER. A sum has room for one quotient and one Tabu.
static uint32_t column_of(const Compiler *compiler, const Expr *score, Sum *sum) {
  if (score->primitive == PRIM_AGE)
    return SUM_AGE;
  if (score->primitive == PRIM_RANDOM)
    return SUM_RANDOM;
  if (score->primitive == PRIM_LOG2 && score->args[0]->primitive == PRIM_AGE)
    return SUM_LOG_AGE;
  if (begins_with_number(score, PRIM_DIVIDE) && score->args[1]->primitive == PRIM_AGE &&
      !sum_reads(sum, SUM_OVER_AGE)) {
    sum->numerator = (float)score->args[0]->number;
    return SUM_OVER_AGE;
  }
  if (score->primitive == PRIM_TABU && !sum_reads(sum, SUM_TABU)) {
    sum->tenure = (int32_t)score->args[0]->number;
    return SUM_TABU;
  }
  return compile_feature(compiler, score);
}

static bool add_term(Compiler *compiler, const Expr *term, float sign, Sum *sum) {
  const bool is_scaled = begins_with_number(term, PRIM_MULTIPLY);
  const Summand summand = {column_of(compiler, is_scaled ? term->args[1] : term, sum),
                           is_scaled ? sign * (float)term->args[0]->number : sign};
  if (summand.column == COLUMN_NUMBER)
    return false;
  g_array_append_val(compiler->summands, summand);
  sum->columns |= 1U << summand.column;
  sum->terms++;
  return true;
}

// Only a sum that is added from left to right rounds as the instruction does.
static bool add_terms(Compiler *compiler, const Expr *score, Sum *sum) {
  if (!is_sum(score))
    return add_term(compiler, score, 1, sum);
  return add_terms(compiler, score->args[0], sum) &&
         add_term(compiler, score->args[1], score->primitive == PRIM_ADD ? 1 : -1, sum);
}

bool sum_compile(Compiler *compiler, const Expr *choice, Instruction *instruction) {
  if (compiler->program->layout != LAYOUT_LISTS || choice->primitive != PRIM_BEST)
    return false;
  const Expr *set = choice->args[0];
  const Primitive tie = choice->args[2]->primitive;
  Sum sum = {.first = compiler->summands->len, .ties_at_random = tie == PRIM_RANDOM};
  uint32_t draw = 0;
  const uint32_t draws = set->primitive == PRIM_CLAUSES ? (uint32_t)set->args[0]->number : 1;
  if ((set->primitive != PRIM_CLAUSES && !compiler_find_draw(set, &draw)) ||
      (tie != PRIM_AGE && tie != PRIM_RANDOM) || !is_sum(choice->args[1]) ||
      !add_terms(compiler, choice->args[1], &sum)) {
    g_array_set_size(compiler->summands, sum.first);
    return false;
  }
  instruction->opcode = OP_LOWEST_SUM;
  instruction->a = compiler->sums->len;
  instruction->b = draw;
  instruction->count = (int32_t)draws;
  g_array_append_val(compiler->sums, sum);
  compiler->program->clause_draws = MAX(compiler->program->clause_draws, draw + draws);
  return true;
}
