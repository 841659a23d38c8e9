#include "support/pools.h"

#include "engine/samples.h"
#include "evaluate/race.h"

#include <math.h>

START_TEST(runs_that_repeat_each_other_remove_no_doubt) {
  g_autoptr(GPtrArray) pool = pool_new();
  support_add_formulas(pool, "4", "90");
  g_autoptr(GPtrArray) pair = expr_array_new();
  g_ptr_array_add(pair,
                  heuristic_from_text("(StartWith 0 0 (Best WFF (+ NetGain (/ 4 Age)) Age))"));
  g_ptr_array_add(pair, heuristic_from_text("(RandomVar BC0)"));
  g_autoptr(Search) search = search_new(1, NULL);
  const FitnessSettings fitness = {.measure = MEASURE_FLIPS, .failure_penalty = 2};
  Evaluator evaluator = {&fitness, .search = search, .stop = &(Stop){0}};
  const Sample sample = {pool, .runs = 100, .cutoff = 5000};
  g_autoptr(Measurement) measurement = evaluator_run(&evaluator, pair, &sample);
  const Race race = {.sampling.group = pool, .scale = 1};
  double doubts[2];
  for (guint i = 0; i < 2; i++)
    doubts[i] = race_merit(&evaluator, &race, pair->pdata[i], &measurement->tallies[i], 1) /
                tally_ratio(&measurement->tallies[i]);
  // One standard error is a half for 4 runs, and a twentieth for 400.
  ck_assert_double_gt(doubts[0], exp(0.5));
  ck_assert_double_lt(doubts[1], exp(0.15));
}
END_TEST

START_TEST(the_hopeless_get_no_large_sample_and_the_screen_counts_in_no_score) {
  g_autoptr(GPtrArray) pool = pool_new();
  support_add_formulas(pool, "8", "90");
  g_autoptr(GPtrArray) field = expr_array_new();
  const char *const names[] = {"(RandomVar WFF)", "(walksat 0.5)", "(walksat 0.4)"};
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
    g_ptr_array_add(field, heuristic_from_text(names[i]));
  g_autoptr(Search) search = search_new(1, NULL);
  const FitnessSettings fitness = {.measure = MEASURE_FLIPS, .failure_penalty = 2};
  Evaluator evaluator = {&fitness, .search = search, .stop = &(Stop){0}};
  const Race race = {.sampling = {pool, .repeats = 1, .cutoff = 2000},
                     .first_runs = 200,
                     .max_runs = 200,
                     .growth = 3,
                     .scale = 1,
                     .bar = INFINITY};
  Tally tallies[G_N_ELEMENTS(names)];
  Random random = random_new(1);
  ck_assert_uint_ne(race_run(&evaluator, &race, field, tallies, &random), 0);
  ck_assert_uint_le(tallies[0].runs, 16);
  ck_assert_uint_eq(tallies[1].runs, 200);
  ck_assert_uint_eq(tallies[2].runs, 200);
}
END_TEST

TEST_MAIN("race", runs_that_repeat_each_other_remove_no_doubt,
          the_hopeless_get_no_large_sample_and_the_screen_counts_in_no_score)
