#include "analysis/convergence.h"
#include "base/stats.h"
#include "engine/samples.h"
#include "support/support.h"

#include <math.h>

enum { RUNS = 30 };

// A lower cutoff shows the same runs at an earlier time.
START_TEST(each_point_is_what_a_cutoff_there_would_give) {
  Random random = random_new(1);
  g_autoptr(Problem) problem = sample_problem(&random, 60, 500, 5);
  g_autoptr(Expr) heuristic = heuristic_from_text("walksat");
  g_autoptr(Search) search = search_new(2, NULL);
  RunResult results[RUNS];
  Job job = {heuristic, &problem, 1, .runs = RUNS, .cutoff = 1000, .results = results};
  Job watched = job;
  g_autofree Convergence *convergence = convergence_watch(&watched);
  search_run(search, &watched, 1, NULL);
  ConvergenceCurve curve;
  convergence_curve(convergence, &watched, &curve);
  ck_assert(curve.flips[0] == 1 && curve.flips[curve.count - 1] == 1000);
  for (size_t point = 0; point < curve.count; point++) {
    job.cutoff = (uint64_t)curve.flips[point];
    search_run(search, &job, 1, NULL);
    double levels[RUNS];
    for (size_t i = 0; i < RUNS; i++)
      levels[i] = results[i].lowest;
    ck_assert_double_eq_tol(curve.mean[point], stats_mean(levels, RUNS), 1e-9);
    ck_assert_double_eq_tol(curve.deviation[point],
                            sqrt(stats_variance(levels, RUNS) * (RUNS - 1) / RUNS), 1e-6);
  }
}
END_TEST

TEST_MAIN("convergence", each_point_is_what_a_cutoff_there_would_give)
