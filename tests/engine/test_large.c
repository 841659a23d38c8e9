// What only larger formulas and longer runs reach: deep trees, first assignments and restarts.
#include "engine/rig.h"

typedef struct {
  Program *program;
  Pages pages;
  Machine *m;
} Single;

static Single single_start(const char *text, Problem *problem, Layout layout) {
  g_autoptr(Expr) heuristic = heuristic_from_text(text);
  Single single = {program_new(heuristic, layout), {0}, NULL};
  if (layout == LAYOUT_BITS)
    problem_prepare_bits(problem);
  const Shape shape = plan_shape(single.program, problem);
  single.pages = pages_new(machine_size(single.program, shape));
  single.m = machine_place(single.pages.start, single.program, shape);
  loop_use_lanes(single.m, 1);
  single.m->runs[0].task = (Task){problem_clauses(problem), 7, .cutoff = UINT64_MAX};
  run_start(single.m, 0);
  return single;
}

static void single_clear(Single *single) {
  pages_free(single->pages);
  program_free(single->program);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Single, single_clear)

static void single_choose(Machine *m) {
  ck_assert(step_check(m) == 0);
  step_begin(m);
  interpret(m);
}

START_TEST(trees_agree_with_a_scan) {
  static const char *const rankings[][4] = {
      {"Best", "WFF", "NetGain", "1"},
      {"SecondBest", "WFF", "NegGain", "1"},
      {"Best", "WFF", "PosGain", "-1"},
      {"Best", "PromisingVars", "WeightedNetGain", "1"},
      {"SecondBest", "(Where < WeightedNetGain -0.5 BrokenVars)", "WeightedNetGain", "1"},
      {"Best", "(Where == Changed 1 (Where < WeightedNetGain 0 WFF))", "WeightedNetGain", "1"}};
  Random random = random_new(1);
  g_autoptr(Problem) problem = sample_problem(&random, 700, 5000, 0);
  for (size_t i = 0; i < G_N_ELEMENTS(rankings); i++) {
    const char *const *r = rankings[i];
    // The factor hides the key from the compiler, so the second choice scans rows. It lands in
    // pick 1.
    g_autofree char *text = g_strdup_printf(
        "(Reweight (Multiplicative 1.5 0.8 0.2) (IfVarCompare <= (* 0 (+ Age %s)) (%s %s %s Age) "
        "(%s %s (* %s %s) Age)))",
        r[2], r[0], r[1], r[2], r[0], r[1], r[3], r[2]);
    g_auto(Single) single = single_start(text, problem, LAYOUT_LISTS);
    Machine *m = single.m;
    ck_assert_uint_eq(single.program->tree_count, 1);
    const Ranking ranking = single.program->rankings[0];
    uint32_t deep = 0;
    for (uint32_t step = 0; step < 600; step++) {
      single_choose(m);
      const Column *fast = machine_pick(m, 0);
      const Column *slow = machine_pick(m, 1);
      ck_assert((fast->int_at[0] < 0) == (slow->int_at[0] < 0));
      ck_assert(fast->int_at[0] < 0 ||
                (fast[ranking.key].float_at[0] == slow[ranking.key].float_at[0] &&
                 fast[COLUMN_STAMP].int_at[0] == slow[COLUMN_STAMP].int_at[0]));
      deep += m->runs[0].pools[ranking.pool].size > TREE_FAN * TREE_FAN;
      step_end(m);
    }
    ck_assert_uint_gt(deep, 20);
  }
}
END_TEST

static uint32_t count_true(const Machine *m, uint32_t first, uint32_t end) {
  uint32_t count = 0;
  for (uint32_t variable = first; variable < end; variable++)
    count += m->runs[0].stamps[variable] & 1;
  return count;
}

START_TEST(a_heuristic_states_its_first_assignment) {
  // Variable 1 is more often positive, 2 more often negative, and the other 1,000 are neither.
  g_autoptr(Problem) problem = problem_from_text(1002, "1 -2 0 1 0 -1 0");
  g_auto(Single) leaning = single_start("(StartWith 0.2 1 walksat)", problem, LAYOUT_LISTS);
  ck_assert(count_true(leaning.m, 0, 1) == 1 && count_true(leaning.m, 1, 2) == 0);
  ck_assert_double_eq_tol(count_true(leaning.m, 2, 1002), 200, 50);
  g_auto(Single) first = single_start(
      "(If (rand 0) (StartWith 1 0 walksat) (StartWith 0 0 walksat))", problem, LAYOUT_BITS);
  ck_assert_uint_eq(count_true(first.m, 0, 1002), 1002);
}
END_TEST

// Returns how many variables are true after it.
static uint32_t single_step(Machine *m) {
  single_choose(m);
  step_end(m);
  return count_true(m, 0, m->shape.variables);
}

static uint32_t total_weight(const Machine *m) {
  return layout_weight(m, m->runs, 0) + layout_weight(m, m->runs, 1);
}

// The heuristic makes variables true, and raises weights. The level never falls below the start's.
START_TEST(restarts_come_ever_later_and_return_to_the_start) {
  g_autoptr(Problem) problem = problem_from_text(40, "1 0 -1 0");
  for (Layout layout = LAYOUT_BITS; layout <= LAYOUT_LISTS; layout++) {
    g_auto(Single) single =
        single_start("(StartWith 0 0 (RestartAfter 5 2 1 (Reweight (Additive 999 999) "
                     "(Best (Where == Moved 0 WFF) WeightedNetGain Age))))",
                     problem, layout);
    Machine *m = single.m;
    for (uint32_t patience = 5; patience <= 20; patience *= 2) {
      uint32_t peak = 0;
      while (single_step(m) == peak + 1)
        ck_assert_uint_eq(total_weight(m), 2 + ++peak);
      // A restart may take one more step, which is the heuristic's, to find that it is done.
      ck_assert(peak == patience || peak == patience + 1);
      ck_assert_uint_eq(total_weight(m), 2);
      for (uint32_t left = peak - 1; left-- > 0;)
        ck_assert_uint_eq(single_step(m), left);
    }
  }
}
END_TEST

TEST_MAIN("large", trees_agree_with_a_scan, a_heuristic_states_its_first_assignment,
          restarts_come_ever_later_and_return_to_the_start)
