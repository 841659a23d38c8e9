// Properties that hold of every expression, tried on random ones.
#include "lang/grammar.h"
#include "lang/pac.h"
#include "lang/parse.h"
#include "lang/print.h"
#include "lang/simplify.h"
#include "lang/walk.h"
#include "support/support.h"

static GPtrArray *random_trees(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Grammar) grammar = grammar_load("full", NULL, &error);
  assert_no_error(error);
  Random random = random_new(1);
  GPtrArray *trees = expr_array_new();
  for (uint32_t i = 0; i < 1500; i++)
    g_ptr_array_add(trees, grammar_sample(grammar, SLOT_VARIABLE, 1 + i % 60, &random));
  return trees;
}

static void assert_parses_to(const char *text, const Expr *expected) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Expr) parsed = parse_heuristic(text, "t", NULL, &error);
  assert_no_error(error);
  ck_assert_msg(expr_equal(parsed, expected), "%s", text);
}

static void assert_round_trips(const Expr *expr) {
  g_autofree char *line = print_line(expr);
  g_autofree char *pretty = print_pretty(expr);
  assert_parses_to(line, expr);
  assert_parses_to(pretty, expr);
}

START_TEST(printing_round_trips) {
  g_autoptr(GPtrArray) trees = random_trees();
  for (guint i = 0; i < trees->len; i++)
    assert_round_trips(trees->pdata[i]);
}

START_TEST(awkward_constants_round_trip) {
  const double numbers[] = {0.1 + 0.2, 1.0 / 3, -1e30, 5e-324, -0.0, 123456789012345678.0};
  for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
    g_autoptr(Expr) expr = EXPR(PRIM_SAMPLE, expr_new_leaf(PRIM_BC0), expr_new_number(numbers[i]));
    assert_round_trips(expr);
  }
}

START_TEST(the_deepest_tree_round_trips) {
  g_autoptr(Expr) expr = expr_new_leaf(PRIM_NOTHING);
  while (expr->depth < EXPR_MAX_DEPTH)
    expr = EXPR(PRIM_OLDER_VAR, expr, expr_new_leaf(PRIM_NOTHING));
  assert_round_trips(expr);
}

START_TEST(simplifying_settles_and_never_grows) {
  g_autoptr(GPtrArray) trees = random_trees();
  for (guint i = 0; i < trees->len; i++) {
    const Expr *tree = trees->pdata[i];
    g_autoptr(Expr) once = simplify(tree);
    g_autoptr(Expr) twice = simplify(once);
    ck_assert(expr_equal(once, twice));
    ck_assert_uint_le(once->size, tree->size);
    ck_assert(pac_is_provable(once) || !pac_is_provable(tree));
    assert_round_trips(once);
  }
}

START_TEST(replacing_changes_one_site) {
  g_autoptr(GPtrArray) trees = random_trees();
  g_autoptr(Expr) nothing = expr_new_leaf(PRIM_NOTHING);
  for (guint i = 0; i < 200; i++) {
    const Expr *tree = trees->pdata[i];
    g_autoptr(GArray) sites = walk_sites(tree);
    for (guint j = 0; j < sites->len; j++) {
      const Site site = g_array_index(sites, Site, j);
      ck_assert(expr_fits(site.node, site.slot));
      if (site.slot != SLOT_VARIABLE)
        continue;
      g_autoptr(Expr) cut = walk_replace(tree, j, nothing);
      g_autoptr(Expr) restored = walk_replace(cut, j, site.node);
      ck_assert_uint_eq(cut->size, tree->size - site.node->size + 1);
      ck_assert(expr_equal(restored, tree));
    }
  }
}

TEST_MAIN("trees", printing_round_trips, awkward_constants_round_trip, the_deepest_tree_round_trips,
          simplifying_settles_and_never_grows, replacing_changes_one_site)
