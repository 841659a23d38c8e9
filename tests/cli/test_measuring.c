// The commands metrics and tune, and solve --self-tune.
#include "support/support.h"

#include <json-glib/json-glib.h>

// None of the formulas in `hard` has a model.
static void generate_sets(void) {
  g_autoptr(Outcome) outcome = support_shell(
      "\"$FLIPSMITH\" generate ksat --variables 30 --count 4 --satisfiable --out easy && "
      "\"$FLIPSMITH\" generate ksat --variables 60 --clauses 330 --count 1 --out hard");
  assert_status(outcome, 0);
}

static JsonArray *rows_of(const Outcome *outcome) {
  assert_status(outcome, 0);
  g_autoptr(JsonNode) root = json_from_string(outcome->out, NULL);
  return json_node_dup_array(root);
}

static double number(JsonArray *rows, guint row, const char *column) {
  return json_object_get_double_member(json_array_get_object_element(rows, row), column);
}

static const char *heuristic_of(JsonArray *rows, guint row) {
  return json_object_get_string_member(json_array_get_object_element(rows, row), "heuristic");
}

static guint chosen_row(JsonArray *rows) {
  guint chosen = 0;
  guint count = 0;
  for (guint i = 0; i < json_array_get_length(rows); i++)
    if (json_object_get_boolean_member(json_array_get_object_element(rows, i), "chosen")) {
      chosen = i;
      count++;
    }
  ck_assert_uint_eq(count, 1);
  return chosen;
}

START_TEST(metrics_measures_the_runs_that_replay_makes) {
  generate_sets();
  support_write("run/population.sexp", "walksat\n; Second.\n(novelty 0.1)\nrandom-walk\n");
  g_autoptr(Outcome) measured = run_flipsmith(
      "metrics", "--population", "run", "-H", "walksat", "easy", "hard", "--cutoff", "200", "--lag",
      "1", "--format", "json", "--plot", "m.svg", "--correlations", "c.csv");
  g_autoptr(Outcome) replayed =
      run_flipsmith("replay", "-H", "novelty:0.1", "easy", "--cutoff", "200", "--format", "json");
  g_autoptr(JsonArray) rows = rows_of(measured);
  g_autoptr(JsonArray) replay = rows_of(replayed);
  ck_assert_uint_eq(json_array_get_length(rows), 8);
  ck_assert_str_eq(heuristic_of(rows, 1), "run#2");
  ck_assert_double_eq(number(rows, 1, "solved"), number(replay, 0, "solved"));
  ck_assert_double_eq(number(rows, 1, "mean_flips_solved"), number(replay, 0, "mean_flips_solved"));
  ck_assert_double_eq(number(rows, 0, "coverage"), number(rows, 3, "coverage"));
  ck_assert_double_eq(number(rows, 4, "mobility"), 1);
  ck_assert_double_gt(number(rows, 6, "depth"), 2 * number(rows, 5, "depth"));
  g_autofree char *correlations = support_read("c.csv");
  assert_contains(correlations, "easy,depth,4,-");
  assert_contains(correlations, "hard,depth,4,,\n");
  g_autofree char *svg = support_read("m.svg");
  assert_contains(svg, "easy: r = ");
}
END_TEST

START_TEST(tune_needs_no_solution_and_its_result_is_ready_to_use) {
  generate_sets();
  g_autoptr(Outcome) tuned =
      run_flipsmith("tune", "-H", "walksat", "hard", "--runs", "16", "--format", "json", "--out",
                    "tuned.sexp", "--plot", "t.svg");
  g_autoptr(JsonArray) rows = rows_of(tuned);
  const guint chosen = chosen_row(rows);
  guint lowest = 0;
  for (guint i = 0; i < json_array_get_length(rows); i++)
    lowest = number(rows, i, "mean_sd_ratio") < number(rows, lowest, "mean_sd_ratio") ? i : lowest;
  ck_assert_uint_gt(chosen, lowest);
  const double ratio = number(rows, chosen, "mean_sd_ratio");
  ck_assert_double_eq_tol(ratio / number(rows, lowest, "mean_sd_ratio"), 1.1, 0.05);
  assert_contains(tuned->err, heuristic_of(rows, chosen));

  g_autoptr(Outcome) measured =
      run_flipsmith("metrics", "-H", heuristic_of(rows, chosen), "-H", "tuned.sexp", "hard",
                    "--runs", "16", "--cutoff", "1500", "--format", "json");
  g_autoptr(JsonArray) metrics = rows_of(measured);
  ck_assert_double_eq(number(metrics, 0, "mean_sd_ratio"), ratio);
  ck_assert_double_eq(number(metrics, 1, "mean_sd_ratio"), ratio);
}
END_TEST

START_TEST(tune_takes_a_sample_of_a_large_set) {
  g_autoptr(Outcome) tuned = support_shell(
      "\"$FLIPSMITH\" generate ksat --variables 20 --clauses 200 --count 300 --out many && "
      "\"$FLIPSMITH\" tune -H walksat many --values 0,1 --verify --verify-cutoff 9 --format json");
  g_autoptr(JsonArray) rows = rows_of(tuned);
  ck_assert_double_eq(number(rows, chosen_row(rows), "runs"), 256);
  ck_assert_double_eq(number(rows, 0, "mean_flips"), 9);
}
END_TEST

START_TEST(real_runs_correct_a_choice_or_tune_warns) {
  generate_sets();
  // The invariant asks SAPS for far larger steps than are good for it.
  g_autoptr(Outcome) corrected = support_shell(
      "\"$FLIPSMITH\" generate ksat --variables 75 --count 8 --satisfiable --out larger && "
      "\"$FLIPSMITH\" tune -H saps larger --values 1.1,1.3,1.5,1.8,2.2,3,4");
  assert_contains(corrected->out, "Corrected: the short runs chose ");
  assert_contains(corrected->out, "Tuned: saps:1.3\n");
  g_autoptr(Outcome) unsolved =
      run_flipsmith("tune", "-H", "walksat", "hard", "--values", "0.4,0.5", "--runs", "4");
  assert_contains(unsolved->err, "the choice is not confirmed");
}
END_TEST

START_TEST(a_tabu_length_matches_itself) {
  generate_sets();
  g_autoptr(Outcome) tuned =
      run_flipsmith("tune", "-H", "walksat-tabu", "--match", "walksat-tabu:6", "hard", "--runs",
                    "16", "--format", "json");
  g_autoptr(JsonArray) rows = rows_of(tuned);
  ck_assert_str_eq(heuristic_of(rows, chosen_row(rows)), "walksat-tabu:6");
}
END_TEST

START_TEST(verifying_makes_the_runs_that_replay_makes) {
  generate_sets();
  g_autoptr(Outcome) tuned = run_flipsmith("tune", "-H", "walksat-tabu", "easy", "hard", "--values",
                                           "3:9:2,12", "--runs", "4", "--verify", "--verify-runs",
                                           "3", "--verify-cutoff", "300", "--format", "json");
  g_autoptr(JsonArray) rows = rows_of(tuned);
  ck_assert_uint_eq(json_array_get_length(rows), 5);
  g_autoptr(Outcome) replayed =
      support_shell("\"$FLIPSMITH\" replay -H walksat-tabu:12 easy/* hard/* --runs 3 --cutoff 300 "
                    "--format json");
  g_autoptr(JsonArray) replay = rows_of(replayed);
  ck_assert_double_eq(number(rows, 4, "mean_flips"), number(replay, 0, "mean_flips"));
}
END_TEST

START_TEST(tune_says_where_the_curve_has_no_minimum) {
  generate_sets();
  support_write("trivial.cnf", "p cnf 4 1\n1 0\n");
  const char *const cases[][4] = {
      {"hard", "0.7,0.85,1", "calmest", "Tuned: walksat:0."},
      {"hard", "0,0.05,0.2", "noisiest", "Tuned: walksat:0.2\n"},
      {"trivial.cnf", "0.1,0.2", "solved before", "Tuned: walksat:0.5\n"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Outcome) outcome = run_flipsmith("tune", "-H", "walksat", cases[i][0], "--values",
                                               cases[i][1], "--runs", "16", "--no-confirm");
    assert_status(outcome, 0);
    assert_contains(outcome->err, "no minimum");
    assert_contains(outcome->err, cases[i][2]);
    assert_contains(outcome->out, cases[i][3]);
  }
}
END_TEST

START_TEST(solve_tunes_itself) {
  generate_sets();
  g_autoptr(Outcome) solved =
      support_shell("\"$FLIPSMITH\" solve --self-tune -H novelty:0 \"$(ls easy/* | head -n 1)\"");
  assert_status(solved, 10);
  g_autoptr(Outcome) best =
      run_flipsmith("solve", "--self-tune", "--maxsat", "--cutoff", "100k", "hard");
  assert_status(best, 0);
  assert_contains(best->out, "\nc noise 0.");
  assert_contains(best->out, "\nc 100000 flips");
  assert_contains(best->out, "\ns UNKNOWN\nv ");
}
END_TEST

START_TEST(wrong_usage) {
  support_write("a.cnf", "p cnf 1 2\n1 0\n-1 0\n");
  const char *const cases[][2] = {
      {"metrics", "needs -H"},
      {"metrics -H gsat --lag 11 --length 10", "--lag cannot be above --length"},
      {"metrics -H gsat --skip 10k", "--skip must be below --cutoff"},
      {"tune -H walksat --values 0.5", "two or more"},
      {"tune -H walksat --values 0:2:1", "from 0 to 1"},
      {"tune -H walksat --values 0:1:0", "must rise"},
      {"tune -H walksat --values 0:1:1e-9", "at most"},
      {"tune -H walksat-tabu --values 1,1.5", "whole"},
      {"tune -H walksat --skip 499", "raise --cutoff"},
      {"tune -H walksat --verify-runs 5", "need --verify"},
      {"tune -H soft-greedy", "give --values"},
      {"solve --parameter noise", "needs --self-tune"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *line = g_strdup_printf("\"$FLIPSMITH\" %s a.cnf", cases[i][0]);
    g_autoptr(Outcome) outcome = support_shell(line);
    assert_status(outcome, 2);
    assert_contains(outcome->err, cases[i][1]);
  }
}
END_TEST

TEST_MAIN("measuring", metrics_measures_the_runs_that_replay_makes,
          tune_needs_no_solution_and_its_result_is_ready_to_use, tune_takes_a_sample_of_a_large_set,
          a_tabu_length_matches_itself, real_runs_correct_a_choice_or_tune_warns,
          verifying_makes_the_runs_that_replay_makes, tune_says_where_the_curve_has_no_minimum,
          solve_tunes_itself, wrong_usage)
