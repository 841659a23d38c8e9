// The engine as the simplifier's oracle. A heuristic that draws nothing afresh sees the same random
// numbers as its simplified form, so their runs must end in the same assignment.
#include "engine/run/search.h"
#include "engine/samples.h"
#include "lang/print.h"
#include "lang/simplify.h"
#include "support/support.h"

#include <string.h>

enum { VARIABLES = 30, CLAUSES = 180, STEPS = 60 };

// Few alternatives, so that parts often repeat and rules apply.
static const char redundant_grammar[] =
    "(rule <h> variable (6 (Best <set> <key> <tie>)) (1 Nothing) (2 (Reweight <scheme> <h>))"
    "  (2 (If <condition> <h> <h>)) (2 (IfTabu (whole 0 3) <h> <h>)) (1 (OrElse <h> <h>))"
    "  (1 (OlderVar <h> <h>)) (1 (IfVarCompare <= <key> <h> <h>))"
    "  (1 (IfVarCond <= <key> 1 <h> <h>)) (1 (IfNotMinAge BC0 <h> <h>)))"
    "(rule <set> set (4 BC0) (1 (Clauses (whole 1 2))) (1 (NonTabu (whole 0 2) <set>)))"
    "(rule <key> score (5 NegGain) (1 PosGain) (1 Age) (2 WeightedNetGain) (2 (whole 0 2))"
    "  (1 (+ <key> <key>)) (1 (* <key> <key>)) (0.5 (/ <key> <key>)) (0.5 (- <key> <key>))"
    "  (0.3 (Min <key> <key>)) (0.3 (Is < <key> <key>)))"
    "(rule <tie> score (1 Age))"
    "(rule <condition> condition (3 (Every (whole 1 3))) (1 (Compare < (whole 0 1) (whole 0 1))))"
    "(rule <scheme> scheme (1 (Additive 5 4)) (1 (Halving 3 8)))";

static RunResult run(Search *search, Problem *problem, const Expr *heuristic, uint8_t *values) {
  RunResult result = {0};
  Job job = {.heuristic = heuristic,
             .problems = &problem,
             .problem_count = 1,
             .runs = 1,
             .seed = 1,
             .cutoff = STEPS,
             .results = &result,
             .values = values};
  search_run(search, &job, 1, NULL);
  return result;
}

START_TEST(a_simplified_heuristic_makes_the_same_run) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Grammar) grammar = grammar_parse(redundant_grammar, "g", NULL, &error);
  assert_no_error(error);
  g_autoptr(Search) search = search_new(1, &error);
  assert_no_error(error);
  Random random = random_new(1);
  g_autoptr(Problem) problem = sample_problem(&random, VARIABLES, CLAUSES, 0);
  int compared = 0;
  for (int i = 0; i < 2000; i++) {
    g_autoptr(Expr) heuristic = grammar_sample(grammar, SLOT_VARIABLE, 12, &random);
    g_autoptr(Expr) simple = simplify(heuristic);
    if (expr_equal(heuristic, simple))
      continue;
    uint8_t before[VARIABLES + 1] = {0};
    uint8_t after[VARIABLES + 1] = {0};
    const bool same = run(search, problem, heuristic, before).flips ==
                          run(search, problem, simple, after).flips &&
                      memcmp(before, after, sizeof before) == 0;
    g_autofree char *text = print_line(heuristic);
    ck_assert_msg(same, "%s", text);
    compared++;
  }
  ck_assert_int_gt(compared, 500);
}

TEST_MAIN("simplified runs", a_simplified_heuristic_makes_the_same_run)
