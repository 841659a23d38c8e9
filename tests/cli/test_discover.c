#include "support/discovery.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { CANDIDATE, ROUND, OPERATOR, PARENT1, PARENT2, SIZE, SCORE, RUNS, SOLVED, CACHED, HEURISTIC };

// The rows of a log without its header, each an array of fields.
static GPtrArray *read_log(const char *path) {
  g_autofree char *text = support_read(path);
  g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
  GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
  for (size_t i = 1; lines[i] != NULL; i++)
    g_ptr_array_add(rows, g_strsplit(lines[i], ",", -1));
  return rows;
}

static double number(char *const *row, int column) {
  return g_ascii_strtod(row[column], NULL);
}

START_TEST(class_follows_the_paper) {
  discovery_write_configs();
  g_autoptr(Outcome) outcome = discover(0, "paper.yaml");
  g_autoptr(GPtrArray) rows = read_log("runs/paper/log.csv");
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  ck_assert_uint_eq(rows->len, 200);
  char **best = rows->pdata[0];
  guint gated = 0;
  for (guint i = 0; i < rows->len; i++) {
    char **row = rows->pdata[i];
    ck_assert_str_eq(row[OPERATOR], i < 20 ? "random" : "composition");
    ck_assert_str_eq(row[PARENT1], ((char **)rows->pdata[i / 10 * 10])[PARENT1]);
    ck_assert_double_le(number(row, SIZE), 7);
    ck_assert_str_eq(row[CACHED], g_hash_table_add(seen, row[HEURISTIC]) ? "false" : "true");
    // From first + second = solved and first + 5 * second = score, rounded down.
    double second = (floor(number(row, SCORE)) - number(row, SOLVED)) / 4;
    ck_assert_double_eq(second, floor(second));
    ck_assert_double_eq(number(row, RUNS), number(row, SOLVED) - second > 6 ? 30 : 10);
    gated += number(row, RUNS) == 10;
    best = number(row, SCORE) > number(best, SCORE) ? row : best;
  }
  ck_assert(gated > 0 && gated < rows->len);
  assert_contains(outcome->out, best[SCORE]);
}
END_TEST

START_TEST(threads_change_nothing_and_the_config_repeats_the_run) {
  discovery_write_configs();
  discover_well("strong.yaml", "--out", "one", "--threads", "1", "--seed", "7");
  discover_well("one/config.yaml", "--out", "three", "--threads", "3");
  discovery_assert_same("one", "three");
  g_autofree char *log = support_read("one/log.csv");
  assert_contains(log, ",seed,library:walksat,");
  assert_contains(log, ",tuning,");
  ck_assert(g_regex_match_simple(",(subtree|crossover|add_term),", log, 0, 0));
}
END_TEST

START_TEST(the_config_records_the_environment_and_how_files_were_read) {
  discovery_write_configs();
  support_write("mine/own.sexp", "(walksat 0.31)");
  discovery_shell(
      "\"$FLIPSMITH\" generate ksat --variables 20 --clauses 70 --count 12 --out set && "
      "sed -i 's/^p cnf 20 70/p cnf 20 71/' set/*");
  g_setenv("FLIPSMITH_LIBRARY", ":mine:./mine", TRUE);
  discover_well("strong.yaml", "--train", "set", "--ignore-header", "--out", "run", "--set",
                "population.heuristics=own");
  g_unsetenv("FLIPSMITH_LIBRARY");
  discovery_shell(
      "mkdir away && cd away && \"$FLIPSMITH\" discover ../run/config.yaml --out ../again");
  discovery_assert_same("run", "again");
  discover_well("--resume", "--out", "run", "--set", "budget.rounds=32");
  discovery_shell("\"$FLIPSMITH\" report run --effort 10ms 2>err && ! grep 'goes without' err");
  // The instances are the same without it, so the run may go on.
  discovery_shell("sed -i 's/^p cnf 20 71/p cnf 20 70/' set/*");
  discover_well("--resume", "--out", "run", "--set", "ignore_header=false");
}
END_TEST

START_TEST(a_run_keeps_its_lists_and_goes_on_from_any_folder) {
  discovery_write_configs();
  discovery_shell(
      "\"$FLIPSMITH\" generate ksat --variables 20 --clauses 70 --count 18 --out set && "
      "mkdir in away && ls set/* | head -6 >in/far.txt && "
      "(cd in && ls ../set/* | sed -n 7,12p >>far.txt && ls ../set/* | tail -6 >near.txt) && "
      "grep -v stages strong.yaml >in/c.yaml");
  discover_well("in/c.yaml", "--train", "@in/far.txt", "--set", "test.instances=@in/near.txt");
  discovery_shell("echo 'stages: [instances: \"@far.txt\"]' >>in/c.yaml && "
                  "echo 'test: {instances: \"@near.txt\"}' >>in/c.yaml");
  discover_well("in/c.yaml", "--set", "name=far", "--out", "longer", "--set", "budget.rounds=33",
                "--set", "probe.planned_effort=15");
  discovery_shell("rm -r in && cd away && \"$FLIPSMITH\" discover ../runs/far --out ../again");
  discovery_assert_same("runs/far", "again");
  discovery_shell(
      "cd away && \"$FLIPSMITH\" discover --resume --out ../again --set budget.rounds=33 && "
      "\"$FLIPSMITH\" report ../again --effort 10ms 2>err && ! grep 'goes without' err");
  discovery_assert_same("longer", "again");
}
END_TEST

START_TEST(an_earlier_run_seeds_the_population) {
  discovery_write_configs();
  discover_well("paper.yaml", "--out", "old", "--set", "budget.candidates=20");
  discover_well("paper.yaml", "--out", "new", "--set", "population.from=old", "--set",
                "budget.candidates=40");
  g_autoptr(Outcome) best = run_flipsmith("export", "old");
  g_autoptr(GPtrArray) rows = read_log("new/log.csv");
  g_autoptr(Outcome) first = run_flipsmith("export", ((char **)rows->pdata[0])[HEURISTIC]);
  assert_status(first, 0);
  assert_contains(best->out, first->out);
  ck_assert_int_eq(rename("old", "gone"), 0);
  discover_well("new/config.yaml", "--out", "again");
  discovery_assert_same("new", "again");
}
END_TEST

static void write_unsatisfiable(const char *path) {
  support_write(path, "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n");
}

START_TEST(train_copes_with_a_few_mixed_instances_and_repeats_exactly) {
  g_autoptr(Outcome) made =
      support_shell("for n in 10 20 30 40 50; do \"$FLIPSMITH\" generate ksat --variables $n "
                    "--satisfiable --out mixed/$n || exit; done");
  assert_status(made, 0);
  write_unsatisfiable("mixed/never.cnf");
  g_autoptr(Outcome) outcome = discover(0, "--train", "mixed", "--time", "0.7s", "--out", "timed");
  assert_contains(outcome->err, "never.cnf: set aside");
  g_autofree char *config = support_read("timed/config.yaml");
  assert_contains(config, "time: none");
  discover_well("timed/config.yaml", "--out", "again");
  discovery_assert_same("timed", "again");

  // With this effort, probing goes past the cutoff that the run then chooses.
  discover_well("--train", "mixed", "--set", "budget.effort=0.22", "--out", "short");
  discover_well("short/config.yaml", "--out", "short-again");
  discovery_assert_same("short", "short-again");
}
END_TEST

START_TEST(train_says_what_to_do_if_nothing_is_solvable) {
  write_unsatisfiable("never.cnf");
  g_autoptr(Outcome) outcome =
      discover(1, "--train", "never.cnf", "--set", "budget.effort=0.01", "--out", "run");
  assert_contains(outcome->err, "easier ones");
  ck_assert(!g_file_test("run", G_FILE_TEST_EXISTS));
}
END_TEST

START_TEST(train_takes_a_path_after_an_equals_sign) {
  discovery_write_configs();
  support_write("a.cnf", "p cnf 2 1\n1 2 0\n");
  support_write("b.cnf", "p cnf 2 1\n1 -2 0\n");
  discover_well("paper.yaml", "--train=a.cnf", "b.cnf", "--set", "budget.candidates=20");
  g_autofree char *instances = support_read("runs/a/instances.csv");
  assert_contains(instances, "a.cnf");
  assert_contains(instances, "b.cnf");
}
END_TEST

START_TEST(the_log_and_checkpoints_of_another_program_are_no_run) {
  discovery_write_configs();
  const char *const cases[][2] = {
      {"a", "a/log.csv"}, {"b", "b/checkpoint"}, {"c", "c/checkpoints/1"}, {"d", "d/log.csv.old"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    support_write(cases[i][1], "date,hours\n");
    g_autoptr(Outcome) outcome = discover(1, "paper.yaml", "--resume", "--out", cases[i][0]);
    assert_contains(outcome->err, "holds no run");
    g_autofree char *kept = support_read(cases[i][1]);
    ck_assert_str_eq(kept, "date,hours\n");
  }
}
END_TEST

START_TEST(the_plot_is_the_learning_curve) {
  discovery_write_configs();
  discover_well("paper.yaml", "--set", "budget.candidates=20", "--plot", "curve.svg");
  g_autofree char *svg = support_read("curve.svg");
  assert_contains(svg, "training score");
}
END_TEST

START_TEST(the_library_is_returned_if_nothing_beats_it) {
  discovery_write_configs();
  support_write("poor.grammar", "(rule <heuristic> variable (1 (RandomVar WFF)))\n");
  g_autoptr(Outcome) outcome =
      discover(0, "strong.yaml", "--set", "grammar=poor.grammar", "--set", "budget.rounds=1",
               "--set", "population={tags: [], heuristics: []}");
  assert_contains(outcome->out, "Found nothing better than the library's");
  assert_contains(outcome->out, "used for neither training nor selection");
}
END_TEST

TEST_MAIN("discover", class_follows_the_paper, a_run_keeps_its_lists_and_goes_on_from_any_folder,
          the_config_records_the_environment_and_how_files_were_read,
          threads_change_nothing_and_the_config_repeats_the_run,
          an_earlier_run_seeds_the_population,
          train_copes_with_a_few_mixed_instances_and_repeats_exactly,
          train_says_what_to_do_if_nothing_is_solvable, train_takes_a_path_after_an_equals_sign,
          the_plot_is_the_learning_curve, the_log_and_checkpoints_of_another_program_are_no_run,
          the_library_is_returned_if_nothing_beats_it)
