// Thousands of small WCNF and KNF files, from their text to their answer, against brute force.
#include "dimacs/dimacs.h"
#include "solve/cdcl.h"
#include "solve/solve.h"
#include "support/constraints.h"
#include "support/support.h"

#include <stdio.h>

static const atomic_bool NEVER = false;

static Formula *draw_file(uint32_t trial, bool weighted, Random *random) {
  static const uint64_t heaviest[] = {1, 5, 1000, CNF_MAX_WEIGHT / 4, CNF_MAX_WEIGHT};
  const uint32_t variables = 1 + trial % 9;
  const Mix mix = {.variables = variables,
                   .clauses = random_below(random, 2 * variables),
                   .longest_clause = 3,
                   .cardinalities = random_below(random, weighted ? 3 : 5),
                   .parities = trial % 7 == 0,
                   .soft_clauses = weighted ? 1 + random_below(random, 20) : 0,
                   .heaviest = heaviest[trial % G_N_ELEMENTS(heaviest)],
                   .repeats = trial % 4 == 0};
  g_autoptr(Formula) drawn = support_mix(&mix, random);
  g_autofree char *text = dimacs_format(drawn, NULL);
  (void)remove("a");
  support_write("a", text);
  g_autoptr(GError) error = NULL;
  Formula *formula = dimacs_read_file("a", NULL, &error);
  assert_no_error(error);
  ck_assert_msg(formula->fingerprint == drawn->fingerprint, "misread: %s", text);
  return formula;
}

static void check_answer(Search *search, Formula *formula, PreprocessKind kind,
                         SolveSettings settings) {
  const uint64_t optimum = support_optimum(formula);
  const bool has_model = optimum < (formula_is_weighted(formula) ? COST_INFEASIBLE : 1);
  const bool complete = settings.heuristic == NULL;
  // Local search alone would go on for ever at the optimum, or where there is no model.
  settings.target = complete || !has_model ? 0 : optimum;
  settings.cutoff = complete ? UINT64_MAX : has_model ? 1000000 : 100;
  g_autoptr(Preprocessed) preprocessed = preprocess_run(formula, kind, NULL, NULL);
  g_autoptr(GError) error = NULL;
  g_auto(Answer) answer = {0};
  solve_formula(search, preprocessed, &settings, NULL, &answer, &error);
  assert_no_error(error);
  ck_assert(answer.found == has_model && (!has_model || answer.refutation == NULL));
  ck_assert(!has_model || (formula_cost(formula, answer.values) == optimum &&
                           answer.cost == optimum && answer.bound <= optimum));
  ck_assert(!complete || (has_model ? answer.optimal : answer.refutation != NULL));
}

static void check_files(bool weighted, const char *heuristic, uint32_t count) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(Search) search = search_new(1, NULL);
  g_autoptr(Expr) expr = heuristic != NULL ? library_resolve(library, heuristic, NULL) : NULL;
  Random random = random_new(count + weighted);
  for (uint32_t trial = 0; trial < count; trial++) {
    g_autoptr(Formula) formula = draw_file(trial, weighted, &random);
    const PreprocessKind kind = trial % 11 == 0 ? PREPROCESS_FULL : trial % 2;
    check_answer(search, formula, kind,
                 (SolveSettings){expr, "it", .library = library, .seed = trial, .threads = 1,
                                 .one_run = expr != NULL});
  }
}

START_TEST(local_search_reaches_the_optimum) {
  check_files(true, "(If (rand 0.2) (RandomVar WFF) nuwls)", 700);
  check_files(true, "(If (rand 0.2) (RandomVar WFF) spb)", 701);
  check_files(true, "(If (rand 0.2) (RandomVar WFF) below-best)", 702);
  check_files(true, "(If (rand 0.2) (RandomVar WFF) usw)", 200);
  check_files(true, "(If (rand 0.3) (RandomVar WFF) anneal)", 201);
}
END_TEST

START_TEST(local_search_meets_cardinality_constraints) {
  check_files(false, "walksat", 700);
  check_files(false, "(If (rand 0.1) (RandomVar BC0) tassat)", 701);
}
END_TEST

START_TEST(the_portfolio_settles_every_file) {
  check_files(true, NULL, 60);
  check_files(false, NULL, 100);
}
END_TEST

START_TEST(cdcl_proves_the_optimum) {
  Random random = random_new(4);
  for (uint32_t trial = 0; trial < 1000; trial++) {
    g_autoptr(Formula) formula = draw_file(trial, true, &random);
    const uint64_t optimum = support_optimum(formula);
    Cdcl *cdcl = cdcl_new(formula, trial);
    ck_assert_int_eq(cdcl_continue(cdcl, 1e10, NULL, &NEVER),
                     optimum == COST_INFEASIBLE ? CADICAL_UNSATISFIABLE : CADICAL_SATISFIABLE);
    uint8_t values[10];
    uint64_t bound = 0;
    ck_assert_uint_eq(cdcl_read(cdcl, values, &bound), optimum);
    ck_assert(optimum == COST_INFEASIBLE ||
              (bound == optimum && formula_cost(formula, values) == optimum));
    cdcl_free(cdcl);
  }
}
END_TEST

TEST_MAIN("brute force", local_search_reaches_the_optimum,
          local_search_meets_cardinality_constraints, the_portfolio_settles_every_file,
          cdcl_proves_the_optimum)
