#include "engine/samples.h"

#include "analysis/self_tuning.h"
#include "analysis/sweep.h"
#include "generate/generator.h"
#include "support/support.h"

#include <math.h>

// Without its start, a run of no flips would end at a random assignment.
START_TEST(a_job_may_name_its_start) {
  g_autoptr(Problem) problem = problem_from_text(8, "1 0 -1 0");
  g_autoptr(Expr) heuristic = heuristic_from_text("walksat");
  g_autoptr(Search) search = search_new(1, NULL);
  const uint8_t start[8] = {1, 1, 0, 1, 0, 0, 0, 1};
  uint8_t values[8];
  RunResult result;
  Job job = {heuristic,        &problem,      1, .runs = 1, .results = &result,
             .values = values, .start = start};
  search_run(search, &job, 1, NULL);
  ck_assert_mem_eq(values, start, 8);
}
END_TEST

static void note_value(void *data, G_GNUC_UNUSED uint64_t flips, double value) {
  *(double *)data = value;
}

// It has no model.
static Problem *overconstrained_problem(void) {
  const Generator family = {GENERATOR_KSAT, .variables = 150, .clauses = 720, .k = 3};
  g_autoptr(Formula) formula = generator_draw(&family, 0);
  return problem_new(formula);
}

static bool measure(void *search, Job *jobs, size_t count, Metrics *metrics) {
  return metrics_measure(search, jobs, count, NULL, metrics);
}

static double swept_value(Search *search, Problem *problem, const OpenParameter *parameter) {
  const SweepPlan plan = {measure,
                          search,
                          {NULL, &problem, 1, .runs = 64,
                           .cutoff = sweep_run_length(problem_formula(problem)),
                           .recording = {.skip = RECORD_SKIP_DESCENT}},
                          .pilot_runs = 8,
                          .refines = true};
  g_autoptr(GArray) grid = parameter_grid(parameter);
  Sweep sweep;
  ck_assert(sweep_run(&sweep, parameter, grid, &plan));
  const double value = sweep_row(&sweep, sweep.chosen)->value;
  sweep_clear(&sweep);
  return value;
}

START_TEST(a_search_finds_the_value_of_a_sweep_from_either_end) {
  g_autoptr(Problem) problem = overconstrained_problem();
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(Search) search = search_new(1, NULL);
  double swept = NAN;
  for (size_t i = 0; i < 2; i++) {
    g_autoptr(OpenParameter) parameter =
        parameter_new(library, i == 0 ? "novelty+:0" : "novelty+:1", NULL, NULL);
    swept = i == 0 ? swept_value(search, problem, parameter) : swept;
    uint8_t values[150];
    RunResult result;
    Job job = {
        NULL, &problem, 1, .runs = 1, .cutoff = 700001, .results = &result, .values = values};
    // One search's last value varies by about 0.05 from seed to seed.
    enum { SEEDS = 4 };
    double sum = 0;
    for (job.seed = 0; job.seed < SEEDS; job.seed++) {
      double value = NAN;
      self_tuning_run(search, &job, parameter, note_value, &value, NULL);
      ck_assert(result.finished && !result.solved && result.flips == job.cutoff);
      sum += value;
    }
    ck_assert_double_eq_tol(sum / SEEDS, swept, 0.1);
  }
}
END_TEST

static void note_level(void *data, G_GNUC_UNUSED uint64_t flips, uint64_t level,
                       G_GNUC_UNUSED uint64_t before) {
  ck_assert_uint_lt(level, *(uint32_t *)data);
  *(uint32_t *)data = level;
}

START_TEST(the_best_assignment_outlasts_the_stretches) {
  g_autoptr(Problem) problem = overconstrained_problem();
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(Search) search = search_new(1, NULL);
  g_autoptr(OpenParameter) parameter = parameter_new(library, "walksat:1", NULL, NULL);
  uint8_t best[150];
  uint32_t reported = UINT32_MAX;
  RunResult result;
  Job job = {NULL,
             &problem,
             1,
             .runs = 1,
             .cutoff = 60000,
             .results = &result,
             .values = best,
             .keeps_best = true,
             .improved = note_level,
             .improved_data = &reported};
  self_tuning_run(search, &job, parameter, NULL, NULL, NULL);
  ck_assert_uint_gt(result.lowest_flips, sweep_run_length(problem_formula(problem)));
  ck_assert_uint_eq(formula_count_broken(problem_formula(problem), best), result.lowest);
  ck_assert_uint_eq(reported, result.lowest);
}
END_TEST

TEST_MAIN("self-tuning", a_job_may_name_its_start,
          a_search_finds_the_value_of_a_sweep_from_either_end,
          the_best_assignment_outlasts_the_stretches)
