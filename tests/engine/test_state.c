// Both state layouts against a naive recomputation, after every flip.
#include "engine/rig.h"
#include "engine/run/problem.h"

#define EVERYTHING                                                                                 \
  "(Best WFF (+ NegGain PosGain NetGain WeightedNegGain WeightedPosGain WeightedNetGain NegGain2 " \
  "PosGain2 FlipCount Promising Changed) Age)"
// Without the second level, so that binary clauses can be kept as pairs.
#define FIRST_LEVEL                                                                                \
  "(Best WFF (+ NegGain PosGain WeightedNegGain WeightedPosGain WeightedNetGain Promising "        \
  "Changed) Age)"
#define WALK "(If (rand 0.7) (RandomVar BC0) (If (rand 0.7) (RandomVar WFF) Nothing))"

// Between them they reach each level of upkeep, and each way to store and update weights.
static const char *const heuristics[] = {
    "(If (rand 0.8) " WALK " (Best WFF (+ NegGain NegGain2 PosGain2) Age))",
    "(If (rand 0.8) " WALK " (Best WFF (+ NegGain PosGain NetGain) Age))",
    "(If (rand 0.8) " WALK " " EVERYTHING ")",
    "(Reweight (Additive 4 6) (If (rand 0.8) " WALK " (Best WFF (+ WeightedNetGain 0) Age)))",
    "(Reweight (Halving 9 2) (If (rand 0.8) " WALK " " EVERYTHING "))",
    "(If (rand 0.8) (Reweight (Halving 9 16) " WALK ") " EVERYTHING ")",
    "(If (rand 0.8) (Reweight (Probabilistic 0.2 5) " WALK ") " EVERYTHING ")",
    "(If (rand 0.8) (Reweight (Additive 30 1024) " WALK ") " EVERYTHING ")",
    "(If (rand 0.8) (Reweight (Multiplicative 3.7 0.6 0.3) " WALK ") " EVERYTHING ")",
    "(If (rand 0.5) (Reweight (Multiplicative 1.3 0.8 0.1) " WALK ") "
    "(Reweight (Halving 5 4) (If (rand 0.8) " WALK " " EVERYTHING ")))",
    "(If (rand 0.8) " WALK " (Best WFF (+ NegGain 0) Age))",
    "(If (rand 0.5) " WALK " (OlderVar (saps 2 0.5 0.5 0 -0.7) (Best WFF (+ NegGain 0) Age)))",
    "(Reweight (Halving 4 6) (If (rand 0.8) " WALK " (Best WFF (+ WeightedNegGain 0) Age)))",
    "(If (rand 0.8) (Reweight (WeightTransfer 1 0.1 0.2 0 0.1) " WALK ") " FIRST_LEVEL ")",
    "(If (rand 0.8) (Reweight (Forgetting 2 0.3 0.7) " WALK ") " FIRST_LEVEL ")",
    "(If (rand 0.4) (Reweight (Multiplicative 3.7 0.6 0.3) " WALK ") (If (rand 0.5) "
    "(Reweight (WeightTransfer 0.5 0.1 0.2 1 0.1) " WALK ") "
    "(Reweight (Probabilistic 0.5 9) " FIRST_LEVEL ")))",
    "(If (rand 0.7) " WALK " (OlderVar greedy (AnyBest WFF NegGain)))",
    "(If (rand 0.7) " WALK " (OlderVar gwsat (Best WFF (+ NetGain 0) Age)))",
    "(Reweight (Additive 4 6) (OlderVar flip-once (If (rand 0.5) " WALK " (AnyBest WFF NetGain))))",
};

// Each variable is in one bucket, and those in a bucket are alike.
static bool buckets_are_right(const Buckets *buckets, Model *model) {
  uint64_t seen = 0;
  bool right = true;
  for (uint32_t i = 0; i < buckets->filled_count; i++) {
    const Bucket *bucket = &buckets->all[buckets->filled[i]];
    const uint32_t first = bucket->members[0];
    right &= bucket->size > 0;
    for (uint32_t j = 0; j < bucket->size; j++) {
      const uint32_t variable = bucket->members[j];
      right &=
          (seen >> variable & 1) == 0 && buckets_find(buckets, variable) == bucket &&
          model_column(model, buckets->gain, variable) == model_column(model, buckets->gain, first);
      right &= buckets->histories == 1 || (!model->flips[variable] == !model->flips[first] &&
                                           model->flips[variable] % 2 == model->flips[first] % 2);
      seen |= UINT64_C(1) << variable;
    }
  }
  return right && seen == (UINT64_C(1) << model->clauses->variables) - 1;
}

static bool pool_is_right(const Pool *pool, PoolKind kind, int32_t limit, Model *model) {
  uint32_t size = 0;
  bool right = true;
  for (uint32_t variable = 0; variable < model->clauses->variables; variable++) {
    const bool belongs = kind == POOL_IMPROVING
                             ? model_net(model, variable, true) < limit
                             : kind == POOL_ALL || model_column(model, COLUMN_POS, variable) > 0;
    const uint32_t place = pool->places[variable];
    right &= belongs ? place > 0 && pool->members[place - 1] == variable : place == 0;
    size += belongs;
  }
  return right && size == pool->size;
}

static void check_lane(Rig *rig, uint32_t lane) {
  const Machine *m = rig->m;
  Model *model = &rig->models[lane];
  ck_assert_uint_eq(m->level.uint_at[lane] + model->clauses->empty,
                    formula_count_broken(problem_formula(rig->problem), model->values));
  bool right = true;
  for (uint32_t clause = 0; clause < model->clauses->count; clause++) {
    right &= layout_weight(m, &m->runs[lane], clause) == model->weights[clause];
    right &= layout_is_broken(m, &m->runs[lane], clause) == (model_true_count(model, clause) == 0);
  }
  const uint32_t *broken = layout_broken(rig->m, &m->runs[lane]);
  bool listed[RIG_CLAUSES] = {false};
  for (uint32_t i = 0; i < m->level.uint_at[lane]; i++) {
    right &= model_true_count(model, broken[i]) == 0 && !listed[broken[i]];
    listed[broken[i]] = true;
  }
  for (uint32_t variable = 0; variable < model->clauses->variables; variable++) {
    const Column *row = m->set.members[variable].row;
    right &= row[COLUMN_LITERAL].uint_at[lane] == 2 * variable + model->values[variable];
    right &= row[COLUMN_STAMP].uint_at[lane] == model->stamps[variable];
    EACH_BIT (column, m->program.columns & ~COLUMN_BIT(STAMP)) {
      if (row[column].float_at[lane] != model_column(model, column, variable))
        ck_abort_msg("step %u, variable %u, column %u: %g, not %g", model->step, variable, column,
                     row[column].float_at[lane], model_column(model, column, variable));
    }
  }
  EACH_BIT (gain, layout_is_lists(m) ? m->program.bucket_gains : 0) {
    right &= buckets_are_right(buckets_by(&m->runs[lane], gain), model);
  }
  EACH_BIT (kind, m->program.pools) {
    right &= pool_is_right(&m->runs[lane].pools[kind], kind, m->program.improving_below, model);
  }
  ck_assert_msg(right, "wrong state at step %u", model->step);
}

static void check_run(const Expr *heuristic, Problem *problem, Layout layout) {
  g_autoptr(Rig) rig = rig_new(heuristic, problem, layout);
  for (uint32_t step = 0; step < 60; step++) {
    rig_choose(rig);
    set_all_vars(rig->m, (Instruction){.columns = rig->program->columns});
    check_lane(rig, 0);
    check_lane(rig, RIG_LANES - 1);
    rig_act(rig);
  }
}

// So many `percent` of the clauses are parity clauses.
static void check_layout(Layout layout, uint32_t percent) {
  Random random = random_new(layout);
  // The last has occurrence lists so long that donors are sought in groups.
  const uint32_t sizes[][3] = {{3, 20, 30}, {12, 64, 30}, {30, 130, 0}, {40, 600, 10}, {5, 400, 0}};
  for (size_t i = 0; i < G_N_ELEMENTS(heuristics); i++) {
    g_autoptr(Expr) heuristic = heuristic_from_text(heuristics[i]);
    for (size_t s = 0; s < G_N_ELEMENTS(sizes); s++) {
      g_autoptr(Problem) problem = sample_mixed_problem(
          &random, sizes[s][0], sizes[s][1], sizes[s][2], MIN(sizes[s][1] * percent / 100, 130));
      check_run(heuristic, problem, layout);
    }
  }
}

START_TEST(bitsets_match_a_recomputation) {
  check_layout(LAYOUT_BITS, 0);
}
END_TEST

START_TEST(lists_match_a_recomputation) {
  check_layout(LAYOUT_LISTS, 0);
}
END_TEST

START_TEST(parity_clauses_match_a_recomputation) {
  check_layout(LAYOUT_LISTS, 100);
  check_layout(LAYOUT_LISTS, 10);
}
END_TEST

START_TEST(pairs_match_a_recomputation) {
  Random random = random_new(2);
  for (size_t i = 0; i < G_N_ELEMENTS(heuristics); i++) {
    g_autoptr(Expr) heuristic = heuristic_from_text(heuristics[i]);
    for (uint32_t parity = 0; parity <= 5; parity += 5) {
      g_autoptr(Problem) problem = sample_binary_problem(&random, 18, 180, parity);
      check_run(heuristic, problem, LAYOUT_LISTS);
    }
  }
}
END_TEST

static Problem *problem_with_occurrences(int count) {
  g_autoptr(GString) text = g_string_new("-1 0");
  for (int i = 0; i < count; i++)
    g_string_append(text, " 1 0");
  return problem_from_text(2, text->str);
}

START_TEST(many_occurrences_do_not_overflow) {
  g_autoptr(Problem) problem = problem_with_occurrences(BITS_MAX_OCCURRENCES);
  g_autoptr(Problem) too_many = problem_with_occurrences(BITS_MAX_OCCURRENCES + 1);
  ck_assert(plan_fits_bits(problem) && !plan_fits_bits(too_many));
  g_autoptr(Expr) heuristic =
      heuristic_from_text("(Reweight (Additive 1000 1024) (IfVarCond < WeightedNetGain -1e9 (Best "
                          "WFF Age Age) Nothing))");
  for (Layout layout = LAYOUT_BITS; layout <= LAYOUT_LISTS; layout++) {
    g_autoptr(Rig) rig = rig_new(heuristic, problem, layout);
    for (uint32_t step = 0; step < 70; step++) {
      rig_choose(rig);
      rig_act(rig);
    }
    rig_choose(rig);
    set_all_vars(rig->m, (Instruction){.columns = rig->program->columns});
    for (uint32_t lane = 0; lane < RIG_LANES; lane++)
      check_lane(rig, lane);
  }
}
END_TEST

// Lane 1 repeats the run of lane 0, but as if it had been going for a thousand million steps.
START_TEST(forgetting_an_epoch_keeps_ages_and_flips) {
  Random random = random_new(3);
  g_autoptr(Problem) problem = sample_problem(&random, 10, 200, 10);
  g_autoptr(Expr) heuristic =
      heuristic_from_text("(If (rand 0.3) (RandomVar WFF) (IfTabu 4 novelty (Best WFF Age Age)))");
  g_autoptr(Rig) rig = rig_new(heuristic, problem, LAYOUT_LISTS);
  Machine *m = rig->m;
  m->runs[1].task = m->runs[0].task;
  run_start(m, 1);
  m->step.int_at[1] = 2 * STEP_EPOCH - 100;
  m->runs[1].forgotten_steps = UINT32_MAX;
  const uint64_t before = run_flips(m, 1);
  for (uint32_t step = 0; step < 300; step++) {
    if (step_check(m) == 2)
      run_forget_epoch(m, 1);
    step_begin(m);
    interpret(m);
    ck_assert_int_eq(rig_choice(rig, 0), rig_choice(rig, 1));
    step_end(m);
  }
  ck_assert_int_lt(m->step.int_at[1], STEP_EPOCH + 300);
  ck_assert_uint_eq(run_flips(m, 1), before + 300);
}
END_TEST

TEST_MAIN("state", bitsets_match_a_recomputation, lists_match_a_recomputation,
          parity_clauses_match_a_recomputation, pairs_match_a_recomputation,
          many_occurrences_do_not_overflow, forgetting_an_epoch_keeps_ages_and_flips)
