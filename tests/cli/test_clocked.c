// replay by the clock, and against outside solvers.
#include "support/support.h"

#include <signal.h>
#include <string.h>

static GStrv read_rows(const char *path) {
  g_autofree char *text = support_read(path);
  return g_strsplit(g_strchomp(text), "\n", -1);
}

// The row's field in the column of this name.
static char *field(GStrv rows, guint row, const char *column) {
  g_auto(GStrv) names = g_strsplit(rows[0], ",", -1);
  g_auto(GStrv) fields = g_strsplit(rows[row], ",", -1);
  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal(names[i], column))
      return g_strdup(fields[i]);
  ck_abort_msg("no column %s", column);
  return NULL;
}

static double number(GStrv rows, guint row, const char *column) {
  g_autofree char *text = field(rows, row, column);
  return g_ascii_strtod(text, NULL);
}

static void assert_field(GStrv rows, guint row, const char *column, const char *expected) {
  g_autofree char *text = field(rows, row, column);
  ck_assert_msg(g_str_equal(text, expected), "%s is not '%s' in %s", column, expected, rows[row]);
}

START_TEST(the_clock_changes_no_flip_and_par2_follows_from_the_runs) {
  g_autoptr(Outcome) made = run_flipsmith("generate", "ksat", "--variables", "30", "--count", "4",
                                          "--satisfiable", "--out", "set");
  assert_status(made, 0);
  g_autoptr(Outcome) both = support_shell(
      "set -e; replay() { \"$FLIPSMITH\" replay -H walksat -H tassat set --cutoff 60 \"$@\"; }\n"
      "replay --runs-out plain.csv\n"
      "replay --runs-out timed.csv --time 100s --threads 3 --format csv >summary.csv");
  assert_status(both, 0);
  g_auto(GStrv) plain = read_rows("plain.csv");
  g_auto(GStrv) timed = read_rows("timed.csv");
  g_auto(GStrv) summary = read_rows("summary.csv");
  ck_assert_uint_eq(g_strv_length(timed), 81);
  double par2[2] = {0, 0};
  for (guint row = 1; row <= 80; row++) {
    ck_assert_msg(g_str_has_prefix(timed[row], plain[row]), "%s, not %s", timed[row], plain[row]);
    const bool solved = strstr(plain[row], ",true,") != NULL;
    assert_field(timed, row, "outcome", solved ? "solved" : "unknown");
    par2[row > 40] += (solved ? number(timed, row, "seconds") : 200) / 40;
  }
  ck_assert(par2[0] > 1 && par2[0] < 199);
  ck_assert_double_eq_tol(number(summary, 1, "par2"), par2[0], 1e-5);
  ck_assert_double_eq_tol(number(summary, 2, "time_ratio"), par2[1] / par2[0], 1e-3);
}
END_TEST

START_TEST(the_time_ends_a_run_that_has_no_cutoff) {
  support_write("no.cnf", "p cnf 2 4\n1 2 0 1 -2 0 -1 2 0 -1 -2 0\n");
  g_autoptr(Outcome) outcome = run_flipsmith("replay", "-H", "walksat", "no.cnf", "--runs", "1",
                                             "--time", "0.05s", "--runs-out", "runs.csv");
  assert_status(outcome, 0);
  g_auto(GStrv) rows = read_rows("runs.csv");
  assert_field(rows, 1, "outcome", "timeout");
  assert_field(rows, 1, "fewest_broken", "1");
}
END_TEST

// The only model is 1 -2.
static const struct {
  const char *script, *outcome, *warning;
} ANSWERS[] = {
    {"exec \"$FLIPSMITH\" solve --seed $2 \"$1\"", "solved", NULL},
    {"printf 's SATISFIABLE\\r\\nv 1\\r\\nv 0\\r\\n'; exit 1", "solved", NULL},
    {"echo s UNKNOWN; echo v 1 2 0", "unknown", NULL},
    {"echo s SATISFIABLE; echo v 1 2 0", "wrong", "its model breaks 1 of the clauses"},
    {"echo v 1 -1 1 -2 0; exit 10", "wrong", "both values"},
    {"echo v 1 -2 3 0; exit 10", "wrong", "no literal of the formula"},
    {"exit 10", "wrong", "printed no model"},
    {"echo s UNSATISFIABLE", "wrong", "another run found a model"},
    {"kill -KILL $$", "crash", "signal 9"},
    {"echo no such option >&2; exit 3", "crash", "exited with 3: no such option\n"},
};

START_TEST(answers_are_checked) {
  support_write("a b;'.cnf", "p cnf 2 2\n1 0\n-1 -2 0\n%\n0\n");
  for (size_t i = 0; i < G_N_ELEMENTS(ANSWERS); i++) {
    support_write("my solver", ANSWERS[i].script);
    g_autoptr(Outcome) outcome =
        run_flipsmith("replay", "-H", "walksat", "--solver", "mine=sh 'my solver' {file} {seed}",
                      "a b;'.cnf", "--runs", "1", "--runs-out", "runs.csv");
    assert_status(outcome, 0);
    g_auto(GStrv) rows = read_rows("runs.csv");
    assert_field(rows, 2, "outcome", ANSWERS[i].outcome);
    assert_field(rows, 2, "flips", "");
    if (ANSWERS[i].warning != NULL)
      assert_contains(outcome->err, ANSWERS[i].warning);
    else
      ck_assert_ptr_null(strstr(outcome->err, "mine"));
  }
}
END_TEST

START_TEST(a_solver_gets_its_words_as_text_and_leaves_nothing_behind) {
  support_write("a.cnf", "p cnf 1 1\n1 0\n");
  support_write("solver", "echo \"$2 $3\" >>words; while :; do :; done");
  g_autoptr(Outcome) outcome = support_shell(
      "mkdir tmp && TMPDIR=tmp \"$FLIPSMITH\" replay a.cnf --runs 2 --seed 7 --threads 1"
      " --time 0.1s --runs-out runs.csv --solver 'busy=sh solver {file} s={seed} $HOME>x' &&"
      " rmdir tmp");
  assert_status(outcome, 0);
  g_autofree char *words = support_read("words");
  ck_assert_str_eq(words, "s=7 $HOME>x\ns=8 $HOME>x\n");
  g_auto(GStrv) rows = read_rows("runs.csv");
  assert_field(rows, 2, "outcome", "timeout");
}
END_TEST

START_TEST(an_interrupt_ends_the_solver_and_keeps_the_finished_runs) {
  support_write("a.cnf", "p cnf 1 1\n1 0\n");
  support_write("solver", "touch started; sleep 1000");
  GSubprocess *process =
      start_flipsmith("replay", "-H", "walksat", "--solver", "s=sh solver {file}", "a.cnf",
                      "--threads", "1", "--runs-out", "runs.csv");
  while (!g_file_test("started", G_FILE_TEST_EXISTS))
    g_usleep(1000);
  g_subprocess_send_signal(process, SIGINT);
  g_autoptr(Outcome) outcome = support_finish(process);
  assert_status(outcome, 130);
  g_auto(GStrv) rows = read_rows("runs.csv");
  ck_assert_uint_eq(g_strv_length(rows), 2);
}
END_TEST

START_TEST(wrong_requests_are_refused) {
  static const struct {
    const char *options;
    int status;
    const char *message;
  } cases[] = {
      {"--solver kissat", 2, "NAME=COMMAND"},
      {"--solver 'a=sh \"{file}'", 2, "--solver a:"},
      {"--solver 'a=./none {file}'", 1, "'./none' is not a program"},
      {"--solver 'a=true {file}' --target 1", 2, "--target must be 0"},
      {"-H walksat --time 1s --target best", 2, "needs a --cutoff"},
      {"-H walksat --plot a.svg --plot-kind scatter", 2, "needs two"},
  };
  support_write("a.cnf", "p cnf 1 1\n1 0\n");
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *line = g_strconcat("\"$FLIPSMITH\" replay a.cnf ", cases[i].options, NULL);
    g_autoptr(Outcome) outcome = support_shell(line);
    assert_status(outcome, cases[i].status);
    assert_contains(outcome->err, cases[i].message);
  }
}
END_TEST

START_TEST(plots_of_seconds_name_their_contenders_as_text) {
  support_write("a.cnf", "p cnf 2 1\n1 2 0\n");
  for (int scatter = 0; scatter < 2; scatter++) {
    g_autoptr(Outcome) outcome =
        run_flipsmith("replay", "-H", "walksat", "--solver", "<b>=true {file}", "a.cnf", "--plot",
                      "p.svg", "--plot-kind", scatter ? "scatter" : "cactus");
    assert_status(outcome, 0);
    g_autofree char *svg = support_read("p.svg");
    assert_contains(svg, scatter ? "PAR-2 of walksat" : "instances solved");
    assert_contains(svg, "&lt;b&gt;");
  }
}
END_TEST

TEST_MAIN("clocked", the_clock_changes_no_flip_and_par2_follows_from_the_runs,
          the_time_ends_a_run_that_has_no_cutoff, answers_are_checked,
          a_solver_gets_its_words_as_text_and_leaves_nothing_behind,
          an_interrupt_ends_the_solver_and_keeps_the_finished_runs, wrong_requests_are_refused,
          plots_of_seconds_name_their_contenders_as_text)
