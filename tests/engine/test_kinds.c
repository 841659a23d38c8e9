// Cardinality constraints and soft clauses in the list layout, against their definitions after
// every step. Only the dynamic weights and the price are taken from the kernel.
#define SHORT_POOL 4 // So that small formulas reach the trees.

#include "engine/kernel/simd/scalar.h"

#include "dimacs/bytes.h"
#include "engine/compile/compile.h"
#include "engine/kernel/loop.h"
#include "engine/run/search.h"
#include "engine/samples.h"
#include "support/constraints.h"
#include "support/support.h"

#include <math.h>

#define WALK "(If (rand 0.6) (RandomVar BC0) (OrElse (RandomVar (SoftVars 3)) (RandomVar WFF)))"
#define IMPROVING "(Where < WeightedNetGain 0 BrokenVars)"
#define GREEDY "(OrElse (Best " IMPROVING " WeightedNetGain Age) " WALK ")"
#define EITHER "(If (rand 0.7) " WALK " " GREEDY ")"

static const char *const heuristics[] = {
    WALK,
    "(If (rand 0.7) " WALK " (OlderVar greedy (AnyBest WFF NetGain)))",
    "(If (rand 0.7) " WALK " (Best BrokenVars (+ PosGain2 Changed) Age))",
    "(Reweight (RaiseHard 3 0.2) " EITHER ")",
    "(Reweight (RaiseSoft 2 10 4 0.5 0.2) " EITHER ")",
    "(RestartAfter 9 1 1 (Decimate (Reweight (RaisePrice 2 3 0.1 40) " EITHER ")))",
    "(If (rand 0.5) (Reweight (RaisePrice 1 1 0 1000) " EITHER ") "
    "(Reweight (Multiplicative 2 0.6 0.3) " EITHER "))",
    "(Reweight (WeightTransfer 1 0.1 0.2 0 0.1) " EITHER ")",
    "(Reweight (Halving 4 9) (If (rand 0.7) " WALK " (Best OldestBC WeightedNetGain Age)))",
};

// By how many true literals the constraint falls short.
static int32_t shortfall(const Clauses *clauses, uint32_t clause, const uint8_t *values) {
  int32_t count = 0;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
    count += values[clauses->literals[i] / 2] != clauses->literals[i] % 2;
  if (clauses_kind(clauses, clause) == CONSTRAINT_PARITY)
    return count % 2 == 0;
  return MAX((int32_t)clauses_bound(clauses, clause) - count, 0);
}

typedef struct {
  double all, hard, weighted, cost;
} Gains;

// What the flip adds to the shortfalls, or with `sign` at -1 takes from them.
static Gains gains_by_definition(const Machine *m, uint8_t *values, uint32_t variable, int sign) {
  const Run *run = &m->runs[0];
  const Clauses *clauses = run->task.clauses;
  Gains gains = {0};
  for (uint32_t clause = 0; clause < clauses->count; clause++) {
    const int32_t before = shortfall(clauses, clause, values);
    values[variable] ^= 1;
    const double change = MAX(sign * (shortfall(clauses, clause, values) - before), 0);
    values[variable] ^= 1;
    const bool soft = clauses_kind(clauses, clause) == CONSTRAINT_SOFT;
    const double given = soft ? (double)clauses_weight(clauses, clause) : 0;
    gains.all += change;
    gains.hard += soft ? 0 : change;
    gains.cost += change * given / clauses->mean_weight;
    gains.weighted += change * (layout_weight(m, run, clause) + run->soft.price * given);
  }
  return gains;
}

static bool is_near(double found, double expected) {
  return fabs(found - expected) <= 1e-5 * fabs(expected);
}

static bool variable_is_right(const Machine *m, uint8_t *values, uint32_t variable) {
  const Run *run = &m->runs[0];
  const Column *row = m->set.members[variable].row;
  const Gains breaks = gains_by_definition(m, values, variable, 1);
  const Gains makes = gains_by_definition(m, values, variable, -1);
  const double net = breaks.weighted - makes.weighted;
  bool right = row[COLUMN_NEG].float_at[0] == breaks.all &&
               row[COLUMN_POS].float_at[0] == makes.all &&
               row[COLUMN_SCRATCH].float_at[0] == breaks.hard - makes.hard &&
               is_near(row[COLUMN_SCRATCH + 1].float_at[0], breaks.cost);
  if (machine_has_weights(m))
    right &= is_near(row[COLUMN_WEIGHTED_NEG].float_at[0] * m->weight_unit, breaks.weighted) &&
             is_near(row[COLUMN_WEIGHTED_POS].float_at[0] * m->weight_unit, makes.weighted);
  if (pool_is_kept(m, POOL_IMPROVING) && (net == 0 ? run->soft.price == 0 : fabs(net) > 1e-6))
    right &= (run->pools[POOL_IMPROVING].places[variable] != 0) == (net < 0);
  if (pool_is_kept(m, POOL_BROKEN))
    right &= (run->pools[POOL_BROKEN].places[variable] != 0) == (makes.all > 0);
  return right;
}

// The level counts the broken hard constraints, or if there are none the soft clauses.
static bool focus_is_right(Machine *m, const uint8_t *values) {
  const Run *run = &m->runs[0];
  const Clauses *clauses = run->task.clauses;
  uint32_t broken[2] = {0, 0};
  for (uint32_t clause = 0; clause < clauses->count; clause++)
    broken[clause >= clauses->firsts[CONSTRAINT_SOFT]] += shortfall(clauses, clause, values) > 0;
  bool right = m->level.uint_at[0] == broken[broken[0] == 0];
  for (uint32_t i = 0; right && i < m->level.uint_at[0]; i++) {
    const uint32_t clause = layout_broken(m, run)[i];
    right = shortfall(clauses, clause, values) > 0 &&
            (clause >= clauses->firsts[CONSTRAINT_SOFT]) == (broken[0] == 0);
  }
  return right;
}

static bool waiting_is_right(Machine *m) {
  const Run *run = &m->runs[0];
  const Clauses *clauses = run->task.clauses;
  const Waiting *waiting = &run->soft.waiting;
  const Scheme *scheme = waiting->scheme;
  bool right = true;
  for (ClauseRange range = soft_broken(run); scheme != NULL && range.next < range.end;
       range.next++) {
    const double given = (double)clauses_weight(clauses, *range.next);
    const double base = scheme->scale > 0 ? scheme->scale * given / clauses->mean_weight : given;
    bool listed = false;
    for (uint32_t i = 0; i < waiting->count; i++)
      listed |= waiting->clauses[i] == *range.next;
    right &= listed || weight_of(run, *range.next) > m->weight_unit * (base + scheme->limit) - 1e-3;
  }
  return right;
}

static void check_run(const Expr *heuristic, Formula *formula, uint64_t key) {
  g_autoptr(Problem) problem = problem_new(formula);
  const Clauses *clauses = problem_clauses(problem);
  g_autoptr(Program) program = program_new(heuristic, LAYOUT_LISTS);
  program->widest_set = UINT32_MAX;
  program->keeps_makes = true;
  program->row_width = MAX(program->row_width, COLUMN_SCRATCH + 2);
  const Pages pages = pages_new(machine_size(program, shape_for(clauses)));
  Machine *m = machine_place(pages.start, program, shape_for(clauses));
  loop_use_lanes(m, 1);
  m->runs[0].task = (Task){clauses, key, .cutoff = UINT64_MAX};
  run_start(m, 0);
  g_autofree uint8_t *values = g_malloc(clauses->variables);
  for (uint32_t step = 0; step < 50 && step_check(m) == 0; step++) {
    for (uint32_t variable = 0; variable < clauses->variables; variable++)
      values[variable] = m->runs[0].stamps[variable] & 1;
    bool right = focus_is_right(m, values) && waiting_is_right(m) &&
                 clauses_outer_cost(clauses, run_cost(m, 0)) == formula_cost(formula, values);
    const Columns weighted = machine_has_weights(m) ? WEIGHTED_COLUMNS : 0;
    set_all_vars(m, (Instruction){.columns = GAIN_COLUMNS | weighted});
    score_hard_net(m, (Instruction){.out = COLUMN_SCRATCH});
    score_cost_neg(m, (Instruction){.out = COLUMN_SCRATCH + 1});
    for (uint32_t variable = 0; variable < clauses->variables; variable++)
      right &= variable_is_right(m, values, variable);
    if (!right)
      ck_abort_msg("wrong state at step %u of run %" G_GUINT64_FORMAT, step, key);
    step_begin(m);
    interpret(m);
    step_end(m);
  }
  pages_free(pages);
}

START_TEST(the_state_matches_a_recomputation) {
  Random random = random_new(1);
  for (size_t i = 0; i < G_N_ELEMENTS(heuristics); i++) {
    g_autoptr(Expr) heuristic = heuristic_from_text(heuristics[i]);
    for (uint32_t trial = 0; trial < 36; trial++) {
      const Mix mix = {.variables = 4 + trial / 2,
                       .clauses = trial % 6 == 5 ? 9 * trial : trial / 2,
                       .longest_clause = trial % 6 == 5 ? 2 : 4,
                       .cardinalities = trial % 3 == 0 ? 0 : 1 + trial / 6,
                       .parities = trial % 5 == 0 ? 2 : 0,
                       .soft_clauses = trial % 4 == 1 ? 0 : 5 + trial,
                       .heaviest = 20,
                       .repeats = trial % 2 == 0};
      g_autoptr(Formula) formula = support_mix(&mix, &random);
      check_run(heuristic, formula, 100 * i + trial);
    }
  }
}
END_TEST

// Propagation alone meets constraints whose literals all have one sign, and the soft units then
// leave nothing to spare.
START_TEST(decimation_finds_a_minimal_cover) {
  enum { SETS = 30, ELEMENTS = 40 };
  Random random = random_new(2);
  Constraints constraints = {0};
  for (uint32_t element = 0; element < ELEMENTS; element++) {
    for (uint32_t i = 0, first = random_below(&random, SETS); i < 5; i++)
      constraints_add(&constraints, 2 * ((first + 7 * i) % SETS));
    constraints_end_cardinality(&constraints, 1 + element % 2, false);
  }
  for (uint32_t set = 0; set < SETS; set++) {
    constraints_add(&constraints, 2 * set + 1);
    constraints_end_soft(&constraints, 1 + set);
  }
  g_autoptr(Formula) formula = constraints_finish(&constraints, "cover", SETS);
  g_autoptr(Problem) problem = problem_new(formula);
  g_autoptr(Expr) heuristic = heuristic_from_text("(Decimate Nothing)");
  g_autoptr(Search) search = search_new(1, NULL);
  for (uint64_t seed = 0; seed < 20; seed++) {
    uint8_t values[SETS];
    RunResult result;
    Job job = {heuristic,          &problem,        1, .runs = 1, .seed = seed, .cutoff = 1,
               .results = &result, .values = values};
    search_run(search, &job, 1, NULL);
    ck_assert(result.lowest == 0 && result.cost == formula_cost(formula, values));
    for (uint32_t set = 0; set < SETS; set++) {
      values[set] ^= 1;
      ck_assert(values[set] == 1 || formula_count_broken(formula, values) > 0);
      values[set] ^= 1;
    }
  }
}
END_TEST

// Every run starts with all false, which costs 2 + 6 + 4 and is feasible. The mean weight is 5.
static const char *const EXAMPLE = "h -1 -2 0 h -3 4 0 2 1 0 6 2 0 4 3 2 0 8 -2 0";

static const struct {
  const char *heuristic;
  uint32_t steps;
  int32_t variable; // That the last step chooses, or 0 for none.
} examples[] = {
    {"(Best WFF CostPosGain Age)", 1, 2},
    {"(Best (SoftVars 9) CostPosGain Age)", 1, 2},
    {"(Best WFF CostNetGain Age)", 1, 3},
    {"(Best (Where == CostNegGain 1.6 WFF) Age Age)", 1, 2},
    {"(Best (Where == HardNegGain 1 WFF) Age Age)", 1, 3},
    {"(Best (Where > HardPosGain 0 WFF) Age Age)", 1, 0},
    {"(Best (Where == PosGain 0 SoftBC) Age Age)", 1, 0},
    {"(If (Compare == WeightSpread 4) (Best WFF PosGain Age) Nothing)", 1, 2},
    {"(If (Compare == HardCount 2) (Best WFF PosGain Age) Nothing)", 1, 2},
    // Flipping 3 breaks a hard clause, which is then the only one in focus.
    {"(If (Compare == CostExcess -0.8) (Best BC0 Age Age) (Best WFF (- 0 HardNegGain) Age))", 2, 4},
    {"(If (Compare == HardBrokenCount 1) (Best BC0 Age Age) (Best WFF (- 0 HardNegGain) Age))", 2,
     4},
    // The price becomes 1.5 * 10, so the clause of 1 weighs 1 + 15 * 2 / 5.
    {"(Reweight (RaisePrice 1 10 0.5 99) (Best (Where == WeightedPosGain 7 WFF) Age Age))", 2, 1},
    // Its base is 10 * 2 / 5. It is raised to that, and then gains 3 only once.
    {"(If (Compare < Step 5) (Reweight (RaiseSoft 3 10 1 1 0) Nothing) "
     "(Best (Where == WeightedPosGain 7 WFF) Age Age))",
     5, 1},
};

START_TEST(weighted_examples_hold) {
  g_autoptr(Formula) formula = dimacs_read_bytes("f", EXAMPLE, strlen(EXAMPLE), NULL, NULL);
  formula_set_start(formula, (uint8_t[4]){0});
  g_autoptr(Problem) problem = problem_new(formula);
  g_autoptr(Search) search = search_new(1, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
    g_autoptr(Expr) heuristic = heuristic_from_text(examples[i].heuristic);
    uint32_t trace[8] = {0};
    RunResult result;
    Job job = {heuristic,          &problem,      1, .runs = 1, .cutoff = examples[i].steps,
               .results = &result, .trace = trace};
    search_run(search, &job, 1, NULL);
    const int32_t chosen = (int32_t)trace[examples[i].steps];
    ck_assert_msg(chosen == examples[i].variable, "chose %d: %s", chosen, examples[i].heuristic);
  }
}
END_TEST

TEST_MAIN("kinds", weighted_examples_hold, the_state_matches_a_recomputation,
          decimation_finds_a_minimal_cover)
