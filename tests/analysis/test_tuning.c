#include "analysis/sweep.h"
#include "support/support.h"

#include <math.h>

enum { POINTS = 5 };

// The values are 0 to 4. With `reversed`, the calm end is at 4.
static void fill(NoisePoint *points, const double *means, const double *ratios, bool reversed) {
  for (size_t i = 0; i < POINTS; i++) {
    const size_t from = reversed ? POINTS - 1 - i : i;
    points[i] = (NoisePoint){(double)i, means[from], ratios[from]};
  }
}

static void assert_choice(NoiseChoice choice, NoiseVerdict verdict, double value, bool reversed) {
  ck_assert_int_eq(choice.verdict, verdict);
  if (isnan(value)) {
    ck_assert_double_nan(choice.value);
    return;
  }
  ck_assert_double_eq_tol(choice.value, reversed ? POINTS - 1 - value : value, 1e-9);
  ck_assert_uint_eq(choice.index, (size_t)round(choice.value));
}

START_TEST(the_optimum_is_ten_percent_above_the_minimum_on_the_noisy_side) {
  const struct {
    double ratios[POINTS];
    NoiseVerdict verdict;
    double value;
  } cases[] = {
      {{INFINITY, 3, 2, 2.5, 4}, INVARIANT_FOUND, 2.4},
      {{3, 2.1, 2, 2.1, 2.655}, INVARIANT_FOUND, 3 + 0.155 / 0.555},
      {{2, 2.8, 4, 5, 6}, INVARIANT_CALM_END, 0.25},
      {{6, 5, 4, 3, 2}, INVARIANT_NOISY_END, 4},
      {{6, 5, 4, 2, 2.1}, INVARIANT_NOISY_END, 4},
      {{2, 2.1, 2, 2.05, 2.1}, INVARIANT_FLAT, NAN},
      {{INFINITY, INFINITY, INFINITY, INFINITY, INFINITY}, INVARIANT_FLAT, NAN},
  };
  NoisePoint points[POINTS];
  for (size_t i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
    fill(points, (double[]){3, 2, 4, 8, 16}, cases[i / 2].ratios, i % 2);
    assert_choice(invariant_optimum(points, POINTS), cases[i / 2].verdict, cases[i / 2].value,
                  i % 2);
  }
  fill(points, (double[]){3, 2, NAN, 8, 16}, (double[]){4, 2, NAN, 4, 5}, false);
  assert_choice(invariant_optimum(points, POINTS), INVARIANT_FOUND, 1.2, false);
  assert_choice(invariant_optimum(points + 1, 2), INVARIANT_NO_DATA, NAN, false);
}
END_TEST

START_TEST(a_level_is_matched_on_the_noisy_side) {
  NoisePoint points[POINTS];
  for (int reversed = 0; reversed < 2; reversed++) {
    fill(points, (double[]){3, 2, 4, 8, 16}, (double[POINTS]){0}, reversed);
    assert_choice(invariant_match(points, POINTS, 2.5), INVARIANT_FOUND, 1.25, reversed);
    assert_choice(invariant_match(points, POINTS, 1), INVARIANT_UNMATCHED, 1, reversed);
    assert_choice(invariant_match(points, POINTS, 20), INVARIANT_UNMATCHED, 4, reversed);
    assert_choice(invariant_match(points, POINTS, NAN), INVARIANT_NO_DATA, NAN, reversed);
  }
}
END_TEST

// The true minimum is at 0.4, but few runs show one at 0.2.
static bool measure_made_up(void *data, Job *jobs, size_t count, Metrics *metrics) {
  for (size_t i = 0; i < count; i++) {
    const double noise = jobs[i].heuristic->args[0]->args[0]->number;
    metrics[i] = (Metrics){.runs = jobs[i].runs, .flips = jobs[i].runs};
    metrics[i].values[METRIC_MEAN_UNSAT] = 1 + noise;
    metrics[i].values[METRIC_MEAN_SD_RATIO] =
        1 + 2.5 * fabs(noise - (jobs[i].runs < 8 ? 0.2 : 0.4)) + (jobs[i].runs < 8);
    *(uint64_t *)data += jobs[i].runs;
  }
  return true;
}

START_TEST(a_sweep_follows_the_minimum_and_spares_the_far_values) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(OpenParameter) parameter = parameter_new(library, "walksat-g", NULL, NULL);
  g_autoptr(GArray) grid = parameter_grid(parameter);
  uint64_t flips = 0;
  const SweepPlan plan = {
      measure_made_up, &flips, {.problem_count = 1, .runs = 8}, .pilot_runs = 1, .refines = true};
  Sweep sweep;
  ck_assert(sweep_run(&sweep, parameter, grid, &plan));
  ck_assert_int_eq(sweep.verdict, INVARIANT_FOUND);
  ck_assert_double_eq(sweep_row(&sweep, sweep.chosen)->value, 0.44);
  ck_assert_uint_eq(sweep_row(&sweep, sweep.chosen)->metrics.runs, 8);
  ck_assert_uint_eq(sweep_row(&sweep, sweep.rows->len - 1)->metrics.runs, 1);
  ck_assert_uint_eq(sweep.flips, flips);
  sweep_clear(&sweep);
}
END_TEST

TEST_MAIN("tuning", the_optimum_is_ten_percent_above_the_minimum_on_the_noisy_side,
          a_level_is_matched_on_the_noisy_side,
          a_sweep_follows_the_minimum_and_spares_the_far_values)
