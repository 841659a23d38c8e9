#include "base/error.h"
#include "formula/propagation.h"
#include "generate/cache.h"
#include "generate/generator.h"
#include "support/support.h"

// From words such as "ksat variables 10".
static Generator configure(const char *line, GError **error) {
  g_auto(GStrv) words = g_strsplit(line, " ", -1);
  Generator generator = {0};
  bool valid = generator_init(&generator, words[0], error);
  for (char **word = words + 1; valid && *word != NULL; word += 2)
    valid = generator_set(&generator, word[0], word[1], error);
  if (valid)
    generator_finish(&generator, error);
  return generator;
}

static bool has_model(const Formula *formula) {
  uint8_t values[16];
  for (uint32_t bits = 0; bits < 1U << formula->variables; bits++) {
    for (uint32_t variable = 0; variable < formula->variables; variable++)
      values[variable] = bits >> variable & 1;
    if (formula_count_broken(formula, values) == 0)
      return true;
  }
  return false;
}

static void check_against_enumeration(const char *line, uint32_t threads) {
  const Generator generator = configure(line, NULL);
  g_autoptr(GPtrArray) kept = generator_run(&generator, &(Parallel){.threads = threads}, NULL);
  ck_assert(kept != NULL && kept->len == generator.count);
  uint64_t number = 0;
  for (guint found = 0; found < kept->len; number++) {
    g_autoptr(Formula) formula = generator_draw(&generator, number);
    if (has_model(formula))
      ck_assert_uint_eq(((Formula *)kept->pdata[found++])->fingerprint, formula->fingerprint);
  }
  ck_assert_uint_gt(number, kept->len);
}

#define FILTERED "ksat variables 9 clauses 48 satisfiable true count "

START_TEST(the_filter_keeps_exactly_the_satisfiable) {
  check_against_enumeration(FILTERED "10", 1);
  check_against_enumeration(FILTERED "30", 4);
  check_against_enumeration("coloring graph uniform vertices 5 edges 4 colors 2 satisfiable yes "
                            "count 20",
                            2);
}
END_TEST

START_TEST(the_cache_is_used_and_survives_damage) {
  const Generator generator = configure(FILTERED "10", NULL);
  g_autoptr(GPtrArray) kept = generator_run(&generator, &(Parallel){0}, NULL);
  g_autofree char *family = generator_describe(&generator);
  g_autoptr(Cache) cache = cache_open(family);
  ck_assert_int_eq(cache_find(cache, kept->pdata[9]), VERDICT_SATISFIABLE);

  g_autoptr(Outcome) damaged = support_shell("sed -i s/unsat/sat/ \"$FLIPSMITH_CACHE\"/*");
  assert_status(damaged, 0);
  check_against_enumeration(FILTERED "10", 2);
  support_write("file", "");
  g_setenv("FLIPSMITH_CACHE", "file/impossible", TRUE);
  check_against_enumeration(FILTERED "10", 2);
}
END_TEST

START_TEST(the_filter_gives_up_and_stops) {
  const Generator generator = configure("ksat variables 5 clauses 200 satisfiable true", NULL);
  g_autoptr(GError) error = NULL;
  ck_assert_ptr_null(generator_run(&generator, &(Parallel){0}, &error));
  assert_error(error, "only 0 of the first 300 formulas are satisfiable");
  g_clear_error(&error);

  // No solver decides this one, so only the stop can end the test.
  const Generator hard = configure("ksat variables 5000 clauses 22000 satisfiable true", NULL);
  const Stop stop = {.deadline = g_get_monotonic_time() + 50000};
  ck_assert_ptr_null(generator_run(&hard, &(Parallel){.threads = 2, .stop = &stop}, &error));
  ck_assert(g_error_matches(error, FLIPSMITH_ERROR, ERROR_INTERRUPTED));
}
END_TEST

START_TEST(ksat_clauses_have_different_variables) {
  const Generator generator = configure("ksat variables 6 clauses 500 k 5", NULL);
  g_autoptr(Formula) formula = generator_draw(&generator, 0);
  uint32_t negative = 0;
  for (uint32_t clause = 0; clause < 500; clause++) {
    uint32_t seen = 0;
    for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++) {
      seen |= 1U << formula->literals[i] / 2;
      negative += formula->literals[i] % 2;
    }
    ck_assert_int_eq(__builtin_popcount(seen), 5);
  }
  ck_assert_double_eq_tol(negative, 1250, 100);
}
END_TEST

START_TEST(flat_graphs_are_colourable_and_sized_as_in_satlib) {
  const Generator satlib = configure("coloring vertices 125 edges 301", NULL);
  g_autoptr(Formula) formula = generator_draw(&satlib, 0);
  ck_assert(formula->variables == 375 && formula->clauses == 1403);
  for (uint64_t edges = 1; edges <= 8; edges++) {
    const Generator small = {GENERATOR_COLORING, .vertices = 5, .edges = edges, .colors = 3};
    g_autoptr(Formula) graph = generator_draw(&small, 0);
    ck_assert(graph->clauses == 20 + 3 * edges && has_model(graph));
  }
}
END_TEST

static void check_regular(const char *line, uint32_t wrong) {
  const Generator generator = configure(line, NULL);
  for (uint64_t number = 0; number < 20; number++) {
    g_autoptr(Formula) formula = generator_draw(&generator, number);
    ck_assert_uint_eq(formula->parity_clauses,
                      generator.kind == GENERATOR_PARITY ? formula->clauses : 0);
    ck_assert_uint_eq(formula_count_broken(formula, formula->solution), 0);
    uint32_t degrees[64] = {0};
    for (uint32_t clause = 0; clause < formula->clauses; clause++) {
      uint64_t seen = 0;
      for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++) {
        seen |= UINT64_C(1) << formula->literals[i] / 2;
        degrees[formula->literals[i] / 2]++;
      }
      ck_assert_int_eq(__builtin_popcountll(seen), generator.k);
    }
    uint32_t distance = 0;
    for (uint32_t variable = 0; variable < formula->variables; variable++) {
      ck_assert_uint_eq(degrees[variable], generator.degree);
      distance += formula->start[variable] != formula->solution[variable];
    }
    ck_assert_uint_eq(distance, wrong);
  }
}

START_TEST(regular_formulas_have_their_degree_solution_and_start) {
  check_regular("parity variables 60", 18);
  check_regular("parity variables 6 degree 40 distance 1", 6);
  check_regular("parity variables 10 degree 3 k 5 distance 0", 0);
  check_regular("regular variables 33 degree 8 distance 0.5", 17);
}
END_TEST

START_TEST(the_planted_solution_is_hidden) {
  const Generator generator = configure("regular variables 6000", NULL);
  g_autoptr(Formula) formula = generator_draw(&generator, 0);
  ck_assert_ptr_null(formula->start);
  double negative = 0;
  double agreeing = 0;
  for (uint32_t i = 0; i < 36000; i++) {
    negative += formula->literals[i] % 2;
    agreeing += formula->solution[formula->literals[i] / 2] != formula->literals[i] % 2;
  }
  ck_assert_double_eq_tol(negative / 36000, 0.5, 0.01);
  ck_assert_double_eq_tol(agreeing / 36000, 4.0 / 7, 0.01);
}
END_TEST

// The pairs that a constraint forbids follow the clauses of the variables.
START_TEST(rb_has_its_sizes_and_a_solution_if_forced) {
  const Generator usual = configure("rb variables 30", NULL);
  ck_assert(usual.domain == 15 && usual.constraints == 283);
  const Generator forced =
      configure("rb variables 3 domain 3 constraints 12 tightness 0.45 forced yes", NULL);
  Generator unforced = forced;
  unforced.forced = false;
  uint32_t satisfiable = 0;
  for (uint64_t number = 0; number < 50; number++) {
    g_autoptr(Formula) formula = generator_draw(&forced, number);
    ck_assert(formula->variables == 9 && formula->clauses == 12 + 12 * 4 && has_model(formula));
    for (uint32_t clause = 12; clause < formula->clauses; clause++) {
      const Literal *pair = formula->literals + formula->starts[clause];
      ck_assert_uint_ne(pair[0] / 6, pair[1] / 6);
      ck_assert(clause % 4 == 0 || (pair[0] / 6 == pair[-2] / 6 && pair[1] / 6 == pair[-1] / 6 &&
                                    (pair[0] != pair[-2] || pair[1] != pair[-1])));
    }
    g_autoptr(Formula) other = generator_draw(&unforced, number);
    satisfiable += has_model(other);
  }
  ck_assert_uint_lt(satisfiable, 10);
}
END_TEST

// There are 576 Latin squares of order 4, and shuffling rows, columns and symbols reaches only 432.
// With one hole, the givens tell the square.
START_TEST(latin_squares_are_uniform) {
  const Generator generator = configure("quasigroup order 4 holes 1", NULL);
  g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);
  double sum_of_squares = 0;
  for (uint64_t number = 0; number < 5760; number++) {
    g_autoptr(Formula) formula = generator_draw(&generator, number);
    const Cnf cnf = formula_cnf(formula);
    uint8_t values[64];
    memset(values, VALUE_OPEN, sizeof values);
    propagation_fix(&cnf, values);
    uint32_t square = 0;
    for (uint32_t variable = 0; variable < 64; variable++)
      square = values[variable] == 1 ? 4 * square + variable % 4 : square;
    const guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, GUINT_TO_POINTER(square)));
    ck_assert(count > 0 || formula_count_broken(formula, values) == 0);
    g_hash_table_insert(counts, GUINT_TO_POINTER(square), GUINT_TO_POINTER(count + 1));
    sum_of_squares += 2 * count + 1;
  }
  ck_assert_uint_eq(g_hash_table_size(counts), 576);
  // Pearson's statistic has a mean of 575 and a standard deviation of 34.
  ck_assert_double_eq_tol(sum_of_squares / 10 - 5760, 575, 120);

  const Generator usual = configure("quasigroup order 10", NULL);
  g_autoptr(Formula) formula = generator_draw(&usual, 0);
  ck_assert(usual.holes == 57 && formula->variables == 1000 && formula->clauses == 43 + 300 * 46);
}
END_TEST

START_TEST(waerden_formulas_are_satisfiable_below_the_known_numbers) {
  const int known[][3] = {{3, 3, 9}, {3, 4, 18}, {3, 5, 22}, {5, 3, 22}, {4, 4, 35}};
  for (size_t i = 0; i < G_N_ELEMENTS(known); i++) {
    for (int n = known[i][2] - 1; n <= known[i][2]; n++) {
      g_autofree char *line = g_strdup_printf(
          "waerden j %d k %d variables %d satisfiable yes count 2", known[i][0], known[i][1], n);
      const Generator generator = configure(line, NULL);
      g_autoptr(GPtrArray) kept = generator_run(&generator, &(Parallel){0}, NULL);
      ck_assert_msg((kept != NULL) == (n < known[i][2]), "%s", line);
    }
  }
}
END_TEST

START_TEST(wrong_settings_are_explained) {
  const char *const cases[][2] = {{"colouring", "did you mean 'coloring'?"},
                                  {"ksat varaibles 5", "did you mean 'variables'?"},
                                  {"ksat", "needs the number of variables"},
                                  {"ksat variables 2", "k must not exceed"},
                                  {"ksat variables 0", "must be from 1"},
                                  {"coloring vertices 5 edges 9", "at most 8 edges"},
                                  {"parity variables 100 degree 5", "a multiple of 3"},
                                  {"parity variables 5", "at least 6 variables"},
                                  {"regular variables 30 distance 30", "from 0 to 1"},
                                  {"rb variables 1", "at least 2"},
                                  {"rb variables 9 tightness 1", "but not all"},
                                  {"rb variables 9 tightness none", "must forbid some"},
                                  {"quasigroup order 5 holes 26", "at most 25 holes"},
                                  {"waerden variables 9 k 1", "at least 2"},
                                  {"waerden variables 60M", "the limit"},
                                  {"ksat variables 1M count 1M", "the limit"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    configure(cases[i][0], &error);
    assert_error(error, cases[i][1]);
  }
}
END_TEST

TEST_MAIN("generator", the_filter_keeps_exactly_the_satisfiable,
          the_cache_is_used_and_survives_damage, the_filter_gives_up_and_stops,
          ksat_clauses_have_different_variables, flat_graphs_are_colourable_and_sized_as_in_satlib,
          regular_formulas_have_their_degree_solution_and_start, the_planted_solution_is_hidden,
          rb_has_its_sizes_and_a_solution_if_forced, latin_squares_are_uniform,
          waerden_formulas_are_satisfiable_below_the_known_numbers, wrong_settings_are_explained)
