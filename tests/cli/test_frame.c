#include "support/support.h"

START_TEST(help_and_version) {
  g_autoptr(Outcome) help = run_flipsmith("--help");
  assert_status(help, 0);
  assert_contains(help->out, "replay");
  g_autoptr(Outcome) command = run_flipsmith("help", "replay");
  assert_status(command, 0);
  assert_contains(command->out, "--runs-out");
  g_autoptr(Outcome) twice = run_flipsmith("help", "--help");
  ck_assert_str_eq(twice->out, help->out);
  g_autoptr(Outcome) version = support_shell("FLIPSMITH_SIMD=scalar \"$FLIPSMITH\" --version");
  assert_contains(version->out, "(scalar)");
}
END_TEST

START_TEST(wrong_usage_exits_with_2_and_a_hint) {
  const char *const cases[][2] = {
      {"", "a command is needed"},
      {"repaly", "did you mean 'replay'?"},
      {"--seed 2 replay", "options come after the command"},
      {"replay --cutof=5 x", "did you mean '--cutoff'?"},
      {"replay -H walksat --runs 0 x", "--runs: must be at least 1"},
      {"replay -H walksat --format jsn x", "did you mean 'json'?"},
      {"replay x", "needs -H"},
      {"solve --time soon x", "--time: 'soon' is not"},
      {"solve x --seed", "--seed"},
      {"solve x -H", "--heuristic: a value is missing"},
      {"solve x -z", "unknown option '-z'"},
      {"solve x --cut 5", "unknown option '--cut'"},
      {"solve x -time 5", "did you mean '--time'?"},
      {"solve x --maxsat=false", "--maxsat takes no value"},
      {"replay --runs-out -H walksat x", "--runs-out: a value is missing"},
      {"generate ksat --variables 9 --out --quiet", "--out: a value is missing"},
      {"generate ksat --variables 9 --out ''", "--out: a value is missing"},
      {"generate regular --variables 12 --clauses 25 --out x", "variables times degree"},
      {"generate parity --variables 12 --clauses 24 --degree 3 --out x", "variables times degree"},
      {"solve", "needs FILE"},
      {"solve a b", "unexpected argument 'b'"},
      {"generate ksat --variables 9", "needs --out"},
      {"generate ksat --vertices 9 --out x", "ksat has no setting 'vertices'"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *line = g_strconcat("\"$FLIPSMITH\" ", cases[i][0], NULL);
    g_autoptr(Outcome) outcome = support_shell(line);
    assert_status(outcome, 2);
    assert_contains(outcome->err, cases[i][1]);
  }
}
END_TEST

START_TEST(every_spelling_of_a_command_line_means_the_same) {
  const char *const spellings[] = {
      "--variables 12 -k 4 --degree 5 --quiet --out same regular",
      "regular --variables=12 -k4 --degree=5 -qo same",
      "-k=4 --variables 99 --variables 12 --clauses 15 -qosame -- regular",
      "regular --variables 12 --k 4 --clauses 15 --degree 5 -q --out=same"};
  for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++) {
    // Other content would be refused, and other settings would give another name.
    g_autofree char *line = g_strconcat("POSIXLY_CORRECT=1 \"$FLIPSMITH\" generate ", spellings[i],
                                        " && ls same", NULL);
    g_autoptr(Outcome) outcome = support_shell(line);
    assert_status(outcome, 0);
    ck_assert_str_eq(outcome->out, "regular12-5-s1-000001.cnf\n");
    ck_assert_str_eq(outcome->err, "");
  }
}
END_TEST

START_TEST(every_command_takes_quiet) {
  g_autoptr(Outcome) outcome =
      support_shell("for c in $(\"$FLIPSMITH\" --help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'); do "
                    "\"$FLIPSMITH\" $c --quiet --help || exit; done");
  assert_status(outcome, 0);
  assert_contains(outcome->out, "flipsmith export");
}
END_TEST

START_TEST(a_population_given_as_one_heuristic_gets_a_warning) {
  support_write("two.sexp", "walksat\nnovelty\n");
  g_autoptr(Outcome) two = run_flipsmith("export", "two.sexp");
  assert_contains(two->err, "two.sexp: holds 2 heuristics");
  support_write("one.sexp", "(define (mine) walksat)\n(OlderVar mine novelty)\n");
  g_autoptr(Outcome) one = run_flipsmith("export", "one.sexp");
  assert_status(one, 0);
  ck_assert_str_eq(one->err, "");
}
END_TEST

START_TEST(a_folder_that_will_not_do_is_refused_with_the_cause) {
  support_write("other/config.yaml", "colour: red\n");
  const char *const cases[][2] = {{"show --library other/config.yaml", "Not a directory"},
                                  {"report other/config.yaml", "Not a directory"},
                                  {"report gone", "No such file"},
                                  {"report other", "unknown key 'colour'"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *line = g_strconcat("\"$FLIPSMITH\" ", cases[i][0], NULL);
    g_autoptr(Outcome) outcome = support_shell(line);
    assert_status(outcome, 1);
    assert_contains(outcome->err, cases[i][1]);
  }
  ck_assert(!g_file_test("other/report.html", G_FILE_TEST_EXISTS));
}
END_TEST

START_TEST(lost_output_is_an_error) {
  g_autoptr(Outcome) full = support_shell("\"$FLIPSMITH\" solve --help >/dev/full");
  assert_status(full, 1);
  assert_contains(full->err, "standard output: cannot write");
  // The model is larger than any pipe's buffer.
  support_write("wide.cnf", "p cnf 200000 0\n");
  g_autoptr(Outcome) closed =
      support_shell("(\"$FLIPSMITH\" solve wide.cnf; echo exit $? >&2) | :");
  assert_contains(closed->err, "exit 1\n");
}
END_TEST

START_TEST(generate_repeats_itself_and_overwrites_nothing) {
  g_autoptr(Outcome) same = support_shell(
      "g() { \"$FLIPSMITH\" generate ksat --variables 20 -k 3 --satisfiable \"$@\"; }; "
      "g --count 3 --out a --threads 1 && g --count 6 --out a --threads 1 && "
      "FLIPSMITH_CACHE=other g --count 6 --out b --threads 3 && diff -r a b && ls a | wc -l");
  assert_status(same, 0);
  ck_assert_str_eq(same->out, "6\n");
  support_write("c/ksat20-85-s1-000001.cnf", "mine");
  g_autoptr(Outcome) clash = run_flipsmith("generate", "ksat", "--variables", "20", "--out", "c");
  assert_status(clash, 1);
  assert_contains(clash->err, "exists with other content");
}
END_TEST

TEST_MAIN("frame", help_and_version, wrong_usage_exits_with_2_and_a_hint,
          every_spelling_of_a_command_line_means_the_same, every_command_takes_quiet,
          a_population_given_as_one_heuristic_gets_a_warning,
          a_folder_that_will_not_do_is_refused_with_the_cause, lost_output_is_an_error,
          generate_repeats_itself_and_overwrites_nothing)
