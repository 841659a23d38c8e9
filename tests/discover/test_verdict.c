// Whole runs, from their instances to their verdicts. A cut in a config is what the clock once did.
#include "support/discovery.h"

#include "base/csv.h"

#include <string.h>

// A small search, with the choices that --train makes.
#define SMALL                                                                                      \
  "--set", "population={size: 6, tags: [], heuristics: [walksat, novelty+, saps]}", "--set",       \
      "breeding.batch=6", "--set", "validation.rivals=", "--set",                                  \
      "budget={rounds: 3, final_effort: 0.1}", "--set", "probe.planned_effort=1"

static Csv *read_result(void) {
  Csv *result = csv_open("run/result.csv", NULL);
  ck_assert(result != NULL && csv_next(result));
  return result;
}

static void assert_repeats(void) {
  discover_well("run/config.yaml", "--out", "again", "--threads", "3");
  discovery_assert_same("run", "again");
  discovery_shell("cmp run/baseline.sexp again/baseline.sexp && rm -r again");
}

static void make_ladder(void) {
  discovery_shell("for n in 12 24 48; do \"$FLIPSMITH\" generate ksat --variables $n --satisfiable "
                  "--count 6 --out ladder || exit; done");
}

START_TEST(train_minimises_time_and_a_config_flips) {
  make_ladder();
  g_autoptr(Outcome) timed = discover(0, "--train", "ladder", "--out", "run", SMALL);
  assert_contains(timed->out, "Mean CPU time on 6 instance(s) used for neither");
  assert_contains(timed->out, "Verdict: ");
  g_autoptr(Csv) result = read_result();
  const double ratio = csv_real(result, "time_ratio");
  ck_assert_double_eq_tol(csv_real(result, "seconds") / csv_real(result, "baseline_seconds"), ratio,
                          0.01 * ratio);
  ck_assert(csv_real(result, "time_ratio_low") <= ratio &&
            ratio <= csv_real(result, "time_ratio_high"));
  discovery_shell("grep -q 'CPU time of a run' run/plots/sizes.svg && "
                  "grep -q 'of CPU time a run' run/report.html");
  assert_repeats();
  // The first command resumes it, although that names neither the objective nor the ladder.
  discover_well("--train", "ladder", "--out", "run", SMALL, "--resume", "--set", "budget.rounds=5");
  assert_repeats();

  g_autoptr(Outcome) counted = discover(0, "--train", "ladder", "--objective", "flips", SMALL);
  assert_contains(counted->out, "Mean flips on");
  discovery_write_configs();
  g_autoptr(Outcome) plain =
      discover(0, "strong.yaml", "--train", "ladder", "--out", "plain", SMALL);
  assert_contains(plain->out, "Mean flips on");
}
END_TEST

START_TEST(the_baseline_is_tuned_named_and_saved) {
  discovery_write_configs();
  g_autoptr(Outcome) outcome =
      discover(0, "strong.yaml", "--out", "run", "--set", "budget={rounds: 1, final_effort: 0.2}");
  assert_contains(outcome->out, "tuning 3 hand-made heuristic(s), took ");
  g_autoptr(Csv) result = read_result();
  g_autoptr(Outcome) runs = run_flipsmith("generate", "ksat", "--variables", "20", "--out", "one");
  g_autoptr(Outcome) both =
      run_flipsmith("replay", "-H", csv_text(result, "baseline"), "-H", "run/baseline.sexp", "one",
                    "--cutoff", "300", "--format", "csv");
  assert_status(both, 0);
  support_write("both.csv", both->out);
  g_autoptr(Csv) rows = csv_open("both.csv", NULL);
  ck_assert(csv_next(rows));
  const double flips = csv_real(rows, "mean_flips");
  ck_assert(csv_next(rows));
  ck_assert_double_eq(csv_real(rows, "mean_flips"), flips);
}
END_TEST

START_TEST(the_test_never_selects) {
  discovery_write_configs();
  // The winner gives up at more broken clauses than training and validation have clauses.
  support_write("brief.sexp", "(If (Compare > BrokenCount 90) Nothing (champion-uf100))");
#define BRIEF                                                                                      \
  "strong.yaml", "--set", "budget={rounds: 1, final_effort: 0.2}", "--set",                        \
      "population={size: 2, tags: [], heuristics: [brief.sexp, gsat]}", "--set",                   \
      "validation.rivals=", "--set", "baselines.tuned=none", "--set", "test.runs=4", "--set",      \
      "pruning.enabled=false", "--set", "validation.generate={variables: 20, count: 600, seed: 4}"
  discover_well(BRIEF, "--out", "run", "--set",
                "test.generate={variables: 1200, clauses: 3600, count: 8, seed: 5}");
  discover_well(BRIEF, "--out", "easy", "--set",
                "test.generate={variables: 20, count: 8, seed: 5}");
  g_autoptr(Csv) result = read_result();
  ck_assert_double_gt(csv_real(result, "ratio"), 1);
  ck_assert_str_ne(csv_text(result, "verdict"), "better");
  assert_contains(csv_text(result, "heuristic"), "BrokenCount 90");
  discovery_shell("grep -q 'BrokenCount 90' easy/best.sexp");
}
END_TEST

START_TEST(the_clock_prices_the_last_race_and_a_repeat_reads_its_prices) {
  discovery_write_configs();
  discover_well("strong.yaml", "--out", "run", "--objective", "time", "--set",
                "budget={time: 1e6, rounds: 1, final_effort: 0.1, validation_effort: 0.8}", "--set",
                "population={size: 2, tags: [], heuristics: [walksat, gwsat]}", "--set",
                "validation.rivals=", "--set", "pruning.enabled=false", "--set",
                "validation.finalists=1", "--set", "racing.max_runs=500");
  discovery_shell("grep -Eq 'prices: .*=[0-9]+/[0-9]+' run/config.yaml");
  assert_repeats();
  // Whichever of the two is made out to be very slow loses.
  discovery_shell("sed -E 's|=[0-9]+/[0-9]+|=1/9999|' run/config.yaml > run/first.yaml && "
                  "sed -E 's|=[0-9]+/[0-9]+|=9999/1|' run/config.yaml > run/second.yaml && "
                  "sed -E 's|=[0-9]+/[0-9]+|=fast|' run/config.yaml > run/bad.yaml");
  discover_well("run/first.yaml", "--out", "first");
  discover_well("run/second.yaml", "--out", "second");
  discovery_shell("grep -q ',walksat,' first/result.csv && ! grep -q walksat second/result.csv");
  g_autoptr(Outcome) bad = discover(1, "run/bad.yaml", "--out", "bad");
  assert_contains(bad->err, "budget.prices: is not as a run wrote it");
}
END_TEST

START_TEST(a_run_that_the_clock_cut_says_so_and_claims_nothing) {
  discovery_write_configs();
  const char *const cuts[][2] = {{"budget.breeding_cut=1", "The clock cut the first round."},
                                 {"budget.baseline_cut=1", "The clock cut the choice of the base"},
                                 {"budget.validation_cut=1", "The clock cut validation."},
                                 {"budget.test_cut=2", "The clock cut the test."}};
  for (size_t i = 0; i < G_N_ELEMENTS(cuts); i++) {
    discovery_shell("rm -rf run");
    g_autoptr(Outcome) outcome =
        discover(0, "strong.yaml", "--out", "run", "--set", "budget.rounds=2", "--set", cuts[i][0]);
    assert_contains(outcome->out, cuts[i][1]);
    g_autoptr(Csv) result = read_result();
    ck_assert_str_eq(csv_text(result, "verdict"), "undecided");
    discovery_shell("grep -q '<strong>Undecided' run/report.html && \"$FLIPSMITH\" show run");
    assert_repeats();
  }
  g_autoptr(Outcome) unvalidated = discover(1, "paper.yaml", "--set", "budget.breeding_cut=1");
  assert_contains(unvalidated->err, "the time ran out before the first candidates");
}
END_TEST

START_TEST(probing_follows_the_size_of_an_instance) {
  discovery_shell("g() { \"$FLIPSMITH\" generate ksat \"$@\"; }; "
                  "g --variables 6000 --clauses 15000 --out large && cp -r large mixed && "
                  "g --variables 12 --satisfiable --count 20 --out mixed");
  g_autoptr(Outcome) large = discover(0, "--train", "large", SMALL, "--set", "budget.rounds=1",
                                      "--set", "probe.planned_effort=0.02");
  ck_assert(!support_contains(large->err, "no model"));
  discover_well("--train", "mixed", SMALL, "--set", "probe.planned_effort=0.02");
  g_autoptr(Outcome) cut =
      discover(1, "--train", "mixed", "--out", "cut", SMALL, "--set", "probe.cut=1");
  assert_contains(cut->err, "the time ran out while probing");
}
END_TEST

START_TEST(the_result_is_chosen_and_tested_on_what_it_is_meant_for) {
  make_ladder();
  discovery_shell("\"$FLIPSMITH\" generate ksat --variables 60 --satisfiable --count 4 --out top");
  discovery_shell("set -- top/*; mv \"$1\" a.cnf; mv \"$2\" b.cnf");
  discover_well("--train", "ladder", "--scale-to", "a.cnf", "b.cnf", "top", "--out", "run", SMALL,
                "--set", "probe.planned_effort=5");
  discovery_shell("for role in test validation; do "
                  "[ $(grep -v ladder/ run/instances.csv | grep -c ,$role,) = 2 ] || exit; done; "
                  "! grep ladder/ run/test.csv && \"$FLIPSMITH\" report run --effort 20ms && "
                  "grep -q 'runs on 2 test instances' run/report.html");
  assert_repeats();
}
END_TEST

START_TEST(one_unsolved_formula_is_a_training_set) {
  discovery_shell("\"$FLIPSMITH\" generate ksat --variables 200 --clauses 1100 --out hard");
  g_autoptr(Outcome) outcome = discover(0, "--train", "hard", "--out", "run", SMALL);
  assert_contains(outcome->err, "no model of 1 instances");
  assert_contains(outcome->out, "No model is known");
  ck_assert(!support_contains(outcome->out, "Verdict: better"));
  discover_well("--resume", "--out", "run", "--set", "budget.rounds=5");
  assert_repeats();
}
END_TEST

TEST_MAIN("verdict", train_minimises_time_and_a_config_flips, the_baseline_is_tuned_named_and_saved,
          the_test_never_selects, the_clock_prices_the_last_race_and_a_repeat_reads_its_prices,
          a_run_that_the_clock_cut_says_so_and_claims_nothing,
          probing_follows_the_size_of_an_instance,
          the_result_is_chosen_and_tested_on_what_it_is_meant_for,
          one_unsolved_formula_is_a_training_set)
