// --preprocess in solve, replay and discover, and in an exported solver.
#include "support/discovery.h"

#define SOLVED "p cnf 4 4\n1 0\n-1 2 0\n-2 -3 0\nx3 4 0\n"
#define REFUTED "p cnf 2 3\n1 0\n-1 2 0\n-2 -1 0\n"
#define UNIT "p cnf 3 3\n1 0\n-1 2 3 0\n-2 -3 0\n"
#define NO_MODEL "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
#define SQUARES "\"$FLIPSMITH\" generate quasigroup --order 8 --holes 45 -q "
#define BRIEF                                                                                      \
  "--set", "budget={rounds: 1, final_effort: 0.01}", "--set", "probe.planned_effort=0.1", "--set", \
      "population.tags=[]", "--set", "population.size=4"

typedef struct {
  const char *arguments;
  int status;
  const char *part; // Of what it prints on either stream.
} Case;

static void check_cases(const char *program, const Case *cases, size_t count) {
  for (size_t i = 0; i < count; i++) {
    g_autofree char *line = g_strconcat(program, " ", cases[i].arguments, " 2>&1", NULL);
    g_autoptr(Outcome) outcome = support_shell(line);
    ck_assert_msg(outcome->status == cases[i].status, "%s: exit %d: %.2000s", line, outcome->status,
                  outcome->out);
    assert_contains(outcome->out, cases[i].part);
  }
}

static void write_files(void) {
  support_write("solved.cnf", SOLVED);
  support_write("refuted.cnf", REFUTED);
  support_write("unit.cnf", UNIT);
  support_write("no-model.cnf", NO_MODEL);
  support_write("agrees", "1 2 3 0");
  support_write("differs", "-1 2 -3 0");
}

START_TEST(solve_and_replay_keep_the_question) {
  write_files();
  const Case cases[] = {
      {"solve solved.cnf", 10, "solves the formula\nc 0 flips"},
      {"solve solved.cnf --self-tune", 10, "v 1 2 -3 4 0"},
      {"solve unit.cnf", 10, "leaves 2 variables, 2 clauses"},
      {"solve unit.cnf --preprocess full", 10, "solves the formula"},
      {"solve no-model.cnf --preprocess full", 20, "derives the empty clause"},
      {"solve unit.cnf --start agrees", 10, "leaves 2 variables"},
      {"solve unit.cnf --start differs", 10, "no preprocessing, as it would change the start"},
      {"solve unit.cnf --start differs --preprocess units", 1, "unit.cnf: cannot preprocess"},
      {"solve unit.cnf --start agrees --preprocess full", 1, "would lose the start"},
      {"solve unit.cnf --solution differs", 10, "no preprocessing, as it would change the dist"},
      {"solve refuted.cnf --maxsat", 0, "o 1\n"},
      {"solve unit.cnf --maxsat --preprocess units", 2, "cannot go with --maxsat"},
      {"solve unit.cnf --target 1 --preprocess full", 2, "cannot go with a --target"},
      {"replay -H walksat --target 0,best --preprocess units unit.cnf", 2, "cannot go with"},
      {"replay -H saps --plot a.svg --plot-kind convergence --preprocess full unit.cnf", 2,
       "cannot go with"},
      {"replay -H walksat --target 1 --format csv refuted.cnf", 0, ",1,10,10,0.000,"},
      {"replay -H walksat --start differs unit.cnf", 0, "left 1 alone"},
      {"replay -H walksat -H saps --plot a.svg solved.cnf", 0, "takes 0 flips: solved.cnf"},
      {"replay -H walksat --cutoff 9 refuted.cnf", 0, "every run fails: refuted.cnf"},
      {"replay -H walksat --cutoff 9 --format csv solved.cnf refuted.cnf", 0,
       ",2,20,10,50.000,4.5,0.0,"},
  };
  check_cases("\"$FLIPSMITH\"", cases, G_N_ELEMENTS(cases));
}
END_TEST

START_TEST(an_export_makes_the_flips_of_solve) {
  write_files();
  discovery_shell(
      "answer() { grep -v variables | sed 's/ in .* s//' | sort; }\n"
      "\"$FLIPSMITH\" export --format c walksat >solver.c && cc solver.c -lm && " SQUARES
      "--out . && for flags in '' '--preprocess none' '--target 1'; do\n"
      "  set -- $flags --cutoff 20k qwh*.cnf\n"
      "  \"$FLIPSMITH\" solve -H walksat --one-run $* | answer >expected\n"
      "  ./a.out $* | answer | cmp - expected && grep -q '^v' expected || exit 1\n"
      "done");
  const Case cases[] = {
      {"solved.cnf --preprocess units", 10, "c 0 flips"},
      {"unit.cnf --preprocess full", 2, "none or units"},
      {"unit.cnf --preprocess units --target 1", 2, "cannot go with"},
      {"unit.cnf --preprocess units --start differs", 1, "would change the start"},
      {"unit.cnf --start differs", 10, "Hamming distance from the start"},
  };
  check_cases("./a.out", cases, G_N_ELEMENTS(cases));
}
END_TEST

static void assert_states(const char *path, const char *line) {
  g_autofree char *config = support_read(path);
  assert_contains(config, line);
}

START_TEST(training_takes_units_and_leaves_out_what_is_settled) {
  discovery_shell(SQUARES "--count 6 --out train");
  support_write("train/solved.cnf", SOLVED);
  support_write("train/refuted.cnf", REFUTED);
  g_autoptr(Outcome) first = discover(0, "--train", "train", "--out", "run", BRIEF);
  assert_contains(first->err, "simplified 6, solved 1 and refuted 1 of 8 instances");
  assert_states("run/config.yaml", "\npreprocess: units\n");
  g_autoptr(Outcome) again = discover(0, "--train", "train", "--out", "run", BRIEF, "--resume");
  assert_contains(again->err, "This run is complete");
  g_autoptr(Outcome) changed = discover(1, "run", "--resume", "--preprocess", "full");
  assert_contains(changed->err, "preprocess was units and is now full");
  discover_well("run/config.yaml", "--out", "copy", "--threads", "3");
  discovery_assert_same("run", "copy");
}
END_TEST

START_TEST(discovery_keeps_the_question) {
  write_files();
  support_write("old.yaml", "stages: [{instances: [solved.cnf]}]\n");
  discover_well("old.yaml", "--out", "old", BRIEF);
  assert_states("old/config.yaml", "\npreprocess: none\n");
  discover_well("--train", "unit.cnf", "--start", "differs", "--out", "started", BRIEF);
  assert_states("started/config.yaml", "\npreprocess: none\n");
  const Case cases[] = {
      {"--train solved.cnf refuted.cnf", 1, "solves or refutes every instance"},
      {"--train unit.cnf --start differs --preprocess units", 1, "would change the start"},
      {"old.yaml --set stages.0.target=1 --set preprocess=units", 1, "cannot go with a target"},
      {"old.yaml --set fitness.measure=level --preprocess full", 1, "--preprocess: preprocess:"},
  };
  check_cases("\"$FLIPSMITH\" discover", cases, G_N_ELEMENTS(cases));
}
END_TEST

TEST_MAIN("preprocessing", solve_and_replay_keep_the_question, an_export_makes_the_flips_of_solve,
          training_takes_units_and_leaves_out_what_is_settled, discovery_keeps_the_question)
