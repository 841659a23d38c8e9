#include "engine/compile/compile.h"
#include "formula/builder.h"
#include "solve/cdcl.h"
#include "solve/children.h"
#include "solve/founders.h"
#include "solve/records.h"
#include "solve/roster.h"
#include "solve/shares.h"
#include "support/support.h"

#include <string.h>

static const atomic_bool NEVER = false;
static const Answer NO_ANSWER = {.cost = COST_INFEASIBLE};

// Clauses of three literals. The last `parity` of them are parity clauses.
static Formula *random_formula(uint32_t variables, uint32_t clauses, uint32_t parity,
                               uint64_t seed) {
  Random random = random_new(seed);
  Builder builder = {0};
  for (uint32_t i = 0; i < 3 * clauses; i++) {
    const uint32_t variable = random_below(&random, variables);
    builder_add(&builder, variable, random_chance(&random, 0.5));
    if (i % 3 == 2)
      builder_end_clause(&builder);
  }
  Formula *formula = builder_finish(&builder, "random", variables);
  formula_set_parity_clauses(formula, parity);
  return formula;
}

static void check_pauses(Search *search, const Expr *heuristic, Problem *problem) {
  enum { STEPS = 3000, VARIABLES = 200 };
  uint8_t expected[VARIABLES + 1] = {0};
  RunResult result;
  Job job = {heuristic,          &problem,          1, .runs = 1, .seed = 5, .cutoff = STEPS,
             .results = &result, .values = expected};
  search_run(search, &job, 1, NULL);
  const Arena arena = {.problem = problem};
  Contender *contender = contender_new(heuristic, "it", FAMILY_WALK, &arena, job.seed);
  uint32_t lowest = UINT32_MAX;
  for (uint64_t steps = 1; contender->steps < STEPS; steps *= 3) {
    Stint stint = {1, MIN(steps, STEPS - contender->steps), .needless = &NEVER, .lowest = lowest,
                   .cost = COST_INFEASIBLE};
    contender_advance(contender, &stint);
    lowest = stint.lowest;
  }
  ck_assert_uint_eq(lowest, result.lowest);
  ck_assert_mem_eq(contender->values, expected, VARIABLES);
  contender_free(contender);
}

START_TEST(a_paused_run_makes_the_flips_of_an_unbroken_one) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(Search) search = search_new(1, NULL);
  g_autoptr(Formula) formula = random_formula(200, 1200, 0, 1);
  g_autoptr(Problem) problem = problem_new(formula);
  const Founder *founder = NULL;
  for (uint32_t i = 0; (founder = founders_at(formula, true, i)) != NULL; i++) {
    g_autoptr(Expr) heuristic = library_resolve(library, founder->name, NULL);
    ck_assert_msg(heuristic != NULL, "%s", founder->name);
    check_pauses(search, heuristic, problem);
  }
}
END_TEST

static bool has_model(const Formula *formula) {
  uint8_t values[32];
  for (uint32_t bits = 0; bits < 1U << formula->variables; bits++) {
    for (uint32_t i = 0; i < formula->variables; i++)
      values[i] = bits >> i & 1;
    if (formula_count_broken(formula, values) == 0)
      return true;
  }
  return false;
}

START_TEST(cdcl_in_instalments_agrees_with_brute_force) {
  enum { FORMULAS = 60 };
  uint32_t satisfiable = 0;
  for (uint32_t seed = 0; seed < FORMULAS; seed++) {
    g_autoptr(Formula) formula = random_formula(9, 30, seed % 6, seed);
    Cdcl *cdcl = cdcl_new(formula, seed);
    CadicalVerdict verdict = CADICAL_UNKNOWN;
    while (verdict == CADICAL_UNKNOWN)
      verdict = cdcl_continue(cdcl, 5000, NULL, &NEVER);
    ck_assert_int_eq(verdict == CADICAL_SATISFIABLE, has_model(formula));
    uint8_t model[9];
    uint64_t bound = 0;
    ck_assert(verdict != CADICAL_SATISFIABLE ||
              (cdcl_read(cdcl, model, &bound) == 0 && formula_count_broken(formula, model) == 0));
    satisfiable += verdict == CADICAL_SATISFIABLE;
    cdcl_free(cdcl);
  }
  ck_assert(satisfiable > 5 && satisfiable < FORMULAS - 5);
}
END_TEST

static void advance(Contender *contender, uint64_t blocks) {
  contender_advance(contender, &(Stint){blocks, UINT64_MAX, .needless = &NEVER,
                                        .lowest = UINT32_MAX, .cost = COST_INFEASIBLE});
}

START_TEST(the_leaders_get_most_and_no_family_starves) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(Formula) formula = random_formula(300, 1800, 0, 2);
  g_autoptr(Preprocessed) given = preprocess_run(formula, PREPROCESS_NONE, NULL, NULL);
  const SolveSettings settings = {.library = library, .seed = 1};
  Roster roster;
  roster_init(&roster, given, &settings, &NO_ANSWER);
  while (roster_has_entrant(&roster, 0))
    advance(roster_admit(&roster), 3);
  roster_rank(&roster);
  g_autofree double *shares = g_new(double, roster.contenders->len);
  shares_divide(roster.contenders, 1e12, shares);
  double families[FAMILY_COUNT] = {0};
  double sum = 0;
  double first_half = 0;
  for (guint rank = 0; rank < roster.contenders->len; rank++) {
    ck_assert_double_gt(shares[rank], 0);
    first_half += rank < roster.contenders->len / 2 ? shares[rank] : 0;
    ck_assert_double_ge(roster_at(&roster, rank)->loss, roster_at(&roster, 0)->loss);
    families[roster_at(&roster, rank)->family] += shares[rank];
    sum += shares[rank];
  }
  ck_assert_double_eq_tol(sum, 1, 1e-9);
  ck_assert_double_gt(first_half, 0.6);
  for (Family family = 0; family < FAMILY_COUNT; family++)
    ck_assert_double_gt(families[family], 0.04);
  roster_clear(&roster);
}
END_TEST

START_TEST(a_heuristic_with_a_start_of_its_own_does_not_take_anothers) {
  enum { VARIABLES = 300 };
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(Formula) formula = random_formula(VARIABLES, 1800, 0, 2);
  g_autoptr(Problem) problem = problem_new(formula);
  const Arena arena = {.problem = problem, .answer = &NO_ANSWER};
  g_autoptr(Expr) walk = library_resolve(library, "walksat", NULL);
  g_autoptr(Expr) sparse = library_resolve(library, "starter-sparse", NULL);
  Contender *parent = contender_new(walk, "it", FAMILY_WALK, &arena, 1);
  advance(parent, 1);
  for (int own = 0; own < 2; own++) {
    Contender *child = contender_new_child(parent, own ? sparse : walk, ORIGIN_BRED, 2);
    contender_advance(
        child, &(Stint){1, 1, .needless = &NEVER, .lowest = UINT32_MAX, .cost = COST_INFEASIBLE});
    uint32_t distance = 0;
    for (uint32_t i = 0; i < VARIABLES; i++)
      distance += child->values[i] != (own ? 0 : parent->values[i]);
    ck_assert_uint_eq(distance, 1);
    contender_free(child);
  }
  contender_free(parent);
}
END_TEST

// Walksat at this noise is all but a random walk.
START_TEST(tuning_and_breeding_improve_on_a_bad_heuristic) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(Grammar) grammar = grammar_load("default", library, NULL);
  g_autoptr(Formula) formula = random_formula(500, 2500, 0, 3);
  g_autoptr(Preprocessed) given = preprocess_run(formula, PREPROCESS_NONE, NULL, NULL);
  g_autoptr(Expr) bad = library_resolve(library, "walksat:0.9", NULL);
  const SolveSettings settings = {bad, "bad", .seed = 1};
  for (Origin origin = ORIGIN_TUNED; origin <= ORIGIN_BRED; origin++) {
    Roster roster;
    roster_init(&roster, given, &settings, &NO_ANSWER);
    advance(roster_admit(&roster), 10);
    const double before = roster_at(&roster, 0)->loss;
    for (int generation = 0; generation < 12; generation++) {
      Children children;
      if (origin == ORIGIN_TUNED)
        children_tune(&children, roster.contenders, MOST_SIBLINGS, &roster.random);
      else
        children_breed(&children, roster.contenders, MOST_SIBLINGS, grammar, &roster.random);
      for (uint32_t i = 0; i < children.count; i++)
        advance(children.all[i], 3);
      Contender *child = children_select(&children);
      if (child != NULL)
        roster_add_child(&roster, child);
    }
    ck_assert_int_eq(roster_at(&roster, 0)->origin, origin);
    ck_assert_double_lt(roster_at(&roster, 0)->loss, before - 0.3);
    roster_clear(&roster);
  }
}
END_TEST

START_TEST(a_weighted_run_that_trails_goes_on_while_it_gains) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(Formula) plain = random_formula(3000, 24000, 0, 4);
  g_autoptr(Formula) formula = formula_soften(plain);
  g_autoptr(Preprocessed) given = preprocess_run(formula, PREPROCESS_NONE, NULL, NULL);
  g_autoptr(Problem) problem = problem_new(given->formula);
  // No run gets near this cost, so none sets a record.
  g_autofree uint8_t *values = g_malloc0(formula->variables + 1);
  const Answer answer = {.values = values, .cost = 1};
  const Arena arena = {given, .problem = problem, .answer = &answer, .keeps_best = true};
  // The first gains while it cools. The second flips all variables in turn, so it soon repeats.
  const char *const names[] = {"anneal:3,0.3", "(Best WFF Age Random)"};
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Expr) heuristic = library_resolve(library, names[i], NULL);
    Contender *contender = contender_new(heuristic, "it", FAMILY_WALK, &arena, 1);
    for (int turn = 0; turn < 15; turn++) {
      records_renew(contender);
      advance(contender, 10);
    }
    ck_assert_uint_eq(contender->starts, 1 + i);
    contender_free(contender);
  }
}
END_TEST

TEST_MAIN("portfolio", a_paused_run_makes_the_flips_of_an_unbroken_one,
          a_weighted_run_that_trails_goes_on_while_it_gains,
          cdcl_in_instalments_agrees_with_brute_force, the_leaders_get_most_and_no_family_starves,
          a_heuristic_with_a_start_of_its_own_does_not_take_anothers,
          tuning_and_breeding_improve_on_a_bad_heuristic)
