// Discovery on overconstrained instances.
#include "support/discovery.h"

#include "generate/generator.h"

#include <json-glib/json-glib.h>

enum { VARIABLES = 12, CLAUSES = 130, COUNT = 30 };

static void write_config(void) {
  support_write(
      "dense.yaml",
      "budget: {rounds: 14}\n"
      "stages: [{generate: {variables: 12, clauses: 130, count: 30}}]\n"
      "population: {size: 6, tags: plateau, heuristics: [walksat, saps]}\n"
      "breeding: {batch: 6}\n"
      "racing: {first_runs: 8}\n"
      "tuning: {share: 0.4, samples: 6, runs: 8, generations: 3, members: 2}\n"
      "probe: {heuristics: [saps, gwsat], runs: 2, planned_effort: 2, level_cutoff: 600}\n"
      "validation: {cutoff: 300}\n");
}

static uint32_t optimum(uint64_t number) {
  const Generator generator = {GENERATOR_KSAT, .seed = 1, .variables = VARIABLES,
                               .clauses = CLAUSES, .k = 3};
  g_autoptr(Formula) formula = generator_draw(&generator, number);
  uint32_t lowest = CLAUSES;
  for (uint32_t point = 0; point < 1U << VARIABLES; point++) {
    uint8_t values[VARIABLES];
    for (uint32_t i = 0; i < VARIABLES; i++)
      values[i] = point >> i & 1;
    lowest = MIN(lowest, formula_count_broken(formula, values));
  }
  return lowest;
}

static double result(const char *path, const char *column) {
  g_autofree char *text = support_read(path);
  g_autoptr(JsonNode) root = json_from_string(text, NULL);
  return json_object_get_double_member(json_array_get_object_element(json_node_get_array(root), 0),
                                       column);
}

START_TEST(the_best_target_is_each_instances_optimum) {
  write_config();
  discover_well("dense.yaml", "--out", "run", "--set", "stages.0.target=best");
  g_autofree char *text = support_read("run/instances.csv");
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  for (uint64_t i = 0; i < COUNT; i++) {
    g_autofree char *ending = g_strdup_printf(",%u", optimum(i));
    ck_assert_msg(g_str_has_suffix(lines[i + 1], ending), "%s, not %s", lines[i + 1], ending);
  }
  ck_assert_double_lt(result("run/result.json", "mean_flips"), 100);
}
END_TEST

START_TEST(a_number_is_a_target_too) {
  write_config();
  discover_well("dense.yaml", "--out", "run", "--set", "stages.0.target=12");
  const double level = result("run/result.json", "mean_level");
  ck_assert(level > 8 && level <= 12);
}
END_TEST

START_TEST(the_score_can_be_the_level_reached) {
  write_config();
  g_autoptr(Outcome) outcome =
      discover(0, "dense.yaml", "--out", "run", "--set", "fitness.measure=level");
  assert_contains(outcome->out, "Mean fewest broken clauses");
  double mean = 0;
  for (uint64_t i = 0; i < COUNT; i++)
    mean += optimum(i) / (double)COUNT;
  ck_assert_double_eq_tol(result("run/result.json", "training_score"), mean, 0.7);
  ck_assert_double_le(result("run/result.json", "ratio_low"), 1);
}
END_TEST

START_TEST(such_runs_repeat_and_resume) {
  write_config();
  const char *const settings[] = {"stages.0.target=best", "fitness.measure=level"};
  for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
    discover_well("dense.yaml", "--out", "whole", "--set", settings[i], "--threads", "1");
    discover_well("whole/config.yaml", "--out", "again", "--threads", "3");
    discovery_assert_same("whole", "again");
    discover_well("dense.yaml", "--out", "parts", "--set", settings[i], "--set", "budget.rounds=5");
    discover_well("dense.yaml", "--out", "parts", "--set", settings[i], "--resume");
    discovery_assert_same("whole", "parts");
    outcome_free(support_shell("rm -r whole again parts"));
  }
}
END_TEST

START_TEST(a_bad_target_is_explained) {
  write_config();
  g_autoptr(Outcome) outcome =
      run_flipsmith("discover", "dense.yaml", "--set", "stages.0.target=bets");
  ck_assert_int_ne(outcome->status, 0);
  assert_contains(outcome->err, "or best, not 'bets'");
}
END_TEST

TEST_MAIN("maxsat", the_best_target_is_each_instances_optimum, a_number_is_a_target_too,
          the_score_can_be_the_level_reached, such_runs_repeat_and_resume,
          a_bad_target_is_explained)
