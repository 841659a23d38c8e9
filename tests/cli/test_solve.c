#include "dimacs/instances.h"
#include "support/support.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#define ONE_MODEL "p cnf 3 4\n1 2 0\n1 -2 0\n-1 -2 0\n2 3 0\n"
#define NO_MODEL "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"

START_TEST(prints_verdicts_as_the_competition_does) {
  const struct {
    const char *formula, *flags;
    int status;
    const char *output;
  } cases[] = {
      {ONE_MODEL, "", 10, "s SATISFIABLE\nv 1 -2 3 0\n"},
      {"p cnf 0 0\n", "", 10, "s SATISFIABLE\nv 0\n"},
      {"p cnf 1 2\n1 0\n0\n", "", 20, "s UNSATISFIABLE\n"},
      {"p cnf 2 3\n1 0\n-1 2 0\n-2 -1 0\n", "", 20, "s UNSATISFIABLE\n"},
      {NO_MODEL, "--cutoff 1k", 0, "s UNKNOWN\n"},
      {NO_MODEL, "-H walksat --time 50ms", 0, "s UNKNOWN\n"},
      {NO_MODEL, "", 20, "s UNSATISFIABLE\n"},
      {"p cnf 1 3\n1 0\n1 0\n-1 0\n", "--target 1", 0, "o 1\ns UNKNOWN\nv 1 0\n"},
      {"p cnf 1 2\n1 0\n0\n", "--target 1", 0, "o 1\ns UNKNOWN\nv 1 0\n"},
      {"p cnf 1 2\n-1 0\n", "", 1, ""},
      {"p cnf 1 2\n-1 0\n", "--ignore-header", 10, "s SATISFIABLE\nv -1 0\n"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    support_write("f.cnf", cases[i].formula);
    g_autofree char *line = g_strconcat("\"$FLIPSMITH\" solve -q - <f.cnf ", cases[i].flags, NULL);
    g_autoptr(Outcome) outcome = support_shell(line);
    assert_status(outcome, cases[i].status);
    ck_assert_str_eq(outcome->out, cases[i].output);
  }
}
END_TEST

START_TEST(long_models_are_wrapped) {
  support_write("f.cnf", "p cnf 500 0\n");
  g_autoptr(Outcome) outcome =
      support_shell("\"$FLIPSMITH\" solve f.cnf | "
                    "awk '/^v / && length < 80 { words += NF - 1 } END { print words }'");
  ck_assert_str_eq(outcome->out, "501\n");
}
END_TEST

// A random walk needs far more than the first run's flips here, so rounds of tries decide.
START_TEST(tries_give_one_answer_whatever_the_threads) {
  g_autoptr(Outcome) outcome = support_shell(
      "\"$FLIPSMITH\" generate ksat --variables 60 --clauses 258 --count 1 --satisfiable --out . &&"
      "for threads in 1 2 5; do"
      "  \"$FLIPSMITH\" solve -H VarRandomBC0 --threads $threads *.cnf | sed 's/ in .*//' "
      ">$threads;"
      "done; cmp 1 2 && cmp 1 5 && grep -q '^s SAT' 1 && test $(awk '/flips/ { print $2 }' 1) -gt "
      "9999");
  assert_status(outcome, 0);
}
END_TEST

START_TEST(the_cutoff_counts_all_tries) {
  support_write("f.cnf", NO_MODEL);
  g_autoptr(Outcome) alone =
      run_flipsmith("solve", "-H", "walksat", "--cutoff", "1234567", "f.cnf");
  assert_contains(alone->out, "c 1234567 flips");
  g_autoptr(Outcome) all =
      run_flipsmith("solve", "--local-only", "--preprocess=units", "--cutoff", "1234567", "f.cnf");
  assert_contains(all->out, "c 1234567 flips");
}
END_TEST

START_TEST(a_signal_gives_unknown) {
  support_write("f.cnf", NO_MODEL);
  GSubprocess *process = start_flipsmith("solve", "--local-only", "--preprocess=units", "f.cnf");
  // The first output comes once signals are caught.
  char first = 0;
  ck_assert(g_input_stream_read(g_subprocess_get_stdout_pipe(process), &first, 1, NULL, NULL) == 1);
  g_subprocess_send_signal(process, SIGINT);
  g_autoptr(Outcome) outcome = support_finish(process);
  assert_status(outcome, 0);
  assert_contains(outcome->out, "s UNKNOWN\n");
}
END_TEST

START_TEST(a_stalled_input_gives_unknown) {
  ck_assert_int_eq(mkfifo("pipe", 0600), 0);
  // Nobody ever opens the other end.
  g_autoptr(Outcome) timed = run_flipsmith("solve", "--time", "50ms", "pipe");
  assert_status(timed, 0);
  ck_assert_str_eq(timed->out, "s UNKNOWN\n");

  const int signals[] = {SIGINT, SIGTERM, SIGXCPU};
  for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
    GSubprocess *process = start_flipsmith("solve", "pipe");
    const int writer = open("pipe", O_WRONLY | O_CLOEXEC); // Returns once it is being read.
    ck_assert_int_eq(write(writer, NO_MODEL, 15), 15);
    g_subprocess_send_signal(process, signals[i]);
    g_autoptr(Outcome) outcome = support_finish(process);
    close(writer);
    assert_status(outcome, 0);
    ck_assert_str_eq(outcome->out, "s UNKNOWN\n");
  }
}
END_TEST

// Checks that the `o` lines fall, and that the `v` lines have the last one's cost. Returns that.
static uint32_t check_maxsat_answer(const char *output, const char *path) {
  g_autoptr(GPtrArray) formulas = instances_read((const char *const[]){path, NULL}, NULL, NULL);
  const Formula *formula = formulas->pdata[0];
  g_autofree uint8_t *values = g_malloc0(formula->variables + 1);
  uint32_t cost = UINT32_MAX;
  uint32_t assigned = 0;
  g_auto(GStrv) lines = g_strsplit(output, "\n", -1);
  for (char **line = lines; *line != NULL; line++) {
    if (**line == 'o') {
      ck_assert_uint_lt(g_ascii_strtoull(*line + 1, NULL, 10), cost);
      cost = (uint32_t)g_ascii_strtoull(*line + 1, NULL, 10);
    }
    char *rest = *line + 1;
    for (gint64 literal; **line == 'v' && (literal = g_ascii_strtoll(rest, &rest, 10)) != 0;)
      values[assigned++] = literal > 0;
  }
  ck_assert_uint_eq(assigned, formula->variables);
  ck_assert_uint_eq(formula_count_broken(formula, values), cost);
  return cost;
}

static void generate_dense(const char *variables, const char *clauses, const char *folder) {
  g_autoptr(Outcome) outcome = run_flipsmith("generate", "ksat", "--variables", variables,
                                             "--clauses", clauses, "--count", "1", "--out", folder);
  assert_status(outcome, 0);
}

START_TEST(maxsat_ends_with_its_best_assignment) {
  generate_dense("60", "700", "small");
  generate_dense("4000", "30000", "large");
  support_write("units.cnf", "p cnf 2 3\n1 0\n-1 0\n2 0\n");
  support_write("empty.cnf", "p cnf 1 3\n0\n0\n1 0\n");
  const char *const cases[][2] = {{"small", "--cutoff=300k"}, {"small", "--cutoff=0"},
                                  {"small", "--time=50ms"},   {"large", "--cutoff=20k"},
                                  {"large", "--time=1ms"},    {"units.cnf", "--quiet"},
                                  {"empty.cnf", "--quiet"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Outcome) outcome =
        run_flipsmith("solve", "--maxsat", "-H", "walksat", cases[i][0], cases[i][1]);
    assert_status(outcome, 0);
    assert_contains(outcome->out, "s UNKNOWN\n");
    check_maxsat_answer(outcome->out, cases[i][0]);
  }
  g_autoptr(Outcome) same = support_shell("for n in 1 3; do \"$FLIPSMITH\" solve --maxsat -H "
                                          "walksat -q --cutoff 1M --threads $n small >$n; done;"
                                          "cmp 1 3");
  assert_status(same, 0);
  support_write("f.cnf", ONE_MODEL);
  g_autoptr(Outcome) model = run_flipsmith("solve", "--maxsat", "-q", "f.cnf");
  assert_status(model, 10);
  assert_contains(model->out, "o 0\ns SATISFIABLE\nv 1 -2 3 0\n");
}
END_TEST

START_TEST(maxsat_answers_a_signal) {
  generate_dense("60", "700", "small");
  const int signals[] = {SIGINT, SIGXCPU};
  for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
    GSubprocess *process = start_flipsmith("solve", "--maxsat", "--quiet", "small");
    char first = 0;
    ck_assert(g_input_stream_read(g_subprocess_get_stdout_pipe(process), &first, 1, NULL, NULL) ==
              1);
    g_subprocess_send_signal(process, signals[i]);
    g_autoptr(Outcome) outcome = support_finish(process);
    assert_status(outcome, 0);
    g_autofree char *whole = g_strdup_printf("%c%s", first, outcome->out);
    ck_assert_uint_gt(check_maxsat_answer(whole, "small"), 0);
  }
}
END_TEST

// Returns the output, without the time, after checking that it is the same on any threads.
static Outcome *solve_on_any_threads(const char *arguments) {
  g_autofree char *line = g_strdup_printf(
      "for n in 1 4; do \"$FLIPSMITH\" solve --threads $n --save $n.sexp %s | "
      "sed 's/ flips in [0-9.]* s//' >$n; done; cmp 1 4 && cmp 1.sexp 4.sexp && cat 1",
      arguments);
  Outcome *outcome = support_shell(line);
  assert_status(outcome, 0);
  return outcome;
}

// Each variable equals the next, which local search takes long to bring about.
static void write_chain(const char *path, bool satisfiable) {
  enum { LENGTH = 3000 };
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, "p cnf %d %d\n", LENGTH, 2 * LENGTH);
  for (int i = 1; i < LENGTH; i++)
    g_string_append_printf(text, "%d -%d 0\n-%d %d 0\n", i, i + 1, i, i + 1);
  g_string_append_printf(text, "1 %d 0\n%d %d 0\n", LENGTH, satisfiable ? 2 : -1, -LENGTH);
  support_write(path, text->str);
}

START_TEST(the_portfolio_says_which_search_answered) {
  write_chain("sat.cnf", true);
  write_chain("unsat.cnf", false);
  generate_dense("600", "2460", "random");
  generate_dense("100", "900", "dense");
  const char *const cases[][2] = {
      {"sat.cnf", "c found by CDCL search\ns SATISFIABLE"},
      {"unsat.cnf", "c CDCL search derives the empty clause\ns UNSATISFIABLE"},
      {"unsat.cnf --local-only", "c preprocessing derives the empty clause\ns UNSATISFIABLE"},
      {"random --local-only", "c found by local search with "},
      {"dense --local-only --preprocess none --cutoff 1M", "c leading at the end: "},
      {"dense --maxsat --cutoff 1M", "s UNKNOWN\nv "}};
  g_autoptr(Outcome) outcome = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_clear_pointer(&outcome, outcome_free);
    outcome = solve_on_any_threads(cases[i][0]);
    assert_contains(outcome->out, cases[i][1]);
  }
  check_maxsat_answer(outcome->out, "dense");
}
END_TEST

START_TEST(saves_the_heuristic_that_won) {
  generate_dense("50", "150", "easy");
  g_autoptr(Outcome) same =
      support_shell("\"$FLIPSMITH\" solve -q easy --save won.sexp >first; "
                    "\"$FLIPSMITH\" solve -q easy -H won.sexp | cmp - first && cat won.sexp first");
  assert_status(same, 0);
  assert_contains(same->out, ": champion-flat.\n(Reweight");
  assert_contains(same->out, "s SATISFIABLE");
  support_write("units.cnf", "p cnf 1 1\n1 0\n");
  g_autoptr(Outcome) none = run_flipsmith("solve", "units.cnf", "--save", "none.sexp");
  assert_status(none, 10);
  assert_contains(none->err, "none.sexp: not written");
}
END_TEST

START_TEST(the_race_can_be_left_out) {
  generate_dense("300", "2400", "dense");
  g_autoptr(Outcome) outcome = support_shell(
      "FLIPSMITH_SOLVE_WITHOUT=race \"$FLIPSMITH\" solve --local-only --cutoff 200k dense; "
      "FLIPSMITH_SOLVE_WITHOUT=luck \"$FLIPSMITH\" solve dense");
  assert_status(outcome, 1);
  assert_contains(outcome->out, " champion-flat\n");
  assert_contains(outcome->err, "'luck' is not");
}
END_TEST

START_TEST(takes_heuristics_from_a_library_folder) {
  support_write("f.cnf", ONE_MODEL);
  support_write("mine/wander.sexp", "(RandomVar BC0)");
  g_autoptr(Outcome) outcome = run_flipsmith("solve", "--library", "mine", "-H", "wander", "f.cnf");
  assert_status(outcome, 10);
}
END_TEST

TEST_MAIN("solve", prints_verdicts_as_the_competition_does, long_models_are_wrapped,
          tries_give_one_answer_whatever_the_threads, the_cutoff_counts_all_tries,
          a_signal_gives_unknown, a_stalled_input_gives_unknown,
          maxsat_ends_with_its_best_assignment, maxsat_answers_a_signal,
          the_portfolio_says_which_search_answered, saves_the_heuristic_that_won,
          the_race_can_be_left_out, takes_heuristics_from_a_library_folder)
