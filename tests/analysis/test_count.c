#include "analysis/count.h"
#include "analysis/trajectory.h"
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
  ck_assert(count_models(problem, &settings, &(Parallel){.threads = threads}, &count, 1));
  return count;
}

START_TEST(estimates_converge_whatever_the_threads) {
  Random random = random_new(2);
  g_autoptr(Problem) problem = sample_problem(&random, 14, 24, 0);
  const CountSettings settings = {100000, 1, 0.01};
  const double exact = log10(exact_count(problem));
  Count counts[] = {{.q = 0.5}, {.q = 1}, {.q = NAN}};
  ck_assert(count_choose_q(problem, &settings, &(Parallel){0}, &counts[2].q));
  ck_assert(counts[2].q > 0 && counts[2].q < 1);
  ck_assert(count_models(problem, &settings, &(Parallel){0}, counts, 3));
  for (size_t i = 0; i < 3; i++) {
    ck_assert_double_eq_tol(counts[i].estimate, exact, 0.04);
    ck_assert(counts[i].lower_bound < exact && counts[i].lower_bound > exact - 0.2);
    ck_assert_double_eq(count_at(problem, settings, counts[i].q, 3).estimate, counts[i].estimate);
  }
  // Uniform sampling is the share of models among the starts, all of one weight.
  ck_assert_double_eq_tol(counts[1].estimate, log10(counts[1].reached * 16384 / 1e5), 1e-9);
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
    const Count count = count_at(problem, (CountSettings){1 + seed % 60, seed, 0.1}, 0.2, 1);
    high_estimates += count.estimate > exact;
    high_bounds += count.lower_bound > exact;
  }
  ck_assert_uint_gt(high_estimates, 80);
  ck_assert_uint_le(high_bounds, 40);
}
END_TEST

START_TEST(unused_variables_count_beyond_any_double) {
  g_autoptr(Problem) problem = problem_from_text(2000, "1 2 0");
  const Count count = count_at(problem, (CountSettings){4000, 1, 0.01}, 0.5, 1);
  ck_assert_double_eq_tol(count.estimate, 2000 * log10(2) + log10(0.75), 0.02);
}
END_TEST

TEST_MAIN("count", the_expectation_over_all_trajectories_is_the_count,
          estimates_converge_whatever_the_threads, the_lower_bound_fails_no_more_often_than_asked,
          unused_variables_count_beyond_any_double)
