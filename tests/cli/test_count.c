#include "support/support.h"

#include <json-glib/json-glib.h>
#include <math.h>
#include <signal.h>

static JsonNode *member(JsonNode *root, guint row, const char *column) {
  return json_object_get_member(json_array_get_object_element(json_node_get_array(root), row),
                                column);
}

static JsonNode *rows_of(const Outcome *outcome) {
  assert_status(outcome, 0);
  return json_from_string(outcome->out, NULL);
}

START_TEST(it_estimates_each_formula_at_each_q) {
  support_write("small.cnf", "p cnf 5 2\n1 2 0\n-1 3 0\n");
  support_write("wide.cnf", "p cnf 1100 1\n1 0\n");
  g_autoptr(Outcome) outcome =
      run_flipsmith("count", "small.cnf", "wide.cnf", "--q", "0.4,1", "--trajectories", "10k",
                    "--error", "0.001", "--format", "json", "--plot", "count.svg");
  g_autoptr(JsonNode) rows = rows_of(outcome);
  for (guint row = 0; row < 2; row++) {
    ck_assert_double_eq_tol(json_node_get_double(member(rows, row, "estimate")), 16, 0.5);
    ck_assert_double_eq_tol(json_node_get_double(member(rows, row, "lower_bound")), 16, 1e-9);
    ck_assert_double_eq(json_node_get_double(member(rows, row, "error_probability")), 0.001);
    ck_assert_double_eq_tol(json_node_get_double(member(rows, 2 + row, "log10_estimate")),
                            1099 * log10(2), 0.02);
  }
  assert_contains(outcome->out, "e+330,");
  ck_assert_str_eq(outcome->err, "");
  g_autofree char *svg = support_read("count.svg");
  assert_contains(svg, "Q = 0.4");
}
END_TEST

START_TEST(finding_no_model_is_not_a_count_of_0) {
  support_write("hidden.cnf", "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
  support_write("refuted.cnf", "p cnf 1 2\n1 0\n-1 0\n");
  g_autoptr(Outcome) outcome =
      run_flipsmith("count", "hidden.cnf", "refuted.cnf", "--format", "json");
  g_autoptr(JsonNode) rows = rows_of(outcome);
  ck_assert(json_node_is_null(member(rows, 0, "estimate")));
  assert_contains(outcome->err, "hidden.cnf: no trajectory reached a model");
  ck_assert(!json_node_is_null(member(rows, 1, "estimate")));
  ck_assert_double_eq(json_node_get_double(member(rows, 1, "estimate")), 0);
}
END_TEST

START_TEST(it_warns_when_a_few_trajectories_carry_the_estimate) {
  g_autoptr(Outcome) outcome = support_shell(
      "\"$FLIPSMITH\" generate ksat --variables 80 --clauses 160 --count 1 --out set && "
      "\"$FLIPSMITH\" count set --trajectories 2k --quiet");
  assert_status(outcome, 0);
  assert_contains(outcome->err, "a few trajectories carry the estimate");
}
END_TEST

START_TEST(bad_settings_are_wrong_usage) {
  const char *const cases[][2] = {{"--q=1.5", "not from 0 to 1"},
                                  {"--q=0.1,", "a value is missing"},
                                  {"--error=0", "--error: '0'"},
                                  {"--trajectories=0", "at least 1"},
                                  {"--plot=a.cnf", "should end in .svg"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Outcome) outcome = run_flipsmith("count", "b.cnf", cases[i][0]);
    assert_status(outcome, 2);
    assert_contains(outcome->err, cases[i][1]);
  }
}
END_TEST

START_TEST(only_count_reads_the_comments_of_counters) {
  support_write("a.cnf", "p cnf 4 2\n1 0\n-1 -2 0\nc p show 1 3 0\nc MUST MULTIPLY BY 2**8\n");
  g_autoptr(Outcome) outcome = run_flipsmith("count", "a.cnf", "--format", "csv");
  assert_contains(outcome->out, "a.cnf,512,2.709270,512,");
  support_write("b.cnf", "p cnf 2 1\nc p weight oops\n1 2 0\n");
  g_autoptr(Outcome) refused = run_flipsmith("count", "a.cnf", "b.cnf");
  assert_status(refused, 1);
  assert_contains(refused->err, "b.cnf:2: ");
  g_autoptr(Outcome) solved = run_flipsmith("solve", "b.cnf");
  assert_status(solved, 10);
  ck_assert_str_eq(solved->err, "");
}
END_TEST

START_TEST(formulas_share_the_time) {
  support_write("a.cnf", "p cnf 2 1\n1 2 0\n");
  g_autoptr(Outcome) outcome =
      run_flipsmith("count", "a.cnf", "a.cnf", "--time", "0.8s", "--format", "json");
  g_autoptr(JsonNode) rows = rows_of(outcome);
  for (guint row = 0; row < 2; row++) {
    ck_assert_double_eq_tol(json_node_get_double(member(rows, row, "estimate")), 3, 0.5);
    ck_assert_int_gt(json_node_get_int(member(rows, row, "trajectories")), 0);
  }
}
END_TEST

// The note on the first formula shows that the count of the second is about to start.
START_TEST(a_signal_gives_the_estimate_so_far) {
  support_write("a.cnf", "p cnf 1 1\n0\n");
  support_write("b.cnf", "p cnf 2 1\n1 2 0\n");
  support_write("c.cnf", "p cnf 2 1\n1 2 0\n");
  GSubprocess *process = start_flipsmith("count", "a.cnf", "b.cnf", "c.cnf", "--trajectories",
                                         "1e15", "--format", "json");
  char first = 0;
  g_input_stream_read(g_subprocess_get_stderr_pipe(process), &first, 1, NULL, NULL);
  g_usleep(100000);
  g_subprocess_send_signal(process, SIGINT);
  g_autoptr(Outcome) outcome = support_finish(process);
  assert_status(outcome, 130);
  g_autoptr(JsonNode) rows = json_from_string(outcome->out, NULL);
  ck_assert_uint_eq(json_array_get_length(json_node_get_array(rows)), 2);
  ck_assert_double_eq_tol(json_node_get_double(member(rows, 1, "estimate")), 3, 0.5);
}
END_TEST

TEST_MAIN("count command", it_estimates_each_formula_at_each_q,
          finding_no_model_is_not_a_count_of_0, it_warns_when_a_few_trajectories_carry_the_estimate,
          bad_settings_are_wrong_usage, only_count_reads_the_comments_of_counters,
          formulas_share_the_time, a_signal_gives_the_estimate_so_far)
