#include "support/support.h"

#include "evaluate/proxy.h"
#include "lang/library.h"
#include "lang/simplify.h"
#include "tune/noise.h"

#include <math.h>

enum { LENGTH = 300 };

static const Settings settings = {.proxy = {.length = LENGTH, .lag = 50}};
static const PerMetric weights = {{[METRIC_MEAN_UNSAT] = 2, [METRIC_MOBILITY] = 3}};
static const RunResult whole = {.flips = LENGTH, .finished = true};

static RunRecord record_of(double mean, double mobility) {
  return (RunRecord){LENGTH, mean, mean, 1, mobility, NAN};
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
  const Stage stage = {.at_least = {{[METRIC_MOBILITY] = 10}}, .at_most = {{[METRIC_DEPTH] = 5}}};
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
    ck_assert(proxy_within_limits(&stage, &metrics) == cases[i].passes);
  }
}
END_TEST

static Expr *simplified(const Library *library, const char *argument) {
  g_autoptr(Expr) expr = library_resolve(library, argument, NULL);
  ck_assert_msg(expr != NULL, "%s", argument);
  return simplify(expr);
}

START_TEST(the_noise_is_the_constant_that_the_library_calls_so) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  const struct {
    const char *before, *after;
    double value;
  } cases[] = {
      {"walksat:0.3", "walksat:0.612", 0.61234},
      {"novelty+:0.9,0.4", "novelty+:0.2,0.4", 0.2},
      {"walksat-tabu:3", "walksat-tabu:7", 6.8},
      {"(If (rand 0.01) (RandomVar WFF) (walksat 0.7))",
       "(If (rand 0.01) (RandomVar WFF) (walksat 0.4))", 0.4},
      {"(Best BC0 (+ (* 3 NegGain) (* 3 Random)) Age)",
       "(Best BC0 (+ (* 3 NegGain) (* 5 Random)) Age)", 5},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Expr) before = simplified(library, cases[i].before);
    g_autoptr(Expr) after = simplified(library, cases[i].after);
    g_autoptr(Expr) changed = noise_replace(before, cases[i].value);
    ck_assert_msg(expr_equal(changed, after), "%s", cases[i].before);
  }
  g_autoptr(Expr) calm = simplified(library, "gsat");
  ck_assert(isnan(noise_find(calm)));
}
END_TEST

TEST_MAIN("proxy", a_score_is_a_product_of_powers,
          standing_still_is_worst_and_an_early_model_is_good,
          limits_pass_what_is_unmeasured_only_if_all_was_solved,
          the_noise_is_the_constant_that_the_library_calls_so)
