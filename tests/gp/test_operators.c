#include "support/support.h"

#include "gp/operators.h"
#include "gp/terms.h"
#include "lang/constants.h"
#include "lang/parse.h"
#include "lang/print.h"
#include "lang/walk.h"

static Expr *parse(const char *text) {
  g_autoptr(GError) error = NULL;
  Expr *expr = parse_heuristic(text, "test", NULL, &error);
  assert_no_error(error);
  return expr;
}

static void assert_is(const Expr *expr, const char *text) {
  g_autoptr(Expr) expected = parse(text);
  g_autofree char *printed = print_line(expr);
  ck_assert_msg(expr_equal(expr, expected), "%s is not %s", printed, text);
}

START_TEST(composes_the_ten_children_of_the_paper) {
  static const char *const heads[COMPOSITIONS] = {"If (rnd 0.1)",
                                                  "If (rnd 0.25)",
                                                  "If (rnd 0.5)",
                                                  "If (rnd 0.75)",
                                                  "If (rnd 0.9)",
                                                  "OlderVar",
                                                  "IfTabu 5",
                                                  "IfVarCond == NegativeGain 0",
                                                  "IfVarCompare <= NegGain",
                                                  "IfVarCompare <= NetGain"};
  g_autoptr(Expr) first = parse("VarBestNetGainBC0");
  g_autoptr(Expr) second = parse("RandomVarBC1");
  for (uint32_t which = 0; which < COMPOSITIONS; which++) {
    g_autoptr(Expr) child = operators_compose(first, second, which);
    g_autofree char *text = g_strdup_printf("(%s VarBestNetGainBC0 RandomVarBC1)", heads[which]);
    assert_is(child, text);
    ck_assert_uint_eq(child->size, first->size + second->size + 1);
  }
}
END_TEST

// Unlike the size, this counts leaves and conditions too.
static guint count_sites(const Expr *heuristic) {
  g_autoptr(GArray) sites = walk_sites(heuristic);
  return sites->len;
}

// The parser checks every type and range, so reading a child back is an oracle for soundness.
START_TEST(every_child_is_well_formed) {
  g_autoptr(Grammar) grammar = grammar_load("full", NULL, NULL);
  Random random = random_new(1);
  for (int kind = 0; kind < OPERATOR_COUNT; kind++) {
    int changed = 0;
    for (int i = 0; i < 200; i++) {
      g_autoptr(Expr) first = grammar_sample(grammar, SLOT_VARIABLE, 24, &random);
      g_autoptr(Expr) second = grammar_sample(grammar, SLOT_VARIABLE, 24, &random);
      g_autoptr(Expr) child = operators_apply((Operator)kind, first, second, grammar, &random);
      if (child == NULL)
        continue;
      g_autofree char *text = print_line(child);
      assert_is(child, text);
      changed += !expr_equal(child, first);
      if (kind == OPERATOR_CONSTANT)
        ck_assert_uint_eq(constants_shape(child), constants_shape(first));
      if (kind == OPERATOR_ADD_TERM)
        ck_assert_uint_gt(child->size, first->size);
      if (kind == OPERATOR_DROP_TERM || kind == OPERATOR_HOIST)
        ck_assert_uint_lt(count_sites(child), count_sites(first));
    }
    ck_assert_msg(changed > 20, "%s changed only %d", operator_names[kind], changed);
  }
}
END_TEST

START_TEST(parents_at_the_bound_shrink_until_children_fit) {
  g_autoptr(Grammar) grammar = grammar_load("class", NULL, NULL);
  Random random = random_new(2);
  for (uint32_t i = 0; i < 200; i++) {
    g_autoptr(Expr) a = grammar_sample(grammar, SLOT_VARIABLE, 30, &random);
    g_autoptr(Expr) b = grammar_sample(grammar, SLOT_VARIABLE, 30, &random);
    const Expr *first = a;
    const Expr *second = b;
    uint32_t bound = 3 + i % 10;
    ck_assert(operators_shrink_to_fit(&first, &second, bound, &random));
    ck_assert_uint_le(first->size + second->size + 1, bound);
  }
}
END_TEST

START_TEST(reductions_drop_one_branch_or_term) {
  g_autoptr(Expr) expr =
      parse("(If (rand 0.1) (RandomVar BC0) (Best BC0 (- NegGain PosGain) Age))");
  g_autoptr(GPtrArray) reductions = operators_reductions(expr);
  ck_assert_uint_eq(reductions->len, 3);
  assert_is(reductions->pdata[0], "(RandomVar BC0)");
  assert_is(reductions->pdata[1], "(Best BC0 (- NegGain PosGain) Age)");
  assert_is(reductions->pdata[2], "(If (rand 0.1) (RandomVar BC0) (Best BC0 NegGain Age))");
}
END_TEST

START_TEST(constants_move_on_their_own_scales) {
  g_autoptr(Expr) expr = parse("(If (rand 0.5) (RandomVar BC0) (Best (Clauses 3) "
                               "(+ (Is == NegGain 0) (* 0.2 Random)) Age))");
  ck_assert_uint_eq(constants_count(expr), 3);
  g_autoptr(Expr) same = constants_move(expr, (double[]){0, 0, 0});
  ck_assert(expr_equal(same, expr));
  g_autoptr(Expr) moved = constants_move(expr, (double[]){1, 8, -2});
  assert_is(moved, "(If (rand 0.818) (RandomVar BC0) (Best (Clauses 8) "
                   "(+ (Is == NegGain 0) (* -0.555 Random)) Age))");
}
END_TEST

START_TEST(like_terms_merge) {
  const char *const cases[][2] = {
      {"(+ NegGain (/ 2 Age) (* 0.5 (* 0.5 Random)) (* -0.25 NegGain) (* 3 (/ 1 Age)))",
       "(+ (* 0.75 NegGain) (/ 5 Age) (* 0.25 Random))"},
      {"(- (+ NegGain Age) (+ (* 2 Age) PosGain))", "(+ NegGain (* -1 Age) (* -1 PosGain))"},
      {"(- NegGain (* 2 PosGain))", "(- NegGain (* 2 PosGain))"},
      {"(- (* 2 Age) Age)", "(- (* 2 Age) Age)"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf("(Best BC0 %s Age)", cases[i][0]);
    g_autofree char *expected = g_strdup_printf("(Best BC0 %s Age)", cases[i][1]);
    g_autoptr(Expr) expr = parse(text);
    g_autoptr(Expr) merged = terms_merge(expr);
    assert_is(merged, expected);
  }
}
END_TEST

TEST_MAIN("operators", composes_the_ten_children_of_the_paper, every_child_is_well_formed,
          parents_at_the_bound_shrink_until_children_fit, reductions_drop_one_branch_or_term,
          constants_move_on_their_own_scales, like_terms_merge)
