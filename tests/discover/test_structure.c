// What the search makes of structure, in whole runs.
#include "support/discovery.h"

#include "base/csv.h"

#include <string.h>

#define FORMULAS "{variables: 50, clauses: 215, count: 40, seed: 3}"

static Csv *first_row(const char *path) {
  Csv *csv = csv_open(path, NULL);
  ck_assert(csv != NULL && csv_next(csv));
  return csv;
}

START_TEST(discovery_improves_on_its_first_population) {
  support_write("c.yaml", "budget: {effort: 0.5}\n"
                          "stages: [{generate: " FORMULAS ", runs: 4}]\n"
                          "population: {size: 8, tags: [], heuristics: [walksat, walksat-b, "
                          "walksat-g, gwsat, gsat, hsat, probsat, random-walk]}\n"
                          "library: {probability: 0}\n"
                          "probe: {heuristics: [novelty+], runs: 4}\n"
                          "validation: {enabled: false}\n");
  discover_well("c.yaml", "--out", "run");
  // The winner and each of the first population, on formulas that the run has not seen.
  discovery_shell(
      "\"$FLIPSMITH\" generate ksat --variables 50 --clauses 215 --count 40 --satisfiable --seed 4 "
      "--out new && set -- -H run && for n in 1 2 3 4 5 6 7 8; do "
      "grep \"^$n,\" run/log.csv | cut -d, -f11 >$n.sexp && set -- \"$@\" -H $n.sexp; done && "
      "\"$FLIPSMITH\" replay \"$@\" new --runs 10 --cutoff 3000 --format csv >replay.csv");
  g_autoptr(Csv) replay = first_row("replay.csv");
  const double winner = csv_real(replay, "mean_flips");
  int rivals = 0;
  for (; csv_next(replay); rivals++)
    ck_assert_double_lt(winner, 0.9 * csv_real(replay, "mean_flips"));
  ck_assert_int_eq(rivals, 8);
}
END_TEST

// Even a short run drops what does nothing, and says what the rest does.
START_TEST(the_winner_is_pruned_made_pac_and_explained) {
  support_write("padded.sexp",
                "(If (Compare > BrokenCount 1000) VarRandomWFF"
                "  (Reweight (When > WeightedNetGain -0.8 (Halving 60 15))"
                "    (Best (Clauses 3) (+ NegGain (* -1 PosGain) (* 0.3 WeightedNetGain)"
                "                         (* -0.2 (Log2 Age)) (* 5 (Is > NegGain 500))) Age)))");
  support_write("c.yaml", "budget: {rounds: 1, final_effort: 0.4}\n"
                          "stages: [{generate: " FORMULAS ", runs: 4}]\n"
                          "population: {size: 2, tags: [], heuristics: [gsat, padded.sexp]}\n"
                          "probe: {heuristics: [novelty+], runs: 4}\n"
                          "baselines: {tuned: none}\n"
                          "validation: {rivals: [], cutoff: 5000}\n");
  g_autoptr(Outcome) outcome = discover(0, "c.yaml", "--out", "run");
  assert_contains(outcome->out, "Pruning removed");
  g_autoptr(Csv) result = first_row("run/result.csv");
  const char *winner = csv_text(result, "heuristic");
  ck_assert_msg(strstr(winner, "BrokenCount") == NULL && strstr(winner, "500") == NULL, "%s",
                winner);
  ck_assert_double_eq(csv_real(result, "ancestor"), 2);
  discovery_shell("\"$FLIPSMITH\" show run --format csv >shown.csv");
  g_autoptr(Csv) shown = first_row("shown.csv");
  ck_assert_str_eq(csv_text(shown, "pac"), "true");

  g_autoptr(Csv) parts = first_row("run/parts.csv");
  while (strcmp(csv_text(parts, "part"), "(* -0.2 (Log2 Age))") != 0)
    ck_assert(csv_next(parts));
  ck_assert_double_gt(csv_real(parts, "ratio"), 1);
  g_autofree char *page = support_read("run/report.html");
  assert_contains(page, "<code>(* -0.2 (Log2 Age))</code>");
  assert_contains(page, "best in training, is 2.");
  g_autoptr(Outcome) tuned =
      support_shell("\"$FLIPSMITH\" generate ksat --variables 200 --out one && "
                    "\"$FLIPSMITH\" tune -H run one --runs 2 --cutoff 500 --no-confirm");
  assert_contains(tuned->out, "Tuned: (If (rand 0.0001)");
}
END_TEST

// The restarts never come in these short runs, and the coin of a walk has a price.
START_TEST(a_winner_by_time_that_loses_its_restarts_keeps_a_walk) {
  support_write("lean.sexp", "(RestartAfter 100000 2 0.5 (StartWith 0.4 0.99"
                             "  (Best BC0 (+ NegGain (/ 1.5 Age) (* -0.0003 Age)) Age)))");
  support_write("c.yaml", "budget: {rounds: 1, final_effort: 1}\n"
                          "population: {size: 2, tags: [], heuristics: [random-walk, lean.sexp]}\n"
                          "probe: {heuristics: [novelty+], runs: 4}\n"
                          "baselines: {tuned: none}\n"
                          "validation: {rivals: [], cutoff: 20000}\n");
  discovery_shell("\"$FLIPSMITH\" generate coloring --colors 8 --vertices 44 --edges 445 --count "
                  "12 --out graphs");
  discover_well("c.yaml", "--train", "graphs", "--objective", "time", "--out", "run");
  discovery_shell("! grep RestartAfter run/best.sexp && grep -q '1.5 Age' run/best.sexp && "
                  "\"$FLIPSMITH\" show run --format csv >shown.csv");
  g_autoptr(Csv) shown = first_row("shown.csv");
  ck_assert_str_eq(csv_text(shown, "pac"), "true");
}
END_TEST

START_TEST(without_operators_only_constants_change) {
  support_write("c.yaml", "budget: {candidates: 5}\n"
                          "stages: [{generate: " FORMULAS "}]\n"
                          "population: {size: 2, tags: [], heuristics: [walksat, novelty]}\n"
                          "operators: {composition: 0, subtree: 0, crossover: 0, constant: 1,\n"
                          "            add_term: 0, drop_term: 0, hoist: 0}\n"
                          "probe: {heuristics: [novelty+], runs: 4}\n"
                          "validation: {enabled: false}\n");
  discover_well("c.yaml", "--out", "run");
  g_autoptr(Csv) log = first_row("run/log.csv");
  int rows = 0;
  do {
    ck_assert_str_eq(csv_text(log, "operator"), rows < 2 ? "seed" : "tuning");
    rows++;
  } while (csv_next(log));
  ck_assert_int_eq(rows, 5);
}
END_TEST

// Of the two terms on offer, one tells the variables apart and the other is 0 for all.
START_TEST(widening_keeps_the_term_that_helps_and_resumes) {
  support_write("g.grammar", "(rule <h> variable (1 (Best BC0 <key> Age)))"
                             "(rule <key> score (1 (/ 1 Age)) (1 (* 1 (Is > NegGain 500))))");
  support_write("c.yaml", "budget: {candidates: 10}\n"
                          "grammar: g.grammar\n"
                          "stages: [{generate: " FORMULAS "}]\n"
                          "population: {size: 2, tags: [], heuristics: [\n"
                          "  walksat-g, walksat-b]}\n"
                          "tuning: {share: 0.95, runs: 4, generations: 2, burst_share: 0}\n"
                          "breeding: {batch: 1}\n"
                          "probe: {heuristics: [novelty+], runs: 4}\n"
                          "validation: {enabled: false}\n");
  discover_well("c.yaml", "--out", "run");
  g_autoptr(Csv) log = first_row("run/log.csv");
  while (strcmp(csv_text(log, "operator"), "widening") != 0)
    ck_assert(csv_next(log));
  const char *widened = csv_text(log, "heuristic");
  ck_assert_msg(g_regex_match_simple("\\(/ [0-9.]+ Age\\)", widened, 0, 0) &&
                    strstr(widened, "(Is") == NULL,
                "%s", widened);

  // Some of these stops fall within the widening burst.
  for (int rounds = 1; rounds <= csv_real(log, "round"); rounds += 2) {
    g_autofree char *budget = g_strdup_printf("budget.rounds=%d", rounds);
    discover_well("c.yaml", "--out", "parts", "--resume", "--set", budget);
  }
  discover_well("c.yaml", "--out", "parts", "--resume", "--set", "budget.rounds=none");
  discovery_assert_same("run", "parts");
}
END_TEST

START_TEST(the_rounds_climb_a_ladder_and_resume_on_its_upper_rung) {
  discovery_shell("for n in 12 20 30; do \"$FLIPSMITH\" generate ksat --variables $n --satisfiable "
                  "--count 6 --out ladder || exit; done");
#define LADDER                                                                                     \
  "--train", "ladder", "--set", "probe={planned_effort: 1, training_runs: 1e9}", "--set",          \
      "budget.final_effort=0.02"
  discover_well(LADDER, "--out", "whole", "--set", "budget.effort=0.2");
  discover_well(LADDER, "--out", "run", "--set", "budget.effort=0.02");
  discovery_shell("! grep -qa rung_effort run/checkpoint");
  discover_well(LADDER, "--out", "run", "--resume", "--set", "budget.effort=0.13");
  discovery_shell("grep -qa rung_effort run/checkpoint");
  discover_well(LADDER, "--out", "run", "--resume", "--set", "budget.effort=0.2");
  discovery_assert_same("whole", "run");
}
END_TEST

TEST_MAIN("structure", widening_keeps_the_term_that_helps_and_resumes,
          the_rounds_climb_a_ladder_and_resume_on_its_upper_rung,
          discovery_improves_on_its_first_population, the_winner_is_pruned_made_pac_and_explained,
          a_winner_by_time_that_loses_its_restarts_keeps_a_walk,
          without_operators_only_constants_change)
