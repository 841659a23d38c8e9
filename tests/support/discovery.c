#include "support/discovery.h"

#include <string.h>

Outcome *discovery_expect(int expected, Outcome *outcome) {
  assert_status(outcome, expected);
  return outcome;
}

void discovery_shell(const char *line) {
  g_autoptr(Outcome) outcome = support_shell(line);
  assert_status(outcome, 0);
}

void discovery_wait_for(const char *path) {
  while (!g_file_test(path, G_FILE_TEST_EXISTS))
    g_usleep(200);
}

void discovery_write_configs(void) {
  support_write("strong.yaml",
                "budget: {rounds: 30}\n"
                "stages: [{generate: {variables: 20, clauses: 85, count: 40}}]\n"
                "population: {size: 8, tags: starter, heuristics: walksat}\n"
                "breeding: {batch: 6}\n"
                "racing: {first_runs: 8}\n"
                "tuning: {share: 0.4, samples: 6, runs: 8, generations: 3, members: 2}\n"
                "probe: {heuristics: [walksat, novelty+], runs: 2}\n"
                "validation: {cutoff: 2000}\n");
  support_write("paper.yaml",
                "grammar: class-l\n"
                "budget: {candidates: 200}\n"
                "stages:\n"
                "- {generate: {variables: 12, clauses: 50, count: 10}, cutoff: 30, gate: 6}\n"
                "- {generate: {variables: 20, clauses: 85, count: 20}, cutoff: 60, weight: 5}\n"
                "fitness: {measure: successes, size_pressure: 0}\n"
                "population: {size: 20, max_size: 7, replacement: rank, tags: []}\n"
                "library: {probability: 0.25, tags: class-l}\n"
                "breeding: {batch: 10, all_children: true, elite_bias: 0}\n"
                "operators: {subtree: 0, crossover: 0, constant: 0, add_term: 0, drop_term: 0,\n"
                "            hoist: 0}\n"
                "validation: {enabled: false}\n");
}

void discovery_assert_same(const char *first, const char *second) {
  static const char *const names[] = {"log.csv",     "population.sexp", "best.sexp",
                                      "result.json", "config.yaml",     "instances.csv"};
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autofree char *first_path = g_build_filename(first, names[i], NULL);
    g_autofree char *second_path = g_build_filename(second, names[i], NULL);
    g_autofree char *a = support_read(first_path);
    g_autofree char *b = support_read(second_path);
    // From its verdict on, result.json rests on measured times.
    char *const measured[] = {strstr(a, "\"verdict\""), strstr(b, "\"verdict\"")};
    for (size_t side = 0; side < 2; side++)
      if (measured[side] != NULL)
        *measured[side] = '\0';
    ck_assert_msg(strcmp(a, b) == 0, "%s and %s differ", first_path, second_path);
  }
}
