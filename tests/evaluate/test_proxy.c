#include "support/support.h"

#include "evaluate/proxy.h"

#include <math.h>

enum { LENGTH = 300 };

static const ProxySettings settings = {.length = LENGTH, .lag = 50};
static const PerMetric weights = {{[METRIC_MEAN_UNSAT] = 2, [METRIC_MOBILITY] = 3}};
static const RunResult whole = {.flips = LENGTH, .finished = true};

static RunRecord record_of(double mean, double mobility) {
  return (RunRecord){LENGTH, mean, mean, 1, mobility, NAN, NAN};
}

// Where the usual mean is 4 and the usual mobility 20, as geometric means.
static double score_of(RunResult result, RunRecord record) {
  const RunResult results[] = {whole, whole};
  const RunRecord records[] = {record_of(2, 10), record_of(8, 40)};
  Instance instance = {0};
  proxy_note_usual(&settings, &instance, results, records, 2, 1);
  return exp(proxy_loss(&settings, &weights, &instance, &result, &record));
}

START_TEST(a_score_is_a_product_of_powers) {
  ck_assert_double_eq_tol(score_of(whole, record_of(4, 20)), 1, 1e-9);
  ck_assert_double_eq_tol(score_of(whole, record_of(12, 20)), 9, 1e-9);
  ck_assert_double_eq_tol(score_of(whole, record_of(12, 40)), 9.0 / 8, 1e-9);
}
END_TEST

START_TEST(standing_still_is_worst_and_an_early_model_is_good) {
  const double poor = score_of(whole, record_of(28, 3));
  ck_assert_double_gt(score_of(whole, record_of(1, 0.5)), poor);
  const RunResult cut_short = {.flips = LENGTH / 2, .finished = true};
  ck_assert_double_gt(score_of(cut_short, record_of(1, 40)), poor);
  const RunResult early = {.flips = 25, .finished = true, .solved = true};
  ck_assert_double_eq_tol(score_of(early, record_of(NAN, NAN)), 0.25, 1e-9);
}
END_TEST

START_TEST(limits_pass_what_is_unmeasured_only_if_all_was_solved) {
  const PerMetric at_least = {{[METRIC_MOBILITY] = 10}};
  const PerMetric at_most = {{[METRIC_DEPTH] = 5}};
  const struct {
    double depth, mobility;
    uint64_t solved;
    bool passes;
  } cases[] = {{5, 10, 0, true},
               {5.1, 10, 0, false},
               {5, 9.9, 0, false},
               {4, NAN, 1, false},
               {4, NAN, 2, true}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    const Metrics metrics = {
        .runs = 2,
        .solved = cases[i].solved,
        .values = {[METRIC_DEPTH] = cases[i].depth, [METRIC_MOBILITY] = cases[i].mobility}};
    ck_assert(proxy_within_limits(&at_least, &at_most, &metrics) == cases[i].passes);
  }
}
END_TEST

TEST_MAIN("proxy", a_score_is_a_product_of_powers,
          standing_still_is_worst_and_an_early_model_is_good,
          limits_pass_what_is_unmeasured_only_if_all_was_solved)
