#include "support/support.h"

#include "gp/graft.h"
#include "gp/operators.h"
#include "gp/parts.h"
#include "gp/terms.h"
#include "gp/tidy.h"
#include "lang/constants.h"
#include "lang/parse.h"
#include "lang/print.h"
#include "lang/walk.h"

#include <math.h>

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

START_TEST(a_part_is_one_branch_or_term) {
  g_autoptr(Expr) expr =
      parse("(If (rand 0.1) (RandomVar BC0) (Best BC0 (- NegGain PosGain) Age))");
  const char *const expected[][2] = {
      {"(If (rand 0.1) ... (Best BC0 (- NegGain PosGain) Age))", "(RandomVar BC0)"},
      {"(If (rand 0.1) VarRandomBC0 ...)", "(Best BC0 (- NegGain PosGain) Age)"},
      {"PosGain", "(If (rand 0.1) (RandomVar BC0) (Best BC0 NegGain Age))"}};
  g_autoptr(GArray) parts = parts_list(expr);
  ck_assert_uint_eq(parts->len, G_N_ELEMENTS(expected));
  for (guint i = 0; i < parts->len; i++) {
    ck_assert_str_eq(g_array_index(parts, Part, i).text, expected[i][0]);
    assert_is(g_array_index(parts, Part, i).without, expected[i][1]);
  }
}
END_TEST

START_TEST(the_factor_of_a_whole_key_is_a_part) {
  g_autoptr(Expr) expr = parse("(RNovSchema (Leaders BC0 (* 2 Age)) (* 0.95 NetGain) 0.5)");
  g_autoptr(GArray) parts = parts_list(expr);
  ck_assert_uint_eq(parts->len, 2);
  ck_assert_str_eq(g_array_index(parts, Part, 1).text, "(* 0.95 ...)");
  assert_is(g_array_index(parts, Part, 1).without,
            "(RNovSchema (Leaders BC0 (* 2 Age)) NetGain 0.5)");
}
END_TEST

START_TEST(a_graft_puts_a_part_of_the_donor_to_work) {
#define KEY "(+ NegGain (/ 2 Age))"
#define HOST "(Best BC0 " KEY " Age)"
#define GREEDY "(Best PromisingVars NetGain Age)"
  const struct {
    Expr *(*graft)(const Expr *host, const Expr *donor, Random *random);
    const char *host, *donor, *child;
  } cases[] = {
      {graft_frame, HOST, "(OrElse " GREEDY " VarRandomBC0)", "(OrElse " GREEDY HOST ")"},
      {graft_settings, HOST, "(StartWith 0 0 (RestartAfter 100 2 1 VarRandomBC0))",
       "(StartWith 0 0 (RestartAfter 100 2 1 " HOST "))"},
      {graft_choice, HOST, "(NovSchema BC1 NetGain 0.3)", "(NovSchema BC1 " KEY " 0.3)"},
      {graft_rival, HOST, "VarRandomBC1", "(IfVarCompare <= " KEY HOST " VarRandomBC1)"},
      {graft_term, HOST, "(Best BC1 (+ (* 3 NegGain) (/ 5 Age) (* 0.5 Random)) Age)",
       "(Best BC0 (+ " KEY " (* 0.5 Random)) Age)"},
      {graft_weighting, "(Reweight (When > NetGain -1 (Additive 5 9))" HOST ")",
       "(Reweight (Halving 20 8) Nothing)",
       "(Reweight (When > NetGain -1 (Halving 20 8))" HOST ")"},
      {graft_weighting, "(Sample BC0 (Pow 0.5 NegGain))", "(Reweight (Halving 20 8) Nothing)",
       "(Reweight (When > WeightedNetGain -0.5 (Halving 20 8))"
       "  (Sample BC0 (Pow 0.5 WeightedNegGain)))"},
  };
  Random random = random_new(3);
  g_autoptr(Expr) empty = parse("Nothing");
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Expr) host = parse(cases[i].host);
    g_autoptr(Expr) donor = parse(cases[i].donor);
    g_autoptr(Expr) child = cases[i].graft(host, donor, &random);
    assert_is(child, cases[i].child);
    ck_assert_ptr_null(cases[i].graft(host, empty, &random));
  }
}
END_TEST

START_TEST(a_new_term_tries_an_unused_feature_in_both_directions) {
  g_autoptr(Grammar) grammar = grammar_parse(
      "(rule <h> variable (1 (Best BC0 (+ NegGain Changed) Age)))", "test", NULL, NULL);
  g_autoptr(Expr) parent = parse("(Best BC0 (+ NegGain (* -1 Age)) Age)");
  Random random = random_new(4);
  int signs[2] = {0};
  for (int i = 0; i < 40; i++) {
    g_autoptr(Expr) child = operators_apply(OPERATOR_ADD_TERM, parent, parent, grammar, &random);
    if (child == NULL)
      continue;
    const Expr *term = child->args[1]->args[1];
    ck_assert_int_eq(term->args[1]->primitive, PRIM_CHANGED);
    ck_assert_double_eq_tol(fabs(term->args[0]->number), 0.35, 0.2);
    signs[term->args[0]->number > 0]++;
  }
  ck_assert(signs[0] > 5 && signs[1] > 5);
}
END_TEST

START_TEST(tidying_drops_rare_branches_like_terms_and_common_factors) {
  const char *const cases[][2] = {
      {"(If (rand 0.002) VarBestNegGainBC1 (If (rand 0.999) VarBestNetGainBC0 Nothing))",
       "(If (rand 0.002) VarRandomBC0 VarBestNetGainBC0)"},
      {"(If (Every 200) Nothing VarBestNetGainBC0)",
       "(If (rand 0.005) VarRandomBC0 VarBestNetGainBC0)"},
      {"(If (rand 0.002) VarRandomWFF VarBestNetGainBC0)", NULL},
      {"(If (rand 0.1) VarBestNegGainBC1 VarBestNetGainBC0)",
       "(If (rand 0.1) VarBestNegGainBC0 VarBestNetGainBC0)"},
      {"(Best BC0 (+ NetGain (* 0.5 WeightedNetGain) Random) Age)",
       "(Best BC0 (+ (* 1.5 NetGain) Random) Age)"},
      {"(Best BC0 (+ (* -1 PosGain) (* 2 NegGain) (/ 3 Age)) (* 0.5 NetGain))",
       "(Best BC0 (+ (* -0.5 PosGain) NegGain (/ 1.5 Age)) NetGain)"},
      {"(Best BC0 (* 2 PosGain) (* -2 NegGain))", NULL},
      {"(RNovSchema BC0 (* 0.4 NetGain) 0.5)", NULL},
      {"(RNovSchema BC0 (* 0.9 NetGain) 0.5)", "(RNovSchema BC0 NetGain 0.5)"},
      {"(OlderVar VarBestNegGainBC1 VarBestNetGainBC0)", NULL},
      {"(Sample BC0 (Pow 0.5 (* 2 NegGain)))", NULL},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Expr) expr = parse(cases[i][0]);
    g_autoptr(Expr) tidied = tidy(expr);
    assert_is(tidied, cases[i][cases[i][1] != NULL]);
  }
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
      {"(+ NegGain (* 2 NetGain) PosGain)", "(+ (* 3 NegGain) (* -1 PosGain))"},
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
          parents_at_the_bound_shrink_until_children_fit, a_part_is_one_branch_or_term,
          the_factor_of_a_whole_key_is_a_part, a_graft_puts_a_part_of_the_donor_to_work,
          a_new_term_tries_an_unused_feature_in_both_directions,
          tidying_drops_rare_branches_like_terms_and_common_factors,
          constants_move_on_their_own_scales, like_terms_merge)
