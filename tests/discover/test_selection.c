#include "support/support.h"

#include "base/bootstrap.h"
#include "gp/population.h"
#include "tune/strategy.h"

#include <math.h>

enum { RANKS = 5, DRAWS = 30000, TRIANGLE = RANKS * (RANKS + 1) / 2 };

static void assert_frequency(int count, double chance) {
  ck_assert_double_eq_tol(count, DRAWS * chance, 4 * sqrt(DRAWS * chance));
}

START_TEST(picking_falls_linearly_with_rank) {
  Random random = random_new(1);
  int counts[RANKS] = {0};
  for (int i = 0; i < DRAWS; i++)
    counts[population_pick_rank(RANKS, &random)]++;
  for (int rank = 0; rank < RANKS; rank++)
    assert_frequency(counts[rank], (double)(RANKS - rank) / TRIANGLE);
}
END_TEST

// Member i has rank, merit and shape i, and id i + 1.
static GArray *ranked_population(Expr *expr) {
  GArray *population = population_new();
  for (uint64_t i = 0; i < RANKS; i++)
    population_append(population, &(Member){expr, i + 1, .shape = i, .merit = (double)i});
  return population;
}

START_TEST(replacement_rises_linearly_with_rank) {
  g_autoptr(Expr) expr = expr_new_leaf(PRIM_NOTHING);
  Settings settings = {.population = {.size = RANKS, .replacement = REPLACE_BY_RANK}};
  Random random = random_new(2);
  int counts[RANKS] = {0};
  for (int i = 0; i < DRAWS; i++) {
    g_autoptr(GArray) population = ranked_population(expr);
    population_insert(population, &(Member){expr, 99, .merit = 100}, &settings, &random);
    for (uint64_t rank = 0; rank < RANKS; rank++)
      counts[rank] += population_find(population, rank + 1) == NULL;
  }
  for (int rank = 0; rank < RANKS; rank++)
    assert_frequency(counts[rank], (rank + 1.0) / TRIANGLE);
}
END_TEST

START_TEST(a_child_competes_with_its_own_shape) {
  g_autoptr(Expr) expr = expr_new_leaf(PRIM_NOTHING);
  Settings settings = {.population = {.size = RANKS, .replacement = REPLACE_WORST}};
  g_autoptr(GArray) population = ranked_population(expr);
  population_insert(population, &(Member){expr, 10, .shape = 1, .merit = 1.5}, &settings, NULL);
  ck_assert_ptr_null(population_find(population, 10));
  population_insert(population, &(Member){expr, 11, .shape = 1, .merit = -1}, &settings, NULL);
  ck_assert_uint_eq(population_at(population, 0)->id, 11);
  ck_assert_ptr_null(population_find(population, 2));
  population_insert(population, &(Member){expr, 12, .shape = 9, .merit = 1.5}, &settings, NULL);
  ck_assert_ptr_null(population_find(population, RANKS));
  ck_assert_uint_eq(population->len, RANKS);
}
END_TEST

enum { DIMENSIONS = 10, SAMPLES = 20 };

// Its axes differ tenfold in steepness, and its value at the origin is about 0.5.
static double quadratic(const Point *point) {
  double sum = 0;
  for (int axis = 0; axis < DIMENSIONS; axis++) {
    double distance = point->at[axis] - (axis % 2 == 0 ? 0.6 : -0.4);
    sum += 0.035 * (axis + 1) * distance * distance;
  }
  return sum;
}

START_TEST(the_strategy_gets_far_below_the_noise) {
  const double noise = 0.1;
  for (uint64_t seed = 1; seed <= 10; seed++) {
    Random random = random_new(seed);
    Strategy strategy = strategy_new(DIMENSIONS, 0.3);
    for (int generation = 0; generation < 60; generation++) {
      Point samples[SAMPLES];
      double losses[SAMPLES];
      strategy_sample(&strategy, samples, SAMPLES, &random);
      for (int i = 0; i < SAMPLES; i++)
        losses[i] = quadratic(&samples[i]) + noise * random_normal(&random);
      strategy_update(&strategy, samples, losses, SAMPLES, 1);
    }
    ck_assert_double_lt(quadratic(&strategy.result), noise / 4);
  }
}
END_TEST

START_TEST(the_bootstrap_interval_covers_the_true_ratio) {
  enum { PAIRS = 40, TRIALS = 100 };
  Random random = random_new(3);
  int covered = 0;
  for (int trial = 0; trial < TRIALS; trial++) {
    double first[PAIRS];
    double second[PAIRS];
    for (int i = 0; i < PAIRS; i++) {
      double hardness = exp(0.5 * random_normal(&random));
      first[i] = 0.8 * hardness * (0.5 + random_uniform(&random));
      second[i] = hardness * (0.5 + random_uniform(&random));
    }
    double low = 0;
    double high = 0;
    bootstrap_interval(first, second, PAIRS, &random, &low, &high);
    ck_assert_double_lt(high - low, 0.4);
    covered += low <= 0.8 && 0.8 <= high;
  }
  ck_assert_int_ge(covered, 87);
}
END_TEST

TEST_MAIN("selection", picking_falls_linearly_with_rank, replacement_rises_linearly_with_rank,
          a_child_competes_with_its_own_shape, the_strategy_gets_far_below_the_noise,
          the_bootstrap_interval_covers_the_true_ratio)
