#include "support/support.h"

#include <json-glib/json-glib.h>
#include <math.h>

static void generate_set(void) {
  g_autoptr(Outcome) outcome = run_flipsmith("generate", "ksat", "--variables", "30", "--count",
                                             "4", "--satisfiable", "--out", "set");
  assert_status(outcome, 0);
}

static double cell(const Outcome *outcome, guint row, const char *column) {
  assert_status(outcome, 0);
  g_autoptr(JsonNode) root = json_from_string(outcome->out, NULL);
  return json_object_get_double_member(
      json_array_get_object_element(json_node_get_array(root), row), column);
}

START_TEST(the_summary_follows_from_the_runs) {
  generate_set();
  g_autoptr(Outcome) summary = run_flipsmith("replay", "-H", "walksat", "set", "--cutoff", "60",
                                             "--format", "json", "--runs-out", "runs.csv");
  g_autofree char *text = support_read("runs.csv");
  g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
  ck_assert_str_eq(lines[0], "heuristic,set,instance,run,solved,flips,fewest_broken");
  ck_assert_uint_eq(g_strv_length(lines), 41);
  double solved = 0;
  double flips = 0;
  for (char **line = lines + 1; *line != NULL; line++) {
    g_auto(GStrv) fields = g_strsplit(*line, ",", -1);
    solved += g_str_equal(fields[4], "true");
    flips += g_ascii_strtod(fields[5], NULL);
  }
  ck_assert(solved > 0 && solved < 40);
  ck_assert_double_eq(cell(summary, 0, "runs"), 40);
  ck_assert_double_eq(cell(summary, 0, "fail_percent"), 2.5 * (40 - solved));
  ck_assert_double_eq_tol(cell(summary, 0, "mean_flips"), flips / 40, 0.06);
  ck_assert_double_eq_tol(cell(summary, 0, "mean_flips_solved"),
                          (flips - 60 * (40 - solved)) / solved, 0.06);
}
END_TEST

START_TEST(rows_per_instance_add_up_to_the_set) {
  generate_set();
  g_autoptr(Outcome) whole = run_flipsmith("replay", "-H", "walksat", "set", "--format", "json");
  g_autoptr(Outcome) parts = run_flipsmith("replay", "-H", "novelty+", "-H", "walksat", "set",
                                           "--format", "json", "--per-instance", "--threads", "3");
  double mean = 0;
  double variance = 0;
  for (guint row = 4; row < 8; row++) {
    mean += cell(parts, row, "mean_flips") / 4;
    variance += pow(cell(parts, row, "standard_error") / 4, 2);
  }
  ck_assert_double_eq_tol(cell(whole, 0, "mean_flips"), mean, 0.11);
  ck_assert_double_eq_tol(cell(whole, 0, "standard_error"), sqrt(variance), 0.11);
}
END_TEST

// A search with this cutoff would never end.
START_TEST(all_input_is_checked_before_any_search) {
  support_write("none.cnf", "p cnf 1 2\n1 0\n-1 0\n");
  support_write("bad.cnf", "p cnf 1 1\nx y\n");
  const char *const cases[][2] = {{"bad.cnf", "bad.cnf:2:"},
                                  {"missing.cnf", "missing.cnf: cannot open"},
                                  {"--heuristic=walkset", "walksat"},
                                  {"--runs-out=no/such.csv", "no/such.csv: cannot write"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Outcome) outcome =
        run_flipsmith("replay", "-H", "walksat", "--cutoff", "1e18", "none.cnf", cases[i][0]);
    assert_status(outcome, 1);
    assert_contains(outcome->err, cases[i][1]);
  }
}
END_TEST

START_TEST(a_target_counts_as_solved) {
  support_write("none.cnf", "p cnf 1 2\n1 0\n-1 0\n");
  g_autoptr(Outcome) outcome =
      run_flipsmith("replay", "-H", "walksat", "--target", "1", "--format", "json", "none.cnf");
  ck_assert_double_eq(cell(outcome, 0, "solved"), 10);
}
END_TEST

static void generate_dense_set(void) {
  g_autoptr(Outcome) outcome = run_flipsmith("generate", "ksat", "--variables", "20", "--clauses",
                                             "200", "--count", "9", "--out", "dense");
  assert_status(outcome, 0);
}

#define replay_dense(...)                                                                          \
  run_flipsmith("replay", "dense", "--cutoff", "2k", "--format", "json", __VA_ARGS__)

START_TEST(each_target_gets_the_rows_that_it_would_alone) {
  generate_dense_set();
  g_autoptr(Outcome) both = replay_dense("-H", "walksat", "-H", "gwsat", "--target", "12,9");
  g_autoptr(Outcome) alone = replay_dense("-H", "gwsat", "--target", "9");
  ck_assert_double_eq(cell(both, 3, "target"), 9);
  ck_assert_double_eq(cell(both, 3, "mean_flips"), cell(alone, 0, "mean_flips"));
  ck_assert_double_lt(cell(both, 1, "mean_flips"), cell(both, 3, "mean_flips"));
}
END_TEST

START_TEST(the_best_target_is_each_instances_lowest_level) {
  generate_dense_set();
  g_autoptr(Outcome) lowest = replay_dense("-H", "saps", "--per-instance");
  g_autoptr(Outcome) best =
      replay_dense("-H", "random-flip", "-H", "saps", "--per-instance", "--target", "best,best+99");
  for (guint i = 0; i < 9; i++) {
    ck_assert_double_eq(cell(best, 9 + i, "solved"), 10);
    ck_assert_double_eq(cell(best, 9 + i, "mean_fewest_broken"),
                        cell(lowest, i, "mean_fewest_broken"));
    ck_assert_double_gt(cell(best, i, "fail_percent"), 0);
    ck_assert_double_eq(cell(best, 18 + i, "mean_flips"), 0);
  }
}
END_TEST

START_TEST(ratios_are_to_the_first_heuristic_and_paired) {
  generate_dense_set();
  g_autoptr(Outcome) outcome =
      replay_dense("-H", "walksat", "-H", "gwsat", "-H", "walksat", "--target", "best+2");
  const double ratio = cell(outcome, 1, "mean_flips") / cell(outcome, 0, "mean_flips");
  ck_assert_double_eq_tol(cell(outcome, 1, "ratio"), ratio, 0.005);
  ck_assert(cell(outcome, 1, "ratio_low") < ratio && ratio < cell(outcome, 1, "ratio_high"));
  // Only pairing can know that the same runs do not differ at all.
  ck_assert(cell(outcome, 2, "ratio_low") == 1 && cell(outcome, 2, "ratio_high") == 1);
}
END_TEST

enum { UNITS = 8 };

// The chance that a resample's ratio is at most `bound`, summed over all ways to make the draws
// that are left among the units from this one on. `excess` is what the earlier draws gave.
static double exact_chance(const double *own, const double *first, double bound, size_t unit,
                           uint32_t draws, double excess) {
  if (unit == UNITS)
    return draws == 0 && excess <= 0;
  double chance = 0;
  double ways = 1;
  for (uint32_t times = 0; times <= draws; times++) {
    chance += ways * exact_chance(own, first, bound, unit + 1, draws - times,
                                  excess + times * (own[unit] - bound * first[unit]));
    ways *= (double)(draws - times) / (times + 1) / UNITS;
  }
  return chance;
}

// Eight units are few enough to list every resample. They are 8 instances, or the runs of 4.
START_TEST(intervals_are_those_of_the_exact_bootstrap) {
  enum { HEURISTICS = 3 };
  const struct {
    const char *instances, *runs;
    size_t runs_per_unit;
  } cases[] = {{"8", "20", 20}, {"4", "2", 1}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *set = cases[i].instances;
    g_autoptr(Outcome) made = run_flipsmith("generate", "ksat", "--variables", "50", "--count",
                                            cases[i].instances, "--satisfiable", "--out", set);
    assert_status(made, 0);
    g_autoptr(Outcome) summary = run_flipsmith("replay", "-H", "walksat", "-H", "saps", "-H",
                                               "gwsat", set, "--runs", cases[i].runs, "--cutoff",
                                               "2k", "--format", "json", "--runs-out", "runs.csv");
    g_autofree char *text = support_read("runs.csv");
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    ck_assert_uint_eq(g_strv_length(lines), 1 + cases[i].runs_per_unit * HEURISTICS * UNITS);
    double flips[HEURISTICS][UNITS] = {0};
    for (size_t run = 0; lines[run + 1] != NULL; run++) {
      g_auto(GStrv) fields = g_strsplit(lines[run + 1], ",", -1);
      const size_t unit = run / cases[i].runs_per_unit;
      flips[unit / UNITS][unit % UNITS] += g_ascii_strtod(fields[5], NULL);
    }
    // The tolerance is three standard errors of a tail's share among 2,000 resamples.
    for (guint row = 1; row < HEURISTICS; row++) {
      const double low = cell(summary, row, "ratio_low");
      const double high = cell(summary, row, "ratio_high");
      ck_assert_double_eq_tol(exact_chance(flips[row], flips[0], low, 0, UNITS, 0), 0.025, 0.0105);
      ck_assert_double_eq_tol(exact_chance(flips[row], flips[0], high, 0, UNITS, 0), 0.975, 0.0105);
    }
  }
}
END_TEST

START_TEST(plots_have_a_panel_for_each_target) {
  generate_dense_set();
  const char *const kinds[][2] = {{"lengths", "runs solved"}, {"convergence", "fewest broken"}};
  for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
    char *svgs[2];
    for (size_t split = 0; split < 2; split++) {
      g_autoptr(Outcome) outcome =
          replay_dense("-H", "walksat", "-H", "gwsat", "--target", "12,best", "--plot", "a.svg",
                       "--plot-kind", kinds[i][0], split ? "--per-instance" : "--threads=1");
      assert_status(outcome, 0);
      svgs[split] = support_read("a.svg");
    }
    assert_contains(svgs[0], kinds[i][1]);
    assert_contains(svgs[0], "dense, target 12");
    assert_contains(svgs[0], "dense, target best");
    ck_assert(g_str_equal(svgs[0], svgs[1]));
    g_free(svgs[0]);
    g_free(svgs[1]);
  }
}
END_TEST

TEST_MAIN("replay", the_summary_follows_from_the_runs, rows_per_instance_add_up_to_the_set,
          all_input_is_checked_before_any_search, a_target_counts_as_solved,
          each_target_gets_the_rows_that_it_would_alone,
          the_best_target_is_each_instances_lowest_level,
          ratios_are_to_the_first_heuristic_and_paired, intervals_are_those_of_the_exact_bootstrap,
          plots_have_a_panel_for_each_target)
