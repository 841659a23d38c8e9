#include "engine/samples.h"

#include "analysis/correlation.h"
#include "analysis/metrics.h"
#include "support/support.h"

#include <math.h>

#define assert_close(x, y) ck_assert_double_eq_tol(x, y, 1e-9)

START_TEST(each_metric_is_a_mean_over_the_runs_that_have_it) {
  RunResult results[] = {{.flips = 100, .finished = true},
                         {.flips = 100, .solved = true, .finished = true},
                         {.flips = 10, .solved = true, .finished = true},
                         {.flips = 7}};
  RunRecord records[] = {{100, 4, .mean = 3, .variance = 1, .mobility = 10, .coverage = 0.1, 0.5},
                         {100, 6, .mean = 5, .variance = 9, .mobility = 20, .coverage = 0.2, 0.3},
                         {10, 20, NAN, NAN, NAN, .coverage = 0.6, 0.1},
                         {7, 99, 99, 99, 99, 99, 99}};
  Job job = {.problem_count = 2, .runs = 2, .results = results, .records = records};
  Metrics metrics = metrics_of_job(&job);
  ck_assert(metrics.runs == 3 && metrics.solved == 2 && metrics.flips == 210);
  assert_close(metrics.mean_flips_solved, 55);
  const double expected[METRIC_COUNT] = {10, 15, 0.3, 4, 2, 5, 2, 0.8, 0.3};
  for (size_t i = 0; i < METRIC_COUNT; i++)
    assert_close(metrics.values[i], expected[i]);

  job.recording.length = 100;
  metrics = metrics_of_job(&job);
  ck_assert_uint_eq(metrics.solved, 2);
  assert_close(metrics.values[METRIC_DEPTH], 5);
  assert_close(metrics.values[METRIC_COVERAGE], 0.15);
}
END_TEST

// One clause is always broken, and every step undoes the last.
START_TEST(a_search_that_swings_between_two_assignments) {
  g_autoptr(Problem) problem = problem_from_text(4, "1 0 -1 0");
  g_autoptr(Expr) heuristic = heuristic_from_text("walksat");
  g_autoptr(Search) search = search_new(2, NULL);
  Job jobs[2];
  for (uint32_t i = 0; i < 2; i++)
    jobs[i] = (Job){heuristic,  &problem,     1,
                    .runs = 20, .cutoff = 50, .recording = {.lag = 3 + i, .coverage = true}};
  Metrics metrics[2];
  ck_assert(metrics_measure(search, jobs, 2, NULL, metrics));
  assert_close(metrics[0].values[METRIC_DEPTH], 1);
  assert_close(metrics[0].values[METRIC_MOBILITY], 1);
  assert_close(metrics[1].values[METRIC_MOBILITY], 0);
  assert_close(metrics[0].values[METRIC_COVERAGE], (4 - 3) / (4.0 * 50));
  ck_assert_double_infinite(metrics[0].values[METRIC_MEAN_SD_RATIO]);
}
END_TEST

START_TEST(correlations_worked_out_by_hand) {
  const double x[] = {1, 2, NAN, 3, 4, 5};
  const double y[] = {2, 2, 7, 1, 7, INFINITY};
  const Correlation correlation = correlation_of(x, y, 6);
  ck_assert_uint_eq(correlation.pairs, 4);
  assert_close(correlation.pearson, 7 / sqrt(5 * 22));
  assert_close(correlation.spearman, 1.5 / sqrt(5 * 4.5));
  ck_assert_double_nan(correlation_of((double[]){0.1, 0.1, 0.1}, x + 3, 3).pearson);
  ck_assert_double_nan(correlation_of(x, y, 0).spearman);
}
END_TEST

TEST_MAIN("metrics", each_metric_is_a_mean_over_the_runs_that_have_it,
          a_search_that_swings_between_two_assignments, correlations_worked_out_by_hand)
