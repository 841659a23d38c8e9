// The commands on weighted formulas.
#include "support/discovery.h"

#include "base/csv.h"
#include "dimacs/instances.h"

#include <math.h>
#include <signal.h>

static Formula *read_formula(const char *path) {
  g_autoptr(GPtrArray) formulas = instances_read((const char *const[]){path, NULL}, NULL, NULL);
  return formula_ref(formulas->pdata[0]);
}

// Checks that the `o` lines fall, and that the one `v` line has the last one's cost. Returns that.
static uint64_t check_answer(const char *output, const char *path) {
  g_autoptr(Formula) formula = read_formula(path);
  g_auto(GStrv) lines = g_strsplit(output, "\n", -1);
  uint64_t cost = COST_INFEASIBLE;
  guint assignments = 0;
  for (char **line = lines; *line != NULL; line++) {
    if (**line == 'o') {
      ck_assert_uint_lt(g_ascii_strtoull(*line + 1, NULL, 10), cost);
      cost = g_ascii_strtoull(*line + 1, NULL, 10);
    } else if (**line == 'v') {
      ck_assert_uint_eq(strlen(*line), 2 + formula->variables);
      for (char *digit = *line + 2; *digit != '\0'; digit++)
        *digit = (char)(*digit - '0');
      ck_assert_uint_eq(formula_cost(formula, (const uint8_t *)*line + 2), cost);
      assignments++;
    }
  }
  ck_assert_uint_eq(assignments, 1);
  return cost;
}

static void write_roster(void) {
  discovery_shell("\"$FLIPSMITH\" generate roster --staff 20 --days 14 --out r && mv r/* r.wknf");
}

START_TEST(each_answer_has_its_exit_code) {
  const struct {
    const char *text, *ending;
    int status;
  } cases[] = {
      {"h 1 2 0\n9223372036854775807 -1 0\n9223372036854775806 -2 0\n",
       "o 9223372036854775806\ns OPTIMUM FOUND\nv 01\n", 30},
      {"h 1 0\n0 -1 0\n4 0\n", "o 4\ns OPTIMUM FOUND\nv 1\n", 30},
      {"h 1 2 0\nh 1 -2 0\nh -1 2 0\nh -1 -2 0\n1 1 0\n", "s UNSATISFIABLE\n", 20},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    support_write("a.wcnf", cases[i].text);
    g_autoptr(Outcome) outcome = run_flipsmith("solve", "-q", "a.wcnf");
    assert_status(outcome, cases[i].status);
    ck_assert_msg(g_str_has_suffix(outcome->out, cases[i].ending), "%s", outcome->out);
  }
  assert_shell("\"$FLIPSMITH\" solve -q -H spb --cutoff 100 a.wcnf", 0, "s UNKNOWN");
  support_write("a.cnf", "p cnf 1 3\n1 0\n1 0\n-1 0\n");
  assert_shell("\"$FLIPSMITH\" solve -q --evaluation a.cnf", 30, "o 1\ns OPTIMUM FOUND\nv 1\n");
}
END_TEST

START_TEST(a_signal_gets_the_best_assignment) {
  write_roster();
  GSubprocess *process = start_flipsmith("solve", "-q", "r.wknf");
  char first = 0;
  g_input_stream_read(g_subprocess_get_stdout_pipe(process), &first, 1, NULL, NULL);
  ck_assert_int_eq(first, 'o');
  g_subprocess_send_signal(process, SIGTERM);
  g_autoptr(Outcome) outcome = support_finish(process);
  assert_status(outcome, 10);
  g_autofree char *output = g_strconcat("o", outcome->out, NULL);
  check_answer(output, "r.wknf");
}
END_TEST

START_TEST(a_feasible_start_is_never_lost) {
  write_roster();
  g_autoptr(Outcome) good = run_flipsmith("solve", "-q", "--cutoff", "200k", "r.wknf");
  const uint64_t cost = check_answer(good->out, "r.wknf");
  support_write("start", good->out);
  const char *const heuristics[] = {"walksat", "nuwls", "(RandomVar WFF)"};
  for (size_t i = 0; i < G_N_ELEMENTS(heuristics); i++) {
    g_autoptr(Outcome) outcome = run_flipsmith("solve", "-q", "-H", heuristics[i], "--start",
                                               "start", "--cutoff", "2k", "r.wknf");
    assert_status(outcome, 10);
    ck_assert_uint_le(check_answer(outcome->out, "r.wknf"), cost);
  }
}
END_TEST

START_TEST(replay_scores_as_the_evaluation_does) {
  discovery_shell("\"$FLIPSMITH\" generate cover --variables 300 --elements 300 --out c && "
                  "\"$FLIPSMITH\" replay c -H below-best -H nuwls --runs 5 --cutoff 300 "
                  "--format csv --runs-out runs.csv > table.csv");
  double costs[10];
  double best = INFINITY;
  g_autoptr(Csv) runs = csv_open("runs.csv", NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(costs); i++) {
    ck_assert(csv_next(runs));
    best = fmin(best, costs[i] = csv_real(runs, "cost"));
  }
  g_autoptr(Csv) table = csv_open("table.csv", NULL);
  for (size_t row = 0; row < 2; row++) {
    double score = 0;
    for (size_t i = 5 * row; i < 5 * row + 5; i++)
      score += (best + 1) / (costs[i] + 1) / 5;
    ck_assert(csv_next(table));
    ck_assert_double_lt(score, 1);
    ck_assert_double_eq_tol(csv_real(table, "score"), score, 1e-4);
  }
}
END_TEST

#define SMALL_RUN                                                                                  \
  "--train", "c", "--set", "probe.planned_effort=4", "--set", "fitness.run_time=0.2ms", "--set",   \
      "population.size=8", "--set", "breeding.batch=6", "--set", "budget.final_effort=0.2"

START_TEST(discovery_needs_no_config_and_repeats) {
  discovery_shell(
      "\"$FLIPSMITH\" generate cover --variables 200 --elements 300 --count 12 --out c");
  g_autoptr(Outcome) outcome =
      discover(0, SMALL_RUN, "--set", "budget.rounds=6", "--out", "whole", "--threads", "1");
  assert_contains(outcome->out, "Mean gap to the best cost");
  assert_contains(outcome->out, "cutoff 800 microseconds");
  g_autofree char *report = support_read("whole/report.html");
  assert_contains(report, "millionths of the score lost, for a mean score of");
  discover_well("whole/config.yaml", "--out", "again", "--threads", "3");
  discovery_assert_same("whole", "again");
  discover_well(SMALL_RUN, "--set", "budget.rounds=2", "--out", "parts");
  discover_well(SMALL_RUN, "--set", "budget.rounds=6", "--out", "parts", "--resume");
  discovery_assert_same("whole", "parts");

  g_autoptr(Outcome) refused = discover(1, "--train", "c", "--set", "fitness.measure=level");
  assert_contains(refused->err, "--set: fitness.measure: the instances are weighted");
}
END_TEST

// The winner must beat the one heuristic that it was given, on other instances.
START_TEST(discovery_lowers_the_cost) {
  discovery_shell(
      "\"$FLIPSMITH\" generate cover --variables 200 --elements 300 --count 12 --out c");
  discover_well(SMALL_RUN, "--set", "budget.rounds=12", "--set", "population.tags=[]", "--set",
                "library.probability=0", "--set", "population.heuristics=[nuwls]", "--set",
                "validation.enabled=false", "--out", "run");
  discovery_shell("\"$FLIPSMITH\" generate cover --variables 200 --elements 300 --count 9 --seed 2 "
                  "--out new && \"$FLIPSMITH\" replay new -H run -H nuwls --runs 2 --cutoff 1k "
                  "--format csv > table.csv");
  g_autoptr(Csv) table = csv_open("table.csv", NULL);
  ck_assert(csv_next(table));
  const double bred = csv_real(table, "score");
  ck_assert(csv_next(table));
  ck_assert_double_gt(bred, csv_real(table, "score") + 0.005);
}
END_TEST

TEST_MAIN("weighted", each_answer_has_its_exit_code, a_signal_gets_the_best_assignment,
          a_feasible_start_is_never_lost, replay_scores_as_the_evaluation_does,
          discovery_needs_no_config_and_repeats, discovery_lowers_the_cost)
