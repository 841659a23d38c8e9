#include "support/discovery.h"

#include <signal.h>

START_TEST(a_larger_budget_gives_the_files_of_one_long_run) {
  discovery_write_configs();
  discover_well("strong.yaml", "--out", "whole");
  // These stop in the first population, in a burst of tuning, and between bursts.
  const char *const budgets[] = {"budget.rounds=1", "budget.rounds=7", "budget.rounds=16"};
  for (size_t i = 0; i < G_N_ELEMENTS(budgets); i++)
    discover_well("strong.yaml", "--out", "parts", "--resume", "--set", budgets[i], "--set",
                  "probe.planned_effort=15");
  discover_well("--resume", "--out", "parts", "--set", "budget.rounds=30");
  discovery_assert_same("whole", "parts");
}
END_TEST

START_TEST(a_signal_saves_and_the_folder_is_locked_until_then) {
  discovery_write_configs();
  const int signals[] = {SIGINT, SIGTERM, SIGHUP};
  (void)signal(SIGHUP, SIG_DFL); // The tests themselves may run under nohup.
  for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
    outcome_free(support_shell("rm -rf 'my run' whole"));
    GSubprocess *process = start_flipsmith("discover", "paper.yaml", "--out", "my run", "--set",
                                           "budget.candidates=1e9");
    discovery_wait_for("my run/best.sexp");
    g_autoptr(Outcome) second = discover(1, "paper.yaml", "--out", "my run", "--resume");
    assert_contains(second->err, "another flipsmith is running");
    g_subprocess_send_signal(process, signals[i]);
    g_autoptr(Outcome) stopped = discovery_expect(130, support_finish(process));
    assert_contains(stopped->err, "--resume --out 'my run'");

    // With the budget already passed, this closes the run where it stands.
    discover_well("paper.yaml", "--out", "my run", "--resume", "--set", "budget.candidates=1");
    discover_well("my run/config.yaml", "--out", "whole");
    discovery_assert_same("whole", "my run");
  }
}
END_TEST

START_TEST(a_run_with_the_longest_time_resumes_from_its_folder) {
  discovery_write_configs();
  GSubprocess *process = start_flipsmith("discover", "paper.yaml", "--out", "run", "--time", "1e9");
  discovery_wait_for("run/best.sexp");
  g_subprocess_send_signal(process, SIGINT);
  outcome_free(discovery_expect(130, support_finish(process)));
  discover_well("--resume", "--out", "run", "--set", "budget.candidates=1");
}
END_TEST

START_TEST(changes_are_detected_and_nothing_is_overwritten) {
  discovery_write_configs();
  support_write("a.cnf", "p cnf 2 1\n1 2 0\n");
#define SAME_RUN "paper.yaml", "--train", "a.cnf", "--out", "run"
  discover_well(SAME_RUN);
  g_autoptr(Outcome) again = discover(1, SAME_RUN);
  assert_contains(again->err, "already holds a run");
  g_autoptr(Outcome) setting = discover(1, SAME_RUN, "--resume", "--seed", "2");
  assert_contains(setting->err, "seed was 1 and is now 2");
  g_autoptr(Outcome) grammar = discover(1, SAME_RUN, "--resume", "--set", "grammar=class");
  assert_contains(grammar->err, "the grammar");
  support_write("a.cnf", "p cnf 2 1\n1 -2 0\n");
  g_autoptr(Outcome) instances = discover(1, SAME_RUN, "--resume");
  assert_contains(instances->err, "the instances have changed");
  g_autoptr(Outcome) foreign = discover(1, "paper.yaml", "--out", ".", "--resume");
  assert_contains(foreign->err, "is not empty");
}
END_TEST

START_TEST(changed_heuristics_of_the_user_are_detected) {
  discovery_write_configs();
  support_write("mine/own.sexp", "(RandomVar BC0)");
  support_write("seeds.sexp", "(RandomVar BC1)");
#define OWN_RUN                                                                                    \
  "paper.yaml", "--out", "run", "--resume", "--library", "mine", "--set",                          \
      "population.from=seeds.sexp"
  discover_well(OWN_RUN, "--set", "tuning.step=0.5");
  g_autoptr(Outcome) dropped = discover(1, OWN_RUN);
  assert_contains(dropped->err, "tuning.step was 0.5");
  support_write("mine/own.sexp", "(RandomVar WFF)");
  g_autoptr(Outcome) entry = discover(1, OWN_RUN, "--set", "tuning.step=0.5");
  assert_contains(entry->err, "your library have changed");
  support_write("seeds.sexp", "(RandomVar WFF)");
  g_autoptr(Outcome) seeds = discover(1, OWN_RUN, "--set", "tuning.step=0.5");
  assert_contains(seeds->err, "population.from have changed");
}
END_TEST

TEST_MAIN("resume", a_larger_budget_gives_the_files_of_one_long_run,
          a_signal_saves_and_the_folder_is_locked_until_then,
          a_run_with_the_longest_time_resumes_from_its_folder,
          changes_are_detected_and_nothing_is_overwritten,
          changed_heuristics_of_the_user_are_detected)
