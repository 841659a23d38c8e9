// The options that name a file to write, in every command that has one.
#include "support/support.h"

#include <signal.h>

#define FORMULA "p cnf 3 3\n1 2 0\n-1 3 0\n-2 -3 0\n"

// A command line up to the file, and how that file begins.
static const char *const writers[][2] = {
    {"replay a.cnf -H walksat --runs-out", "heuristic,set,instance,"},
    {"replay a.cnf -H walksat --plot", "<svg"},
    {"metrics a.cnf -H walksat --correlations", "set,metric,"},
    {"metrics a.cnf -H walksat --plot", "<svg"},
    {"tune a.cnf -H walksat --runs 1 --out", "; walksat"},
    {"tune a.cnf -H walksat --runs 1 --plot", "<svg"},
    {"count a.cnf --trajectories 10 --plot", "<svg"},
    {"plateau a.cnf --levels 1 --samples 1 --plot", "<svg"},
    {"model parity --variables 12 --runs 1 --plot", "<svg"},
};

static Outcome *write_to(size_t writer, const char *rest) {
  support_write("a.cnf", FORMULA);
  g_autofree char *line = g_strconcat("\"$FLIPSMITH\" ", writers[writer][0], " ", rest, NULL);
  return support_shell(line);
}

START_TEST(only_an_earlier_output_is_replaced) {
  for (size_t i = 0; i < G_N_ELEMENTS(writers); i++) {
    const char *const instances[] = {"b.cnf", "b"};
    for (size_t k = 0; k < G_N_ELEMENTS(instances); k++) {
      support_write(instances[k], FORMULA);
      g_autoptr(Outcome) refused = write_to(i, instances[k]);
      assert_status(refused, 2);
      g_autofree char *kept = support_read(instances[k]);
      ck_assert_str_eq(kept, FORMULA);
    }
    support_write("out", "");
    for (int time = 0; time < 2; time++) {
      g_autoptr(Outcome) written = write_to(i, "out");
      assert_status(written, 0);
    }
  }
}
END_TEST

START_TEST(a_dash_is_standard_output) {
  for (size_t i = 0; i < G_N_ELEMENTS(writers); i++) {
    support_write("log", "earlier\n");
    g_autoptr(Outcome) outcome = write_to(i, "- >>log");
    assert_status(outcome, 0);
    g_autofree char *log = support_read("log");
    g_autofree char *opening = g_strconcat("earlier\n", writers[i][1], NULL);
    assert_contains(log, opening);
  }
}
END_TEST

START_TEST(the_table_is_printed_though_a_file_fails) {
  for (size_t i = 0; i < G_N_ELEMENTS(writers); i++) {
    g_autoptr(Outcome) outcome = write_to(i, "/dev/full --format json");
    assert_status(outcome, 1);
    assert_contains(outcome->err, "/dev/full: cannot write");
    assert_contains(outcome->out, "[\n  {");
  }
}
END_TEST

// How far it gets depends on the machine, so the wait grows until some run has ended.
START_TEST(an_interrupted_model_prints_the_runs_that_ended) {
#define MODEL "model", "parity", "--variables", "300", "--threads", "1", "--runs"
  for (gulong wait = 50000;; wait *= 2) {
    GSubprocess *process = start_flipsmith(MODEL, "1M");
    g_usleep(wait);
    g_subprocess_send_signal(process, SIGINT);
    g_autoptr(Outcome) stopped = support_finish(process);
    g_auto(GStrv) parts = g_regex_split_simple("means are of (\\d+) runs", stopped->err, 0, 0);
    if (g_strv_length(parts) < 2)
      continue;
    assert_status(stopped, 130);
    g_autoptr(Outcome) whole = run_flipsmith(MODEL, parts[1]);
    ck_assert_str_eq(stopped->out, whole->out);
    return;
  }
}
END_TEST

TEST_MAIN("output files", only_an_earlier_output_is_replaced, a_dash_is_standard_output,
          the_table_is_printed_though_a_file_fails, an_interrupted_model_prints_the_runs_that_ended)
