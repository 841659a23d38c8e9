#include "support/pools.h"

#include "engine/samples.h"
#include "evaluate/evaluator.h"
#include "evaluate/rung.h"

#include <math.h>

// These have no models.
static GPtrArray *pool_of(const char *count) {
  GPtrArray *pool = pool_new();
  support_add_formulas(pool, count, "400");
  return pool;
}

START_TEST(a_rung_is_the_highest_that_is_affordable) {
  g_autoptr(GPtrArray) pool = pool_of("6");
  support_add_formulas(pool, "6", "600");
  for (guint i = 0; i < pool->len; i++)
    ((Instance *)pool->pdata[i])->hardness = pow(4, i * 5 % 12);
  // Each rung has three instances, as the fourth is 64 times as easy as the top.
  for (int top = 2; top < 12; top++) {
    const double mean = pow(4, top) * (1 + 0.25 + 0.0625) / 3;
    g_autoptr(GPtrArray) rung = rung_within(pool, 1.01 * mean);
    ck_assert_uint_eq(rung->len, 3);
    ck_assert_double_eq(((Instance *)rung->pdata[0])->hardness, pow(4, top));
    g_autoptr(GPtrArray) lower = rung_within(pool, 0.99 * mean);
    ck_assert_double_eq(((Instance *)lower->pdata[0])->hardness, pow(4, MAX(top - 1, 2)));
  }
  g_autoptr(GPtrArray) alike = pool_of("9");
  g_autoptr(GPtrArray) whole = rung_within(alike, 2000);
  ck_assert_uint_eq(whole->len, 9);
  // Formulas of one size are no ladder, however their hardness differs.
  ((Instance *)alike->pdata[0])->hardness = 1e6;
  g_autoptr(GPtrArray) all = rung_within(alike, INFINITY);
  ck_assert_uint_eq(all->len, 9);
}
END_TEST

START_TEST(by_time_a_slow_heuristic_gets_the_same_work_and_the_same_penalty) {
  g_autoptr(GPtrArray) pool = pool_of("1");
  g_autoptr(GPtrArray) pair = expr_array_new();
  g_ptr_array_add(pair, heuristic_from_text("(RandomVar BC0)"));
  g_ptr_array_add(pair, heuristic_from_text("(Best WFF (+ NegGain2 (Log2 Age) Random) Age)"));
  Instance *instance = pool->pdata[0];
  instance->cost = evaluator_flip_effort(pair->pdata[0], instance);
  g_autoptr(Search) search = search_new(1, NULL);
  const FitnessSettings fitness = {.objective = OBJECTIVE_TIME, .failure_penalty = 2};
  Evaluator evaluator = {&fitness, .search = search, .stop = &(Stop){0}};
  const Sample sample = {pool, .runs = 2, .cutoff = 50000, .timed = true};
  g_autoptr(Measurement) measurement = evaluator_run(&evaluator, pair, &sample);
  const Tally *tallies = measurement->tallies;
  ck_assert_uint_eq(measurement->results[0].flips, 50000);
  ck_assert_uint_lt(measurement->results[2].flips, 25000);
  ck_assert_double_eq_tol(tallies[1].effort / tallies[0].effort, 1, 0.01);
  ck_assert_double_eq_tol(tallies[1].loss / tallies[0].loss, 1, 0.01);
  for (size_t run = 0; run < 4; run++)
    ck_assert_double_gt(measurement->seconds[run], 0);
}
END_TEST

START_TEST(by_flips_the_slow_limit_spares_an_early_cutoff) {
  g_autoptr(GPtrArray) pool = pool_of("1");
  g_autoptr(GPtrArray) slow = expr_array_new();
  g_ptr_array_add(slow, heuristic_from_text("(Best (Clauses 4) NetGain Age)"));
  Instance *instance = pool->pdata[0];
  instance->cost = evaluator_flip_effort(slow->pdata[0], instance) / 16;
  g_autoptr(Search) search = search_new(1, NULL);
  const FitnessSettings fitness = {.cutoff_factor = 30, .slow_limit = 8};
  Evaluator evaluator = {&fitness, .search = search, .stop = &(Stop){0}};
  const double factors_and_flips[][2] = {{2, 2000}, {30, 15000}};
  for (size_t i = 0; i < G_N_ELEMENTS(factors_and_flips); i++) {
    const Sample sample = {pool, .runs = 1, .cutoff = 50000,
                           .cutoff_factor = factors_and_flips[i][0]};
    g_autoptr(Measurement) measurement = evaluator_run(&evaluator, slow, &sample);
    ck_assert_double_eq((double)measurement->results[0].flips, factors_and_flips[i][1]);
  }
}
END_TEST

TEST_MAIN("ladder", by_flips_the_slow_limit_spares_an_early_cutoff,
          a_rung_is_the_highest_that_is_affordable,
          by_time_a_slow_heuristic_gets_the_same_work_and_the_same_penalty)
