#include "lang/pac.h"
#include "lang/parse.h"
#include "lang/print.h"
#include "lang/simplify.h"
#include "lang/traits.h"
#include "support/support.h"

// a, b and c draw nothing afresh; walk does; heavy reads the weights.
static Expr *read_expr(const char *text) {
  g_autofree char *whole = g_strconcat(
      "(define a (Best BC0 NegGain Age)) (define b (Best BC1 NegGain Age))"
      "(define c (Best BC2 NegGain Age)) (define walk (RandomVar BC0))"
      "(define heavy (Best BC0 WeightedNetGain Age)) (define maybe (Best PromisingVars Net Age))"
      "(define up (Additive 2 4)) (define down (Halving 2 4))",
      text, NULL);
  g_autoptr(GError) error = NULL;
  Expr *expr = parse_heuristic(whole, "t", NULL, &error);
  assert_no_error(error);
  return expr;
}

static void assert_simplifies(const char *text, const char *expected_text) {
  g_autoptr(Expr) expr = read_expr(text);
  g_autoptr(Expr) expected = read_expr(expected_text);
  g_autoptr(Expr) simple = simplify(expr);
  g_autofree char *printed = print_line(simple);
  ck_assert_msg(expr_equal(simple, expected), "%s gave %s", text, printed);
}

START_TEST(each_rule_applies) {
  static const char *const cases[][2] = {
      {"(If (rand 1) a b)", "a"},
      {"(If (rand 0) a b)", "b"},
      {"(If (Every 1) a b)", "a"},
      {"(If (Compare > 1 2) a b)", "b"},
      {"(If (rand 0.3) walk walk)", "walk"},
      {"(If (rand 0.1) a (If (rand 0.2) a b))", "(If (rand 0.72) b a)"},
      {"(If (rand 0.1) a (If (rand 0.2) b a))", "(If (rand 0.18) b a)"},
      {"(If (rand 0.1) (If (rand 0.2) a b) a)", "(If (rand 0.08) b a)"},
      {"(If (rand 0.1) (If (rand 0.2) b a) a)", "(If (rand 0.02) b a)"},
      {"(OlderVar a a)", "a"},
      {"(IfTabu 5 a a)", "a"},
      {"(IfTabu 1 walk b)", "walk"},
      {"(IfTabu 0 maybe b)", "(OrElse maybe b)"},
      {"(IfVarCond < 1 0 a b)", "b"},
      {"(OrElse Nothing b)", "b"},
      {"(OrElse maybe Nothing)", "maybe"},
      {"(OlderVar Nothing maybe)", "maybe"},
      {"(IfVarCompare <= NegGain a walk)", "a"},
      {"(If (Every 7) (If (Every 7) a b) (If (Every 7) b c))", "(If (Every 7) a c)"},
      {"(IfTabu 5 a (OlderVar b (IfTabu 5 a c)))", "(IfTabu 5 a (OlderVar b c))"},
      {"heavy", "(Best BC0 NetGain Age)"},
      {"(Reweight up a)", "a"},
      {"(If (rand 0) (Reweight up a) heavy)", "(Best BC0 NetGain Age)"},
      {"(Reweight up (OlderVar b (Reweight down heavy)))", "(Reweight up (OlderVar b heavy))"},
      {"(NovSchema (Clauses 1) NegGain 0)", "a"},
      {"(Best BC0 (+ (* 1 NegGain) (* 0 Age) (/ Age 0) (Tabu 0)) Age)", "a"},
      {"(Sample BC0 (+ 0.1 0.2 (Is < 2 1) Age))", "(Sample BC0 (+ 0.3 Age))"},
      {"(Sample BC0 (Max (- Age 0) (/ Age 1)))", "(Sample BC0 Age)"},
      {"(Best BC0 (+ Age 0) Age)", "(Best BC0 (* 1 Age) Age)"},
      {"(RandomVar (NonTabu 3 (NonTabu 3 (NonTabu 0 BC0))))", "(RandomVar (NonTabu 3 BC0))"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_simplifies(cases[i][0], cases[i][1]);
}

START_TEST(what_only_looks_redundant_stays) {
  static const char *const cases[] = {
      "(OlderVar walk walk)",
      "(IfTabu 5 walk (IfTabu 5 walk b))",
      "(If (rand 0.5) (If (rand 0.5) a b) c)",
      "(IfTabu 5 (IfTabu 5 a b) c)",
      "(IfTabu 2 a b)",
      "(IfVarCompare < NegGain a walk)",
      "(IfVarCompare <= PosGain (Best BC0 PosGain Age) walk)",
      "(Sample BC0 (+ Age 0.1 0.2))",
      "(Sample BC0 (* 0 (* 1e30 (* 1e30 Age))))",
      "(Sample BC0 (* 1e30 1e30))",
      "(Best BC0 (* 1 PosGain) Age)",
      "(OrElse (Reweight up maybe) Nothing)",
      "(OrElse maybe (Reweight up Nothing))",
      "(Reweight up (RandomVar HeaviestBC))",
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_simplifies(cases[i], cases[i]);
}

START_TEST(pac_follows_property_one) {
  static const struct {
    const char *text;
    bool pac;
  } cases[] = {
      {"walk", true},
      {"(Sample (Clauses 2) Age)", true},
      {"(RandomVar WFF)", true},
      {"a", false},
      {"(RandomVar (NonTabu 3 BC0))", false},
      {"(RandomVar (OpenBC 3))", false},
      {"(If (rand 0.01) walk a)", true},
      {"(If (rand 0.99) a walk)", true},
      {"(If (rand 0) walk a)", false},
      {"(If (rand 1) a walk)", false},
      {"(If (rand (AdaptiveNoise 0.2 0.1)) walk a)", false},
      {"(If (Every 100) walk a)", false},
      {"(OlderVar walk a)", false},
      {"(OlderVar walk walk)", true},
      {"(IfTabu 5 a walk)", false},
      {"(Reweight up walk)", true},
      {"(RestartAfter 9 1 1 walk)", false},
      {"(RestartAfter 9 1.5 1 walk)", true},
      {"(OrElse walk a)", true},
      {"(OrElse maybe walk)", false},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Expr) expr = read_expr(cases[i].text);
    ck_assert_msg(pac_is_provable(expr) == cases[i].pac, "%s", cases[i].text);
  }
}

START_TEST(needs_name_the_state) {
  static const char *const cases[][2] = {
      {"walk", "nothing"},
      {"b", "break counts, ages, several broken clauses"},
      {"(Best WFF WeightedPosGain Random)", "make counts, clause weights, all variables"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Expr) expr = read_expr(cases[i][0]);
    g_autofree char *needs = traits_describe_needs(expr);
    ck_assert_str_eq(needs, cases[i][1]);
  }
}

TEST_MAIN("simplify", each_rule_applies, what_only_looks_redundant_stays, pac_follows_property_one,
          needs_name_the_state)
