#include "analysis/count.h"
#include "analysis/count_reduction.h"
#include "analysis/trajectory.h"
#include "dimacs/bytes.h"
#include "engine/samples.h"
#include "support/support.h"

#include <math.h>

enum { MOST_VARIABLES = 16 };

static void unpack(uint32_t point, uint8_t *values) {
  for (uint32_t i = 0; i < MOST_VARIABLES; i++)
    values[i] = point >> i & 1;
}

static uint32_t level_of(const Problem *problem, uint32_t point) {
  uint8_t values[MOST_VARIABLES];
  unpack(point, values);
  return formula_count_broken(problem_formula(problem), values);
}

static double exact_count(const Problem *problem) {
  double models = 0;
  for (uint32_t point = 0; point < 1U << problem_formula(problem)->variables; point++)
    models += level_of(problem, point) == 0;
  return models;
}

// The expected weight of the trajectories that go on from `point`. The probabilities come from
// evaluating the formula, and not from the landscape.
static double expectation(const Problem *problem, Landscape *landscape, uint32_t point,
                          Trajectory trajectory, double q) {
  if (level_of(problem, point) == 0)
    return exp(trajectory_log_weight(&trajectory, q));
  double sum = 0;
  uint32_t ways = 0;
  for (uint32_t variable = 0; variable < landscape->clauses->variables; variable++) {
    if (level_of(problem, point ^ 1U << variable) >= level_of(problem, point))
      continue;
    ck_assert_uint_lt(landscape->places[variable], landscape->improving);
    Trajectory longer = trajectory;
    trajectory_step(&longer, landscape, landscape->places[variable]);
    sum += expectation(problem, landscape, point ^ 1U << variable, longer, q);
    landscape_flip(landscape, variable);
    ways++;
  }
  return sum / MAX(ways, 1);
}

START_TEST(the_expectation_over_all_trajectories_is_the_count) {
  const double qs[] = {0, 0.1, 0.5, 0.9, 1};
  Random random = random_new(1);
  double all_models = 0;
  for (uint32_t trial = 0; trial < 24; trial++) {
    const uint32_t variables = 4 + trial % 3;
    g_autoptr(Problem) problem = sample_problem(&random, variables, 1 + trial / 2, 15);
    g_autoptr(Landscape) landscape = landscape_new(problem);
    for (size_t i = 0; i < G_N_ELEMENTS(qs); i++) {
      double sum = 0;
      for (uint32_t point = 0; point < 1U << variables; point++) {
        uint8_t values[MOST_VARIABLES];
        unpack(point, values);
        landscape_move_to(landscape, values);
        sum += expectation(problem, landscape, point, trajectory_start(landscape), qs[i]);
      }
      ck_assert_double_eq_tol(sum / (1U << variables), exact_count(problem), 1e-9);
    }
    all_models += exact_count(problem);
  }
  ck_assert_double_gt(all_models, 100);
}
END_TEST

static Count count_at(const Problem *problem, CountSettings settings, double q, uint32_t threads) {
  Count count = {.q = q};
  count_models(problem, &settings, &(Parallel){.threads = threads}, &count, 1);
  return count;
}

START_TEST(estimates_converge_whatever_the_threads) {
  Random random = random_new(2);
  g_autoptr(Problem) problem = sample_problem(&random, 14, 24, 0);
  const CountSettings settings = {100000, 1, .error = 0.01};
  const double exact = log10(exact_count(problem));
  Count counts[] = {{.q = 0.5}, {.q = 1}, {.q = NAN}};
  counts[2].q = count_choose_q(problem, &settings, &(Parallel){0});
  ck_assert(counts[2].q > 0 && counts[2].q < 1);
  count_models(problem, &settings, &(Parallel){0}, counts, 3);
  for (size_t i = 0; i < 3; i++) {
    ck_assert_double_eq_tol(counts[i].estimate, exact, 0.04);
    ck_assert(counts[i].lower_bound < exact + 1e-9 && counts[i].lower_bound > exact - 0.2);
    ck_assert_double_eq(count_at(problem, settings, counts[i].q, 3).mean, counts[i].mean);
  }
  // Uniform sampling is the share of models among the starts, all of one weight.
  ck_assert_double_eq_tol(counts[1].mean, log10(counts[1].reached * 16384 / 1e5), 1e-9);
  ck_assert_double_eq_tol(counts[1].effective, (double)counts[1].reached, 1e-6);
}
END_TEST

START_TEST(the_lower_bound_fails_no_more_often_than_asked) {
  Random random = random_new(3);
  g_autoptr(Problem) problem = sample_problem(&random, 14, 24, 0);
  const double exact = log10(exact_count(problem));
  uint32_t high_estimates = 0;
  uint32_t high_bounds = 0;
  for (uint64_t seed = 0; seed < 400; seed++) {
    const Count count =
        count_at(problem, (CountSettings){1 + seed % 60, seed, .error = 0.1}, 0.2, 1);
    high_estimates += count.estimate > exact;
    high_bounds += count.lower_bound > exact + 1e-9;
  }
  ck_assert_uint_gt(high_estimates, 80);
  ck_assert_uint_le(high_bounds, 40);
}
END_TEST

START_TEST(unused_variables_count_beyond_any_double) {
  g_autoptr(Problem) problem = problem_from_text(2000, "1 2 0");
  const Count count = count_at(problem, (CountSettings){4000, 1, .error = 0.01}, 0.5, 1);
  ck_assert_double_eq_tol(count.estimate, 2000 * log10(2) + log10(0.75), 0.02);
}
END_TEST

START_TEST(no_estimate_is_below_the_models_found) {
  g_autoptr(Problem) problem = problem_from_text(3, "1 2 3 0");
  uint32_t low_means = 0;
  for (uint64_t seed = 0; seed < 20; seed++) {
    const Count count = count_at(problem, (CountSettings){300, seed, .error = 0.01}, 0.3, 1);
    low_means += count.mean < log10(6.99);
    ck_assert_double_eq_tol(count.lower_bound, log10(7), 1e-9);
    ck_assert_double_ge(count.estimate, count.lower_bound);
  }
  ck_assert_uint_gt(low_means, 0);
}
END_TEST

static Formula *read_with_comments(const char *text) {
  return dimacs_read_bytes("f", text, strlen(text), &(ReadOptions){.keep_comments = true}, NULL);
}

enum { FEW = 6 };

// Of the assignments to the variables in `shown` that extend to a model.
static double total_weight(const Formula *formula, uint32_t shown, const double *weights) {
  double by_projection[1 << FEW] = {0};
  for (uint32_t point = 0; point < 1 << FEW; point++) {
    uint8_t values[MOST_VARIABLES];
    unpack(point, values);
    double weight = 1;
    for (uint32_t i = 0; i < FEW; i++)
      weight *= shown >> i & 1 ? weights[2 * i + !values[i]] : 1;
    if (formula_count_broken(formula, values) == 0)
      by_projection[point & shown] = weight;
  }
  double total = 0;
  for (uint32_t point = 0; point < 1 << FEW; point++)
    total += by_projection[point];
  return total;
}

static Formula *draw_question(Random *random, uint32_t shown, double *weights) {
  g_autoptr(GString) text = g_string_new("p cnf 6 4\nc MUST MULTIPLY BY 3\n");
  for (int i = 0; i < 2 * FEW; i++) {
    const uint32_t eighths = random_below(random, 20);
    weights[i] = eighths / 8.0;
    g_string_append_printf(text, "c p weight %s%d %u/8 0\n", i % 2 ? "-" : "", i / 2 + 1, eighths);
    if (shown >> i & 1)
      g_string_append_printf(text, "c %s %d 0\n", i % 2 ? "ind" : "p show", i + 1);
  }
  for (int clause = 0; clause < 4; clause++) {
    for (uint32_t left = 1 + random_below(random, 3); left > 0; left--) {
      const char *sign = random_chance(random, 0.5) ? "-" : "";
      g_string_append_printf(text, "%s%u ", sign, 1 + random_below(random, FEW));
    }
    g_string_append(text, "0\n");
  }
  return read_with_comments(text->str);
}

START_TEST(comments_and_units_agree_with_enumeration) {
  Random random = random_new(4);
  uint32_t exact = 0;
  uint32_t estimated = 0;
  for (uint32_t trial = 0; trial < 60; trial++) {
    const uint32_t shown = ((1U << FEW) - 1) & ~(1U << random_below(&random, 2 * FEW));
    double weights[2 * FEW];
    g_autoptr(Formula) formula = draw_question(&random, shown, weights);
    const double truth = 3 * total_weight(formula, shown, weights);
    g_autoptr(GError) error = NULL;
    g_autoptr(CountReduction) reduction = count_reduction_new(formula, &error);
    if (reduction == NULL) {
      ck_assert_uint_ne(shown, (1U << FEW) - 1);
      assert_error(error, "cannot estimate this projection");
    } else if (reduction->rest == NULL) {
      ck_assert_double_eq_tol(exp(reduction->factor), truth, 1e-9);
      exact++;
    } else {
      g_autoptr(Problem) problem = problem_new(reduction->rest);
      const CountSettings settings = {8000, trial, 0.01, .factor = reduction->factor,
                                      .weights = reduction->weights};
      const Count count = count_at(problem, settings, 0.6, 1);
      ck_assert_double_eq_tol(pow(10, count.found), truth, 1e-9);
      ck_assert_double_eq_tol(pow(10, count.mean), truth, 0.15 * truth + 1e-9);
      estimated++;
    }
  }
  ck_assert(exact >= 10 && estimated >= 10);
}
END_TEST

START_TEST(multipliers_have_many_spellings) {
  const struct {
    const char *text;
    double log10;
  } cases[] = {{"1000", 3},     {"1000 0", 3}, {"10**3", 3},       {"10^400 0", 400},
               {"1/100 0", -2}, {"0.001", -3}, {"10.0e-500", -499}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases) + 90; i++) {
    // After those come powers of ten in full, across the length at which the scanner cuts words.
    const int zeros = (int)i - (int)G_N_ELEMENTS(cases) + 1;
    g_autofree char *number =
        zeros > 0 ? g_strdup_printf("1%0*d 0", zeros, 0) : g_strdup(cases[i].text);
    g_autofree char *text =
        g_strconcat("c ind is short for index\np cnf 1 1\n1 0\nc MUST  MULTIPLY BY ", number, NULL);
    g_autoptr(Formula) formula = read_with_comments(text);
    g_autoptr(CountReduction) reduction = count_reduction_new(formula, NULL);
    ck_assert_double_eq_tol(reduction->factor / M_LN10, zeros > 0 ? zeros : cases[i].log10, 1e-9);
  }
}
END_TEST

START_TEST(unclear_questions_are_refused_with_their_line) {
  const char *const cases[][2] = {
      {"c ind 1 0", "f:3: count cannot estimate this projection"},
      {"c\nc p show 1 3 0", "f:4: '3' is not one of the 2 variables"},
      {"c p weight 1 0.5 0", "f:3: only one literal of variable 1"},
      {"c p weight 1 -0.5 0", "f:3: expected one number that is not negative"},
      {"c p weight 1 0.5 0.1 0", "f:3: expected one number"},
      {"c p weight 1 1 0\nc p weight 1 2 0", "f:4: literal 1 has a weight already, on line 3"},
      {"c p weight", "f:3: expected 'c p weight LITERAL"},
      {"c weights 0.5 0.5 1 1", "f:3: count does not read 'c weights'"},
      {"c MUST MULTIPLY BY", "f:3: expected one number"},
      {"c MUST MULTIPLY BY 1/0", "f:3: expected one number"},
      {"c MUST MULTIPLY BY 2\nc MUST MULTIPLY BY 2", "f:4: a second multiplier"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat("p cnf 2 1\n1 2 0\n", cases[i][0], "\n", NULL);
    g_autoptr(Formula) formula = read_with_comments(text);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(count_reduction_new(formula, &error));
    assert_error(error, cases[i][1]);
  }
}
END_TEST

TEST_MAIN("count", the_expectation_over_all_trajectories_is_the_count,
          estimates_converge_whatever_the_threads, the_lower_bound_fails_no_more_often_than_asked,
          unused_variables_count_beyond_any_double, no_estimate_is_below_the_models_found,
          comments_and_units_agree_with_enumeration, multipliers_have_many_spellings,
          unclear_questions_are_refused_with_their_line)
