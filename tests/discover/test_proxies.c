#include "support/discovery.h"

#include <math.h>
#include <string.h>

// Each step flips the variable that has waited longest, which is the most mobile search there is.
#define RESTLESS "(Best WFF Age Age)"
#define FROZEN "(If (Compare > Step 60) Nothing (walksat))"
#define SOUND "(RNovSchema BC0 NetGain 0.66)"

// A run of one round, in which these heuristics are all the candidates.
static void write_race(const char *stages, const char *heuristics, int count) {
  g_autofree char *text =
      g_strdup_printf("budget: {rounds: 1, final_effort: 0.05}\n"
                      "stages: [%s]\n"
                      "population: {size: %d, tags: [], heuristics: [%s]}\n"
                      "fitness: {slow_limit: none}\n"
                      "probe: {heuristics: [walksat, novelty+], runs: 2, planned_effort: 2}\n"
                      "validation: {cutoff: 3000, finalists: 1, rivals: []}\n",
                      stages, count, heuristics);
  support_write("race.yaml", text);
}

#define FORMULAS "generate: {variables: 50, clauses: 218, count: 24}"

// The fields of the row of log.csv for this candidate.
static char **log_row(const char *run, int candidate) {
  g_autofree char *path = g_build_filename(run, "log.csv", NULL);
  g_autofree char *text = support_read(path);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  ck_assert_int_gt(g_strv_length(lines), candidate);
  return g_strsplit(lines[candidate], ",", -1);
}

// Infinite if it was stopped at a gate.
static double score_of(const char *run, int candidate) {
  enum { SCORE = 6 };
  g_auto(GStrv) row = log_row(run, candidate);
  return row[SCORE][0] != '\0' ? g_ascii_strtod(row[SCORE], NULL) : INFINITY;
}

START_TEST(a_heuristic_that_games_the_proxy_loses_in_real_runs) {
  write_race("{" FORMULAS ", metrics: mobility}", "'" RESTLESS "', '" SOUND "'", 2);
  g_autoptr(Outcome) outcome =
      discover(0, "race.yaml", "--out", "run", "--set", "proxy={lag: 50, length: 100}");
  ck_assert_double_lt(score_of("run", 1), score_of("run", 2));
  g_autofree char *best = support_read("run/best.sexp");
  ck_assert_msg(strstr(best, RESTLESS) == NULL, "%s", best);
  assert_contains(outcome->out, "with 0 failed runs");
}
END_TEST

START_TEST(real_runs_judge_even_the_last_by_the_proxy) {
  write_race("{generate: {variables: 75, clauses: 325, count: 40}, metrics: mobility}",
             "'" RESTLESS "', '(RandomVar WFF)', champion-uf100", 3);
  g_autoptr(Outcome) outcome =
      discover(0, "race.yaml", "--out", "run", "--set", "proxy={lag: 75, length: 150}", "--set",
               "budget.final_effort=0.3");
  ck_assert_double_gt(score_of("run", 3), fmax(score_of("run", 1), score_of("run", 2)));
  assert_contains(outcome->out, "champion-uf100");
}
END_TEST

START_TEST(a_heuristic_that_stops_in_a_minimum_gains_nothing) {
  write_race("{" FORMULAS ", metrics: variance_unsat}", "'" FROZEN "', '" SOUND "'", 2);
  discover_well("race.yaml", "--out", "run", "--set", "stages.0.metrics.variance_unsat=-1", "--set",
                "proxy={length: 2000, lag: 10}");
  ck_assert_double_gt(score_of("run", 1), score_of("run", 2));
}
END_TEST

START_TEST(gates_stop_candidates_by_limit_and_by_rank) {
  const char *const gates[] = {"{runs: 16, at_most: {mean_unsat: 12}}, {" FORMULAS "}",
                               "{runs: 16, keep: 0.5, metrics: depth}, {" FORMULAS "}",
                               "{generate: {variables: 40, count: 8}, keep: 0.5, metrics: depth},"
                               "{" FORMULAS "}"};
  for (size_t i = 0; i < G_N_ELEMENTS(gates); i++) {
    // A random walk breaks an eighth of the clauses, which is 27.
    write_race(gates[i], "'(RandomVar WFF)', walksat, '" RESTLESS "', '" SOUND "'", 4);
    g_autofree char *run = g_strdup_printf("run%zu", i);
    discover_well("race.yaml", "--out", run);
    ck_assert(isinf(score_of(run, 1)) && isinf(score_of(run, 3)));
    ck_assert(isfinite(score_of(run, 2)) && isfinite(score_of(run, 4)));
  }
}
END_TEST

// McAllester, Selman and Kautz found R-Novelty best near 0.6.
START_TEST(the_invariant_sets_the_noise_before_scoring) {
  write_race("{generate: {variables: 150, clauses: 645, count: 16, satisfiable: false}}",
             "'(RNovSchema BC0 NetGain 0.05)', gsat", 2);
  discover_well("race.yaml", "--out", "run", "--set", "proxy={set_noise: true, noise_runs: 48}");
  g_auto(GStrv) row = log_row("run", 1);
  const char *heuristic = row[g_strv_length(row) - 1];
  assert_contains(heuristic, "(RNovSchema BC0 NetGain ");
  ck_assert_double_eq_tol(g_ascii_strtod(strrchr(heuristic, ' '), NULL), 0.6, 0.15);
}
END_TEST

START_TEST(threads_and_resuming_change_nothing) {
  discovery_write_configs();
  const char *stages =
      "stages=[{runs: 4, keep: 0.7, metrics: coverage},"
      "{generate: {variables: 30, count: 40, satisfiable: false}, metrics: [depth, mobility]}]";
#define PROXIES                                                                                    \
  "strong.yaml", "--set", stages, "--set", "proxy={set_noise: true, noise_runs: 4}", "--set",      \
      "probe.planned_effort=0.5"
  discover_well(PROXIES, "--out", "whole", "--threads", "1");
  g_autofree char *instances = support_read("whole/instances.csv");
  assert_contains(instances, ",proxy,");
  g_autofree char *log = support_read("whole/log.csv");
  assert_contains(log, ",tuning,");
  discover_well(PROXIES, "--out", "parts", "--threads", "2", "--set", "budget.rounds=7");
  g_autoptr(Outcome) changed =
      discover(1, PROXIES, "--out", "parts", "--resume", "--set", "stages.1.metrics.depth=2");
  assert_contains(changed->err, "stages.1.metrics was {depth: 1, mobility: 1}");
  discover_well("--resume", "--out", "parts", "--threads", "3", "--set", "budget.rounds=30");
  discovery_assert_same("whole", "parts");
}
END_TEST

#define SMALL                                                                                      \
  "--set", "probe={planned_effort: 1, share: 0.04, heuristics: 'walksat:0.95'}", "--set",          \
      "probe.training_runs=1e9", "--set",                                                          \
      "population={size: 2, tags: [], heuristics: [walksat, novelty+]}"

static bool train_uses_a_proxy(const char *instances, const char *setting) {
  outcome_free(support_shell("rm -rf run"));
  discover_well("--train", instances, "--out", "run", "--set",
                "budget={rounds: 1, final_effort: 0.01}", SMALL, "--set", setting);
  g_autofree char *config = support_read("run/config.yaml");
  return strstr(config, "mean_unsat") != NULL;
}

START_TEST(train_turns_to_a_proxy_only_on_3sat_that_is_too_hard_for_the_budget) {
  g_autoptr(Outcome) made =
      support_shell("make() { \"$FLIPSMITH\" generate \"$@\" --count 6 --satisfiable; } && "
                    "make ksat --variables 10 --out easy && make ksat --variables 60 --out hard && "
                    "make coloring --vertices 30 --edges 68 --out graphs");
  assert_status(made, 0);
  ck_assert(!train_uses_a_proxy("easy", "seed=1"));
  ck_assert(!train_uses_a_proxy("graphs", "seed=1"));
  ck_assert(!train_uses_a_proxy("hard", "probe.training_runs=10"));
  ck_assert(!train_uses_a_proxy("hard", "tuning.metrics="));
  ck_assert(train_uses_a_proxy("hard", "seed=1"));
  // The same command resumes the run, although it names no metrics.
  discover_well("--train", "hard", "--out", "run", "--resume", "--set",
                "budget={rounds: 4, final_effort: 0.01}", SMALL, "--set", "seed=1");
  discover_well("run/config.yaml", "--out", "again");
  discovery_assert_same("run", "again");
  g_autofree char *config = support_read("run/config.yaml");
  assert_contains(config, "mean_unsat");
}
END_TEST

TEST_MAIN("proxies", train_turns_to_a_proxy_only_on_3sat_that_is_too_hard_for_the_budget,
          a_heuristic_that_games_the_proxy_loses_in_real_runs,
          real_runs_judge_even_the_last_by_the_proxy,
          a_heuristic_that_stops_in_a_minimum_gains_nothing,
          gates_stop_candidates_by_limit_and_by_rank, the_invariant_sets_the_noise_before_scoring,
          threads_and_resuming_change_nothing)
