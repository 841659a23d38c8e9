// Closest-solution search from the command line.
#include "support/support.h"

#include <string.h>

static void expect(const char *line, int status, const char *part) {
  g_autoptr(Outcome) outcome = support_shell(line);
  assert_status(outcome, status);
  assert_contains(status == 1 ? outcome->err : outcome->out, part);
}

#define GENERATE "\"$FLIPSMITH\" generate parity --variables 600 --distance 0.15 --out codes "
#define SOLVE "\"$FLIPSMITH\" solve "
#define REPLAY "\"$FLIPSMITH\" replay --format json -H greedy "

START_TEST(a_generated_instance_is_decoded_from_its_stored_start) {
  expect(GENERATE, 0, "");
  expect(SOLVE "-H greedy --cutoff 0 codes/*", 0, "known solution: 90");
  expect(SOLVE "-H greedy --cutoff 180 codes/*", 10, "from the start: 90");
  expect(SOLVE "--cutoff 1000 codes/*", 10, "known solution: 0");
  expect(SOLVE "-H greedy --cutoff 180 --start random codes/*", 0, "s UNKNOWN");
  expect(SOLVE "-H soft-greedy codes/* > model; " SOLVE "--start model codes/*", 10, "c 0 flips");
}
END_TEST

START_TEST(files_give_the_start_and_the_solution) {
  support_write("f.cnf", "p cnf 4 3\nx1 2 0\nx-2 3 0\n3 4 0\n");
  support_write("g.cnf", "p cnf 5 1\n5 0\n");
  support_write("start", "1 -2 -3 -4 0\n");
  support_write("solution", "0111\n");
  expect(SOLVE "-H '(Best BC0 NegGain Age)' --start start f.cnf", 10, "v 1 -2 -3 4 0");
  expect("\"$FLIPSMITH\" replay -H '(Best BC0 NegGain Age)' --start start --solution solution "
         "--runs-out runs.csv f.cnf > /dev/null; cat runs.csv",
         0, "true,1,0,3");
  expect(REPLAY "--start start f.cnf g.cnf", 0, "greedy");
  expect(REPLAY "--solution start f.cnf g.cnf", 1,
         "no value to variable 5 of the formula's 5; the formula is g.cnf");
  expect(SOLVE "--start start --cutoff 0 g.cnf", 10, "v 1 -2 -3 -4 5 0");
  expect(SOLVE "--start missing g.cnf", 1, "missing");
}
END_TEST

START_TEST(replay_reports_distances_where_solutions_are_known) {
  expect(GENERATE "--count 3", 0, "");
  expect(REPLAY "--cutoff 1 codes | tr -d ' '", 0, "\"mean_distance\":89");
  support_write("f.cnf", "p cnf 2 1\nx1 2 0\n");
  expect(REPLAY "codes f.cnf | tr -d ' '", 0, "\"mean_distance\":null");
  g_autoptr(Outcome) unknown = support_shell(REPLAY "f.cnf");
  ck_assert(unknown->status == 0 && strstr(unknown->out, "distance") == NULL);
}
END_TEST

START_TEST(discovery_keeps_the_instances_beyond_its_probes) {
  support_write(
      "c.yaml",
      "grammar: penalty\nbudget: {candidates: 12}\n"
      "population: {size: 6, tags: penalty}\nprobe: {heuristics: greedy, share: 0.5, "
      "training_runs: none}\n"
      "validation: {enabled: false}\nstages:\n"
      "- {generate: {kind: parity, variables: 60, distance: 0.05, count: 4}, cutoff: 99}\n"
      "- {generate: {kind: parity, variables: 300, distance: 0.5, count: 4}, cutoff: 99}\n");
  g_autoptr(Outcome) outcome =
      run_flipsmith("discover", "c.yaml", "--threads", "1", "--out", "run");
  assert_status(outcome, 0);
  ck_assert_msg(strstr(outcome->err, "set aside") == NULL, "%s", outcome->err);
  expect("grep -c parity300.*training run/instances.csv", 0, "4");
}
END_TEST

START_TEST(discovery_begins_at_a_given_start) {
  expect(
      "\"$FLIPSMITH\" generate parity --variables 900 --distance none --out . && mv *.cnf f.cnf && "
      "sed -n 's/^c flipsmith solution//p' f.cnf | sed '1s/ -1 / +1 /; 1s/ 1 / -1 /' > near && "
      "\"$FLIPSMITH\" discover --train f.cnf --start near --set budget.candidates=3 --set "
      "validation.enabled=false --set probe.heuristics=greedy --threads 1 --out run && "
      "grep ^start run/config.yaml",
      0, "near");
}
END_TEST

START_TEST(contradictory_parity_clauses_are_refuted) {
  expect("printf 'p cnf 2 3\\nx1 2 0\\nx1 0\\n2 0\\n' | " SOLVE "-", 20, "s UNSATISFIABLE");
  expect("printf 'p cnf 1 1\\nx1 1 0\\n' | " SOLVE "-", 20, "s UNSATISFIABLE");
  expect("printf 'p cnf 1 1\\nx1 -1 0\\n' | " SOLVE "-", 10, "s SATISFIABLE");
}
END_TEST

START_TEST(commands_for_ordinary_clauses_say_so) {
  support_write("f.cnf", "p cnf 2 1\nx1 2 0\n");
  expect("\"$FLIPSMITH\" count f.cnf", 1, "f.cnf: has parity clauses");
  expect("\"$FLIPSMITH\" plateau f.cnf", 1, "f.cnf: has parity clauses");
}
END_TEST

TEST_MAIN("closest", a_generated_instance_is_decoded_from_its_stored_start,
          files_give_the_start_and_the_solution, replay_reports_distances_where_solutions_are_known,
          discovery_keeps_the_instances_beyond_its_probes, discovery_begins_at_a_given_start,
          contradictory_parity_clauses_are_refuted, commands_for_ordinary_clauses_say_so)
