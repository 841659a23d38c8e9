#include "lang/grammar.h"
#include "lang/grammar_rules.h"
#include "lang/print.h"
#include "lang/walk.h"
#include "support/support.h"

#include <string.h>

static Grammar *load(const char *name) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Library) library = library_new(NULL, &error);
  Grammar *grammar = grammar_load(name, library, &error);
  assert_no_error(error);
  return grammar;
}

static Grammar *load_text(const char *text) {
  support_write("g.grammar", text);
  return load("g.grammar");
}

// Checks many samples, and marks the primitives in them.
static void note_primitives(const char *name, bool seen[PRIM_COUNT]) {
  g_autoptr(Grammar) grammar = load(name);
  Random random = random_new(1);
  for (uint32_t i = 0; i < 1000; i++) {
    const uint32_t bound = grammar_minimum_size(grammar) + i % 30;
    g_autoptr(Expr) expr = grammar_sample(grammar, SLOT_VARIABLE, bound, &random);
    ck_assert_uint_le(expr->size, bound);
    g_autoptr(GArray) sites = walk_sites(expr);
    bool valid = true;
    for (guint j = 0; j < sites->len; j++) {
      const Site site = g_array_index(sites, Site, j);
      seen[site.node->primitive] = true;
      g_autoptr(Expr) other = grammar_sample(grammar, site.slot, site.node->size, &random);
      valid = valid && expr_fits(site.node, site.slot) && other != NULL &&
              expr_fits(other, site.slot) && other->size <= site.node->size;
    }
    ck_assert(valid);
  }
}

START_TEST(the_full_grammar_gives_valid_samples) {
  bool seen[PRIM_COUNT] = {0};
  note_primitives("full", seen);
  ck_assert(seen[PRIM_REWEIGHT] && seen[PRIM_TABLE]);
}

START_TEST(class_l_is_class_with_the_schemas) {
  bool plain[PRIM_COUNT] = {0};
  bool extended[PRIM_COUNT] = {0};
  note_primitives("class", plain);
  note_primitives("class-l", extended);
  for (Primitive primitive = 0; primitive < PRIM_COUNT; primitive++)
    ck_assert_int_eq(extended[primitive] - plain[primitive],
                     primitive == PRIM_NOV_SCHEMA || primitive == PRIM_RNOV_SCHEMA);
}

START_TEST(the_default_grammar_is_rich) {
  bool seen[PRIM_COUNT] = {0};
  note_primitives("default", seen);
  ck_assert(seen[PRIM_REWEIGHT] && seen[PRIM_CLAUSES] && seen[PRIM_LOG2]);
  ck_assert(seen[PRIM_TRANSFER] && seen[PRIM_CHANGED] && seen[PRIM_RESTART_AFTER]);
  ck_assert(seen[PRIM_START_WITH] && seen[PRIM_DECIMATE]);
}

static bool rule_derives(const Grammar *grammar, const Rule *rule, const Expr *expr);

// Constants match whatever their values.
static bool pattern_derives(const Grammar *grammar, const Expr *pattern, const Expr *expr) {
  const Hole *hole = g_hash_table_lookup(grammar->holes, pattern);
  if (hole != NULL)
    return hole->rule != NULL ? rule_derives(grammar, hole->rule, expr)
                              : expr->primitive == PRIM_NUMBER;
  bool derives = pattern->primitive == expr->primitive;
  for (uint32_t i = 0; derives && i < expr_arity(expr); i++)
    derives = pattern_derives(grammar, pattern->args[i], expr->args[i]);
  return derives;
}

static bool rule_derives(const Grammar *grammar, const Rule *rule, const Expr *expr) {
  for (guint i = 0; i < rule->alternatives->len; i++)
    if (pattern_derives(grammar, ((const Alternative *)rule->alternatives->pdata[i])->pattern,
                        expr))
      return true;
  return false;
}

START_TEST(the_default_grammar_derives_every_hand_made_shape) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(GPtrArray) entries = library_tagged(library, LIBRARY_TAG_HAND_MADE);
  g_autoptr(Grammar) grammar = load("default");
  g_autoptr(Grammar) narrow = load("class");
  g_autoptr(GString) missed = g_string_new(NULL);
  guint narrowly = 0;
  for (guint i = 0; i < entries->len; i++) {
    const LibraryEntry *entry = entries->pdata[i];
    if (!rule_derives(grammar, grammar->rules->pdata[0], library_entry_expr(library, entry)))
      g_string_append_printf(missed, " %s", entry->name);
    narrowly += rule_derives(narrow, narrow->rules->pdata[0], library_entry_expr(library, entry));
  }
  ck_assert_str_eq(missed->str, "");
  ck_assert_uint_lt(narrowly, entries->len / 2);
}

START_TEST(weights_and_ranges_give_their_distributions) {
  g_autoptr(Grammar) grammar = load_text("(rule <h> variable (0 (RandomVar BC0)) (1 Nothing)"
                                         "  (3 (Reweight (Multiplicative (uniform 1 3) "
                                         "(log-uniform 0.0001 1) (whole 0 1)) Nothing)))");
  Random random = random_new(1);
  int drawn = 0;
  int low[3] = {0};
  const double medians[3] = {2, 0.01, 0.5};
  for (int i = 0; i < 4000; i++) {
    g_autoptr(Expr) expr = grammar_sample(grammar, SLOT_VARIABLE, 9, &random);
    ck_assert(expr->primitive != PRIM_RANDOM_VAR);
    if (expr->primitive == PRIM_NOTHING)
      continue;
    drawn++;
    for (int j = 0; j < 3; j++)
      low[j] += expr->args[0]->args[j]->number < medians[j];
    g_autofree char *alpha = print_line(expr->args[0]->args[0]);
    ck_assert_uint_le(strlen(alpha), strlen("1.23"));
  }
  // Four standard deviations.
  ck_assert_double_eq_tol(drawn, 3000, 110);
  for (int j = 0; j < 3; j++)
    ck_assert_double_eq_tol(low[j], drawn / 2.0, 110);
  ck_assert_ptr_null(grammar_sample(grammar, SLOT_SET, 9, &random));
  ck_assert_ptr_null(grammar_sample(grammar, SLOT_VARIABLE, 0, &random));
}

START_TEST(an_argument_of_a_definition_is_drawn_once) {
  g_autoptr(Grammar) grammar =
      load_text("(define (twice h) (OlderVar h h))"
                "(rule <h> variable (1 (twice <one>)))"
                "(rule <one> variable (1 (novelty (uniform 0 1))) (1 (twice <one>)))");
  ck_assert_uint_eq(grammar_minimum_size(grammar), 3);
  Random random = random_new(1);
  for (uint32_t bound = 3; bound < 100; bound++) {
    g_autoptr(Expr) expr = grammar_sample(grammar, SLOT_VARIABLE, bound, &random);
    ck_assert(expr_equal(expr->args[0], expr->args[1]));
    ck_assert_uint_le(expr->size, bound);
  }
}

START_TEST(sampling_ends_against_the_odds) {
  g_autoptr(Grammar) grammar =
      load_text("(rule <h> variable (1e20 <h>) (1e20 (OlderVar <h> <h>)) (1 Nothing))");
  Random random = random_new(1);
  g_autoptr(Expr) expr = grammar_sample(grammar, SLOT_VARIABLE, UINT32_MAX, &random);
  ck_assert_uint_le(expr->size, EXPR_MAX_SIZE);
  ck_assert_uint_le(expr->depth, EXPR_MAX_DEPTH);
}

START_TEST(names_each_mistake) {
  static const char *const cases[][2] = {
      {"(define a Nothing)", "has no rule"},
      {"Nothing", "g:1:1: expected (rule <NAME>"},
      {"(rule h variable (1 Nothing))", "angle brackets"},
      {"(rule <h> varaible (1 Nothing))",
       "g:1:11: expected the rule's type here, one of: variable, set"},
      {"(rule <h> set (1 BC0))", "its type must be variable"},
      {"(rule <h> variable (1 Nothing))\n(rule <H> set (1 BC0))",
       "g:2:7: there is already a rule <H> on line 1"},
      {"(rule <h> variable Nothing)", "(WEIGHT EXPRESSION)"},
      {"(rule <h> variable (-1 Nothing))", "cannot be negative"},
      {"(rule <h> variable (1 Nothing) (rule <s> set (1 BC0)))", "is a ')' missing?"},
      {"(rule <h> variable\n (1 BC0))", "g:2:5: <h> must give a variable, but 'BC0' gives a set"},
      {"(rule <h> variable (1 (RandomVar <h>)))", "must be a set, but '<h>' gives a variable"},
      {"(rule <h> variable (0 Nothin) (1 Nothing))", "did you mean 'Nothing'?"},
      {"(rule <pick> variable (1 <pikc>))", "there is no rule <pikc>; did you mean '<pick>'?"},
      {"(rule <h> variable (1 (RandomVar <s>)))\n(rule <s> set (0 BC0) (1 (NonTabu 1 <s>)))",
       "g:2:7: <s> can never end"},
      {"(rule <h> variable (0 Nothing))", "<h> can never end"},
      {"(rule <h> variable (1 (NovSchema BC0 Net <p>)))\n(rule <p> quantity (1 Step) (1 <q>)) "
       "(rule <q> number (1 0) (1 2))",
       "g:1:42: 'noise' of NovSchema must be a probability from 0 to 1, but '<p>' gives whole "
       "numbers from 0 to 2"},
      {"(rule <h> variable (1 (RandomVar (Clauses (uniform 1 3)))))", "gives fractional numbers"},
      {"(rule <h> variable (1 (Sample BC0 (uniform 1))))", "(uniform LOW HIGH)"},
      {"(rule <h> variable (1 (Sample BC0 (uniform 2 1))))", "range is empty"},
      {"(rule <h> variable (1 (Sample BC0 (log-uniform 0 1))))", "above 0"},
      {"(rule <h> variable (1 (Sample BC0 (whole 0.5 1))))", "must be whole"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    ck_assert_msg(grammar_parse(cases[i][0], "g", NULL, &error) == NULL, "%s", cases[i][0]);
    assert_error(error, cases[i][1]);
  }
  g_autoptr(GError) error = NULL;
  ck_assert_ptr_null(grammar_load("defualt", NULL, &error));
  assert_error(error, "did you mean 'default'?");
}

TEST_MAIN("grammar", the_full_grammar_gives_valid_samples, class_l_is_class_with_the_schemas,
          the_default_grammar_is_rich, the_default_grammar_derives_every_hand_made_shape,
          weights_and_ranges_give_their_distributions, an_argument_of_a_definition_is_drawn_once,
          sampling_ends_against_the_odds, names_each_mistake)
