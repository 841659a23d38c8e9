// The public solver, through flipsmith.h alone.
#include "api/flipsmith.h"
#include "base/random.h"
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FlipsmithContext, flipsmith_context_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FlipsmithSolver, flipsmith_solver_free)

#define LITERALS(...) (const int[]){__VA_ARGS__}, G_N_ELEMENTS(((const int[]){__VA_ARGS__}))
#define assert_ok(call)                                                                            \
  ck_assert_msg((call) == FLIPSMITH_STATUS_OK, "%s", flipsmith_context_error(context))
#define assert_refused(call, status, part)                                                         \
  do {                                                                                             \
    ck_assert_int_eq(call, FLIPSMITH_STATUS_##status);                                             \
    assert_contains(flipsmith_context_error(context), part);                                       \
  } while (0)

enum { VARIABLES = 8, MOST_CONSTRAINTS = 24, LONGEST = 4 };
typedef enum { CLAUSE, SOFT, AT_LEAST, AT_MOST, PARITY, KINDS } Kind;

typedef struct {
  Kind kind;
  int literals[LONGEST + 1], length, bound;
  uint64_t weight;
} Constraint;

static int draw_literal(Random *random, uint32_t variables) {
  const int variable = 1 + (int)random_below(random, variables);
  return random_chance(random, 0.5) ? variable : -variable;
}

static Constraint draw(Random *random, bool weighted) {
  Constraint made = {.kind = random_below(random, KINDS)};
  if (weighted ? random_chance(random, 0.5) : made.kind == SOFT)
    made.kind = weighted ? SOFT : CLAUSE;
  made.length = made.kind == SOFT ? 1 + (int)random_below(random, 2) : LONGEST;
  made.bound = 1 + (int)random_below(random, 2) + (made.kind == AT_MOST);
  made.weight = 1 + random_below(random, 9);
  for (int i = 0; i < made.length; i++)
    made.literals[i] = draw_literal(random, VARIABLES);
  return made;
}

static FlipsmithStatus add(FlipsmithSolver *solver, const Constraint *made) {
  const size_t length = (size_t)made->length;
  switch (made->kind) {
  case CLAUSE:
    return flipsmith_solver_add_clauses(solver, made->literals, length + 1);
  case SOFT:
    return flipsmith_solver_add_soft_clauses(solver, made->literals, length + 1, &made->weight);
  case AT_LEAST:
    return flipsmith_solver_add_at_least(solver, made->literals, length, made->bound);
  case AT_MOST:
    return flipsmith_solver_add_at_most(solver, made->literals, length, made->bound);
  default:
    return flipsmith_solver_add_parity(solver, made->literals, length);
  }
}

static bool is_true(int literal, unsigned bits) {
  return (bits >> (abs(literal) - 1) & 1) == (literal > 0);
}

static uint64_t naive_cost(const Constraint *all, int count, int assumption, unsigned bits) {
  uint64_t cost = 0;
  for (const Constraint *one = all; one < all + count; one++) {
    int sum = 0;
    for (int i = 0; i < one->length; i++)
      sum += is_true(one->literals[i], bits);
    const bool holds[] = {sum > 0, true, sum >= one->bound, sum <= one->bound, sum % 2 == 1};
    if (!holds[one->kind])
      return UINT64_MAX;
    cost += one->kind == SOFT && sum == 0 ? one->weight : 0;
  }
  return is_true(assumption, bits) ? cost : UINT64_MAX;
}

static void check_answer(const FlipsmithSolver *solver, const Constraint *all, int count,
                         int assumption) {
  uint64_t best = UINT64_MAX;
  for (unsigned bits = 0; bits < 1U << VARIABLES; bits++)
    best = MIN(best, naive_cost(all, count, assumption, bits));
  ck_assert_uint_eq(flipsmith_solver_cost(solver), best);
  const FlipsmithAnswer answer = flipsmith_solver_answer(solver);
  const int *model = flipsmith_solver_model(solver);
  ck_assert_int_eq(answer == FLIPSMITH_ANSWER_SATISFIABLE || answer == FLIPSMITH_ANSWER_OPTIMUM,
                   best != UINT64_MAX);
  ck_assert_int_eq(model != NULL, best != UINT64_MAX);
  if (model == NULL)
    return;
  unsigned bits = 0;
  size_t variables = 0;
  for (; model[variables] != 0; variables++)
    bits |= (unsigned)(model[variables] > 0) << (abs(model[variables]) - 1);
  ck_assert_uint_eq(variables, flipsmith_solver_variables(solver));
  ck_assert_uint_eq(naive_cost(all, count, assumption, bits), best);
}

START_TEST(a_growing_formula_of_all_kinds_agrees_with_brute_force) {
  g_autoptr(FlipsmithContext) context = flipsmith_context_new();
  assert_ok(flipsmith_context_set(context, "threads", "1"));
  for (uint64_t seed = 0; seed < 12; seed++) {
    g_autoptr(FlipsmithSolver) solver = flipsmith_solver_new(context);
    assert_ok(flipsmith_solver_set(solver, "cutoff", "30k"));
    assert_ok(flipsmith_solver_set(solver, "preprocess", seed % 3 == 1 ? "full" : NULL));
    assert_ok(flipsmith_solver_set(solver, "one-run", seed % 3 == 2 ? "true" : NULL));
    Random random = random_new(seed);
    Constraint all[MOST_CONSTRAINTS];
    for (int count = 1; count <= MOST_CONSTRAINTS; count++) {
      all[count - 1] = draw(&random, seed % 2 == 1);
      assert_ok(add(solver, &all[count - 1]));
      if (count % 4 != 0)
        continue;
      const int assumption = draw_literal(&random, VARIABLES);
      assert_ok(flipsmith_solver_solve(solver, &assumption, 1));
      check_answer(solver, all, count, assumption);
    }
    ck_assert_uint_eq(flipsmith_solver_constraints(solver), MOST_CONSTRAINTS);
  }
}
END_TEST

static void check_model(const FlipsmithSolver *solver, const int *expected, size_t count) {
  const int *model = flipsmith_solver_model(solver);
  for (size_t i = 0; i <= count; i++)
    ck_assert_int_eq(model[i], i < count ? expected[i] : 0);
}

START_TEST(files_and_clauses_add_up) {
  support_write("a.cnf", "p cnf 4 1\n1 2 0\n");
  support_write("b.wcnf", "h -1 3 0\n5 -2 0\n");
  g_autoptr(FlipsmithContext) context = flipsmith_context_new();
  g_autoptr(FlipsmithSolver) solver = flipsmith_solver_new(context);
  assert_ok(flipsmith_solver_solve(solver, NULL, 0));
  ck_assert_int_eq(flipsmith_solver_answer(solver), FLIPSMITH_ANSWER_SATISFIABLE);
  assert_ok(flipsmith_solver_read(solver, "a.cnf"));
  assert_ok(flipsmith_solver_add_clauses(solver, LITERALS(-4, 0)));
  assert_ok(flipsmith_solver_read(solver, "b.wcnf"));
  assert_ok(flipsmith_solver_solve(solver, NULL, 0));
  ck_assert_int_eq(flipsmith_solver_answer(solver), FLIPSMITH_ANSWER_OPTIMUM);
  check_model(solver, LITERALS(1, -2, 3, -4));
  assert_ok(flipsmith_solver_solve(solver, flipsmith_solver_model(solver), 4));
  ck_assert_uint_eq(flipsmith_solver_cost(solver), 0);
  assert_ok(flipsmith_solver_solve(solver, LITERALS(-2, -3)));
  ck_assert_int_eq(flipsmith_solver_answer(solver), FLIPSMITH_ANSWER_UNSATISFIABLE);
}
END_TEST

START_TEST(a_stored_start_yields_to_one_that_is_set) {
  support_write("a.cnf", "c flipsmith start 1 2 3\np cnf 3 1\n1 2 3 0\n");
  g_autoptr(FlipsmithContext) context = flipsmith_context_new();
  g_autoptr(FlipsmithSolver) solver = flipsmith_solver_new(context);
  assert_ok(flipsmith_solver_read(solver, "a.cnf"));
  assert_ok(flipsmith_solver_solve(solver, NULL, 0));
  check_model(solver, LITERALS(1, 2, 3));
  assert_ok(flipsmith_solver_set_start(solver, LITERALS(-1, -3)));
  assert_ok(flipsmith_solver_solve(solver, NULL, 0));
  check_model(solver, LITERALS(-1, 2, -3));
  // Unit propagation leaves no clause, and the other variables still keep their values.
  assert_ok(flipsmith_solver_solve(solver, LITERALS(3)));
  check_model(solver, LITERALS(-1, 2, 3));
}
END_TEST

START_TEST(bad_input_is_named_and_changes_nothing) {
  g_autoptr(FlipsmithContext) context = flipsmith_context_new();
  g_autoptr(FlipsmithSolver) solver = flipsmith_solver_new(context);
  assert_refused(flipsmith_solver_add_clauses(solver, LITERALS(1, 0, 2)), FAILED, "end with a 0");
  assert_refused(flipsmith_solver_add_clauses(solver, LITERALS(1, 0, INT_MIN, 0)), FAILED,
                 "at index 2, is over the limit");
  assert_refused(flipsmith_solver_add_clauses(solver, NULL, 2), USAGE, "NULL");
  assert_refused(flipsmith_solver_add_at_most(solver, LITERALS(1, 0), 1), FAILED, "no literal");
  assert_refused(flipsmith_solver_add_soft_clauses(solver, LITERALS(1, 0), NULL), USAGE, "weights");
  const uint64_t heavy[] = {INT64_MAX, INT64_MAX, INT64_MAX, UINT64_MAX};
  assert_refused(flipsmith_solver_add_soft_clauses(solver, LITERALS(1, 0, 0, 0), heavy), FAILED,
                 "all weights together");
  assert_refused(flipsmith_solver_add_soft_clauses(solver, LITERALS(0), heavy + 3), FAILED,
                 "the weight 18446744073709551615");
  assert_refused(flipsmith_solver_set_start(solver, LITERALS(2, -2)), FAILED, "both true and");
  assert_refused(flipsmith_solver_solve(solver, LITERALS(3, 0)), FAILED, "no literal");
  assert_refused(flipsmith_solver_read(solver, "none.cnf"), FAILED, "none.cnf");
  assert_refused(flipsmith_solver_set(solver, "cutof", "1"), USAGE, "did you mean 'cutoff'");
  assert_refused(flipsmith_solver_set(solver, "maxsat", "perhaps"), USAGE, "--maxsat: ");
  ck_assert_uint_eq(flipsmith_solver_variables(solver), 0);
  ck_assert_uint_eq(flipsmith_solver_constraints(solver), 0);

  assert_ok(flipsmith_solver_set(solver, "maxsat", "true"));
  assert_refused(flipsmith_solver_solve(solver, LITERALS(1)), USAGE, "with assumptions");
  assert_ok(flipsmith_solver_set(solver, "maxsat", "false"));
  assert_ok(flipsmith_solver_solve(solver, LITERALS(1)));
  ck_assert_str_eq(flipsmith_context_error(context), "");
}
END_TEST

// The library calls these one at a time, so they need no lock.
typedef struct {
  uint64_t cost, improvements;
} Watch;

static void note_cost(void *data, uint64_t cost) {
  Watch *watch = data;
  ck_assert_uint_lt(cost, watch->cost);
  *watch = (Watch){cost, watch->improvements + 1};
}

static int has_improved(void *watch) {
  return ((Watch *)watch)->improvements > 1;
}

START_TEST(a_stop_keeps_the_best_assignment) {
  enum { SIZE = 200, CLAUSES = 2000 };
  int literals[CLAUSES][4] = {0};
  Random random = random_new(1);
  for (size_t i = 0; i < 3 * CLAUSES; i++)
    literals[i / 3][i % 3] = draw_literal(&random, SIZE);
  g_autoptr(FlipsmithContext) context = flipsmith_context_new();
  for (int one_run = 0; one_run < 2; one_run++) {
    g_autoptr(FlipsmithSolver) solver = flipsmith_solver_new(context);
    assert_ok(flipsmith_solver_add_clauses(solver, (const int *)literals, 4 * CLAUSES));
    assert_ok(flipsmith_solver_set(solver, "maxsat", "true"));
    assert_ok(flipsmith_solver_set(solver, "one-run", one_run ? "true" : NULL));
    Watch watch = {.cost = UINT64_MAX};
    flipsmith_context_on_stop(context, has_improved, &watch);
    flipsmith_solver_on_improvement(solver, note_cost, &watch);
    assert_ok(flipsmith_solver_solve(solver, NULL, 0));
    const int *model = flipsmith_solver_model(solver);
    uint64_t broken = 0;
    for (size_t clause = 0; clause < CLAUSES; clause++) {
      const int *own = literals[clause];
      broken += model[abs(own[0]) - 1] != own[0] && model[abs(own[1]) - 1] != own[1] &&
                model[abs(own[2]) - 1] != own[2];
    }
    ck_assert_uint_eq(broken, watch.cost);
    ck_assert_uint_eq(broken, flipsmith_solver_cost(solver));
    ck_assert_int_eq(flipsmith_solver_answer(solver), FLIPSMITH_ANSWER_UNKNOWN);

    // The next search goes on from there.
    flipsmith_context_on_stop(context, NULL, NULL);
    flipsmith_solver_on_improvement(solver, NULL, NULL);
    assert_ok(flipsmith_solver_set(solver, "cutoff", "1"));
    assert_ok(flipsmith_solver_solve(solver, NULL, 0));
    ck_assert_uint_le(flipsmith_solver_cost(solver), broken);
  }
}
END_TEST

TEST_MAIN("solver", a_growing_formula_of_all_kinds_agrees_with_brute_force,
          files_and_clauses_add_up, a_stored_start_yields_to_one_that_is_set,
          bad_input_is_named_and_changes_nothing, a_stop_keeps_the_best_assignment)
