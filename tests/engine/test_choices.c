// Each primitive chooses what its definition says, and as often.
#include "engine/oracle.h"

#include "lang/print.h"
#include "lang/traits.h"

// Returns how many of the choices were forced, which leaves the kernel no room for error.
static uint32_t check_choices(const Expr *heuristic, Problem *problem, Layout layout) {
  g_autoptr(Rig) rig = rig_new(heuristic, problem, layout);
  uint32_t forced = 0;
  for (uint32_t step = 0; step < 30; step++) {
    rig_choose(rig);
    for (uint32_t lane = 0; lane < RIG_LANES; lane += 2) {
      Oracle oracle = {rig->m, lane, &rig->models[lane], false};
      const Variables possible = oracle_choice(&oracle, heuristic);
      const int32_t chosen = rig_choice(rig, lane);
      if (!oracle.unsure && (possible & ONLY(chosen < 0 ? NONE : chosen)) == 0)
        ck_abort_msg("layout %d chose %d at step %u: %s", layout, chosen, step + 1,
                     print_line(heuristic));
      forced += !oracle.unsure && (possible & (possible - 1)) == 0;
    }
    rig_act(rig);
  }
  return forced;
}

START_TEST(random_expressions_follow_the_definitions) {
  Random random = random_new(1);
  g_autoptr(GPtrArray) heuristics = sample_heuristics(&random, 600, 12);
  uint32_t forced = 0;
  for (guint i = 0; i < heuristics->len; i++) {
    g_autoptr(Problem) problem = sample_problem(&random, 14, 80, 8);
    forced += check_choices(heuristics->pdata[i], problem, i % 2 ? LAYOUT_BITS : LAYOUT_LISTS);
  }
  ck_assert_uint_gt(forced, 10000);
}
END_TEST

START_TEST(they_do_so_on_parity_clauses_too) {
  Random random = random_new(5);
  g_autoptr(GPtrArray) heuristics = sample_heuristics(&random, 300, 12);
  uint32_t forced = 0;
  for (guint i = 0; i < heuristics->len; i++) {
    g_autoptr(Problem) problem = sample_mixed_problem(&random, 14, 50, 8, i % 2 ? 50 : 15);
    forced += check_choices(heuristics->pdata[i], problem, LAYOUT_LISTS);
  }
  ck_assert_uint_gt(forced, 5000);
}
END_TEST

START_TEST(they_do_so_on_binary_clauses_too) {
  Random random = random_new(7);
  g_autoptr(GPtrArray) heuristics = sample_heuristics(&random, 300, 8);
  uint32_t forced = 0;
  for (guint i = 0; i < heuristics->len; i++) {
    g_autoptr(Problem) problem = sample_binary_problem(&random, 14, 150, i % 2 * 3);
    forced += check_choices(heuristics->pdata[i], problem, LAYOUT_LISTS);
  }
  ck_assert_uint_gt(forced, 5000);
}
END_TEST

// Random expressions seldom have the shapes for which the compiler leaves out work.
START_TEST(shortcuts_follow_the_definitions) {
  const char *const texts[] = {
      "(If (Every 3) (RandomVar WFF) (Best WFF PosGain NegGain))",
      "(If (Every 3) (RandomVar WFF) (Best WFF PosGain NetGain))",
      "(Reweight (Additive 9 9) (If (Every 3) (RandomVar WFF) (Best WFF PosGain WeightedNetGain)))",
      "(OlderVar (OlderVar (NovSchema BC0 NegGain 1) (NovSchema BC1 NegGain 0)) "
      "(OlderVar (RNovSchema BC0 NetGain 1) (IfTabu 3 (NovSchema BC0 NegGain 0) "
      "(NovSchema BC1 NegGain 1))))",
      "(IfVarCond > PosGain 1 VarBestNetGainBC0 (IfVarCompare < NegGain VarBestNetGainBC1 "
      "(OlderVar VarBestNetGainBC0 VarBestNetGainBC1)))"};
  Random random = random_new(6);
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(Expr) heuristic = heuristic_from_text(texts[i]);
    uint32_t forced = 0;
    for (uint32_t j = 0; j < 8; j++) {
      g_autoptr(Problem) problem = sample_problem(&random, 35, 190, 3);
      forced += check_choices(heuristic, problem, j % 2 ? LAYOUT_BITS : LAYOUT_LISTS);
    }
    ck_assert_uint_gt(forced, 100);
  }
}
END_TEST

START_TEST(sums_in_one_pass_follow_the_definitions) {
  const char *const texts[] = {
      "(Best BC0 (+ NegGain (* -1.15 PosGain) (/ 3.5 Age) (* -0.01 Age)) Age)",
      "(Best (Clauses 3) (- (+ NetGain (* 2 (Tabu 3)) (* 0.4 Random)) (Log2 Age)) Age)",
      "(Best BC1 (- (+ NegGain2 Changed) (* 0.5 PosGain2)) Random)",
      "(Reweight (When > WeightedNetGain -1 (Halving 9 9)) "
      "(Best (Clauses 2) (+ (* 0.3 WeightedNetGain) FlipCount (Tabu 1)) Age))"};
  Random random = random_new(8);
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(Expr) heuristic = heuristic_from_text(texts[i]);
    g_autoptr(Programs) programs = programs_new(heuristic);
    ck_assert_uint_eq(programs->in[LAYOUT_LISTS]->sum_count, 1);
    uint32_t forced = 0;
    for (uint32_t j = 0; j < 6; j++) {
      g_autoptr(Problem) problem = j % 3 == 0   ? sample_problem(&random, 35, 190, 5)
                                   : j % 3 == 1 ? sample_binary_problem(&random, 14, 150, 3)
                                                : sample_mixed_problem(&random, 14, 50, 8, 30);
      forced += check_choices(heuristic, problem, LAYOUT_LISTS);
    }
    ck_assert_uint_gt(forced, 100);
  }
}
END_TEST

START_TEST(the_library_follows_the_definitions) {
  Random random = random_new(2);
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(Problem) problem = sample_problem(&random, 35, 170, 3);
  uint32_t forced = 0;
  for (size_t i = 0; i < library_count(library); i++) {
    // The oracle knows no soft clauses. test_kinds.c does.
    if (traits_needs(library_entry_expr(library, library_entry(library, i))) & NEEDS(SOFT_CLAUSES))
      continue;
    forced +=
        check_choices(library_entry_expr(library, library_entry(library, i)), problem, LAYOUT_BITS);
    forced += check_choices(library_entry_expr(library, library_entry(library, i)), problem,
                            LAYOUT_LISTS);
  }
  ck_assert_uint_gt(forced, 3000);
}
END_TEST

// The first reads a record whose plateau it has walked blindly, and the second steers by two radii.
START_TEST(surrogates_follow_the_definitions) {
  const char *const texts[] = {
      "(OrElse (RandomVar (Where == NetGain 0 (Where >= (SurrogateGain 3) (SurrogateRecord 3) "
      "WFF)))"
      "  gsat)",
      "(If (Compare == (SurrogateRecord 2) 0) (SecondBest WFF NetGain (SurrogateGain 99))"
      "  (Best WFF NetGain (SurrogateGain 2)))"};
  Random random = random_new(5);
  uint32_t forced[6] = {0}; // For each heuristic, in each layout and with parity clauses.
  for (uint32_t i = 0; i < 12; i++) {
    g_autoptr(Expr) heuristic = heuristic_from_text(texts[i % 2]);
    g_autoptr(Problem) problem = sample_problem(&random, 20, 110, 10);
    forced[i % 4] += check_choices(heuristic, problem, i / 2 % 2 ? LAYOUT_BITS : LAYOUT_LISTS);
    g_autoptr(Problem) mixed = sample_mixed_problem(&random, 20, 70, 10, 20);
    forced[4 + i % 2] += check_choices(heuristic, mixed, LAYOUT_LISTS);
  }
  for (size_t i = 0; i < G_N_ELEMENTS(forced); i++)
    ck_assert_uint_ge(forced[i], 6);
}
END_TEST

// All variables are false, and the first was flipped last. The broken clauses are (1 2 3), (1 4)
// and (5); NegGain is 0, 1, 3, 3, 0, 0 and PosGain is 2, 1, 1, 1, 1, 0.
#define FIXED_FORMULA "1 2 3 0 1 4 0 5 0 -2 0 -3 0 -3 0 -3 0 -4 0 -4 0 -4 0"
enum { FIXED_VARIABLES = 6, TRIALS = 4000 };

static const struct {
  const char *heuristic;
  double shares[FIXED_VARIABLES];
} distributions[] = {
    {"(RandomVar WFF)", {1, 1, 1, 1, 1, 1}},
    {"(RandomVar BrokenVars)", {1, 1, 1, 1, 1, 0}},
    {"(RandomVar BC0)", {5, 2, 2, 3, 6, 0}},
    {"(RandomVar BC2)", {5, 2, 2, 3, 6, 0}},
    {"(RandomVar BC3)", {5, 2, 2, 3, 6, 0}},
    {"(RandomVar (Clauses 8))", {2, 1, 1, 1, 1, 0}},
    {"(Best (Clauses 2) NetGain Age)", {1, 0, 0, 0, 0, 0}},
    {"(RandomVar OldestBC)", {0, 0, 0, 0, 1, 0}},
    {"(RandomVar NewestBC)", {5, 2, 2, 3, 0, 0}},
    {"(RandomVar HeaviestBC)", {5, 2, 2, 3, 6, 0}},
    {"(Best WFF NegGain Random)", {1, 0, 0, 0, 1, 1}},
    {"(Best WFF PosGain Random)", {1, 0, 0, 0, 0, 0}},
    {"(SecondBest WFF PosGain Random)", {0, 1, 1, 1, 1, 0}},
    {"(Best WFF NegGain FlipCount)", {1, 0, 0, 0, 1, 1}},
    {"(RandomVar (SomeOf 4 WFF))", {1, 1, 1, 1, 1, 1}},
    {"(RandomVar (SomeOf 2 (Where < NegGain 3 BrokenVars)))", {1, 1, 0, 0, 1, 0}},
    {"(Best (SomeOf 1 BrokenVars) NegGain Age)", {1, 1, 1, 1, 1, 0}},
    {"(Best (SomeOf 5 WFF) PosGain Random)", {20, 1, 1, 1, 1, 0}},
    {"(Best (SomeOf 5 (Where >= Age 0 WFF)) PosGain Random)", {20, 1, 1, 1, 1, 0}},
    {"(Sample (Leaders BrokenVars NegGain) PosGain)", {2, 0, 0, 0, 1, 0}},
    {"(Sample (Leaders (Where < NetGain 0 WFF) NegGain) PosGain)", {2, 0, 0, 0, 1, 0}},
    {"(Sample (Leaders WFF NegGain) PosGain)", {2, 0, 0, 0, 1, 0}},
    {"(Reweight (Additive 9 9) (AnyBest BrokenVars WeightedNegGain))", {1, 0, 0, 0, 1, 0}},
    {"(AnyBest (Where < NetGain 0 WFF) NegGain)", {1, 0, 0, 0, 1, 0}},
    {"(AnyBest WFF NegGain)", {1, 0, 0, 0, 1, 1}},
    {"(AnyBest BrokenVars NegGain)", {1, 0, 0, 0, 1, 0}},
    {"(AnyBest WFF (Is > NetGain 0))", {1, 1, 0, 0, 1, 1}},
    {"(AnyBest (Where < PosGain 2 WFF) PosGain)", {0, 1, 1, 1, 1, 0}},
    {"(Sample WFF (Table PosGain (List 2 1 3)))", {3, 1, 1, 1, 1, 2}},
    {"(Sample BrokenVars (Table PosGain (List 9 1 3)))", {3, 1, 1, 1, 1, 0}},
    {"(Sample WFF (Table NegGain (List 0 1 2)))", {0, 1, 2, 2, 0, 0}},
    {"(Sample WFF (Table (+ NegGain PosGain) (List 1 0 2)))", {2, 2, 2, 2, 0, 1}},
    {"(Sample WFF NegGain)", {0, 1, 3, 3, 0, 0}},
    {"(Sample BrokenVars (Pow 2 NegGain))", {1, 2, 8, 8, 1, 0}},
    {"(If (rand 0.3) (Best WFF NetGain Age) (RandomVar OldestBC))", {3, 0, 0, 0, 7, 0}},
    {"(OlderVar (RandomVar BrokenVars) (RandomVar BrokenVars))", {1, 6, 6, 6, 6, 0}},
    {"(NovSchema BrokenVars NetGain 0.3)", {7, 0, 0, 0, 3, 0}},
    {"(RNovSchema BrokenVars NetGain 0.3)", {4, 0, 0, 0, 6, 0}},
    {"(RNovSchema BrokenVars NetGain 0.7)", {0, 0, 0, 0, 1, 0}},
    {"(RNovSchema BrokenVars (* 2 NetGain) 0.3)", {1, 0, 0, 0, 0, 0}},
    {"(RNovSchema BrokenVars (* 2 NetGain) 0.7)", {6, 0, 0, 0, 4, 0}},
};

static void set_fixed_state(Machine *m) {
  for (uint32_t lane = 0; lane < RIG_LANES; lane++) {
    memset(m->runs[lane].stamps, 0, FIXED_VARIABLES * sizeof(uint32_t));
    m->runs[lane].stamps[0] = 2;
    m->step.int_at[lane] = 2;
    layout_start(m, lane);
  }
}

static void check_distribution(size_t index, Problem *problem, Layout layout) {
  g_autoptr(Expr) heuristic = heuristic_from_text(distributions[index].heuristic);
  g_autoptr(Rig) rig = rig_new(heuristic, problem, layout);
  set_fixed_state(rig->m);
  double counts[FIXED_VARIABLES] = {0};
  for (uint32_t trial = 0; trial < TRIALS; trial += RIG_LANES) {
    rig_choose(rig);
    for (uint32_t lane = 0; lane < RIG_LANES; lane++)
      counts[rig_choice(rig, lane)]++;
  }
  double total = 0;
  for (uint32_t i = 0; i < FIXED_VARIABLES; i++)
    total += distributions[index].shares[i];
  for (uint32_t i = 0; i < FIXED_VARIABLES; i++) {
    const double p = distributions[index].shares[i] / total;
    ck_assert_msg(fabs(counts[i] - p * TRIALS) <= 4 * sqrt(p * (1 - p) * TRIALS),
                  "%s chose variable %u %g times, not about %g", distributions[index].heuristic,
                  i + 1, counts[i], p * TRIALS);
  }
}

START_TEST(random_choices_have_the_right_odds) {
  g_autoptr(Problem) problem = problem_from_text(FIXED_VARIABLES, FIXED_FORMULA);
  for (size_t i = 0; i < G_N_ELEMENTS(distributions); i++) {
    check_distribution(i, problem, LAYOUT_BITS);
    check_distribution(i, problem, LAYOUT_LISTS);
  }
}
END_TEST

START_TEST(drawn_clauses_differ_while_there_are_enough) {
  Random random = random_new(3);
  g_autoptr(Problem) problem = sample_problem(&random, 30, 120, 0);
  g_autoptr(Expr) heuristic = heuristic_from_text("(Best (Clauses 8) (+ NetGain Random) Age)");
  g_autoptr(Rig) rig = rig_new(heuristic, problem, LAYOUT_BITS);
  for (uint32_t step = 0; step < 200; step++) {
    rig_choose(rig);
    const uint32_t level = rig->m->level.uint_at[0];
    uint64_t ranks = 0;
    for (uint32_t draw = 0; draw < MAX_CLAUSE_DRAWS; draw++)
      ranks |= ONLY(rig->m->ranks[draw].uint_at[0]);
    ck_assert(__builtin_popcountll(ranks) == MIN(level, MAX_CLAUSE_DRAWS) && ranks < ONLY(level));
    rig_act(rig);
  }
}
END_TEST

START_TEST(only_the_request_at_the_root_counts) {
  const struct {
    const char *heuristic;
    int limit; // Of the scheme that must be applied, or 0 for none.
  } cases[] = {
      {"(OrElse (Reweight (Additive 9 3) Nothing) (RandomVar BC0))", 0},
      {"(OrElse Nothing (Reweight (Additive 9 3) Nothing))", 3},
      {"(Reweight (Additive 9 4) (Reweight (Additive 9 3) (RandomVar BC0)))", 4},
      {"(OlderVar (Reweight (Additive 9 3) gsat) (Reweight (Additive 9 4) (RandomVar OldestBC)))",
       4},
      {"(OlderVar (Reweight (Additive 9 3) gsat) (RandomVar OldestBC))", 0},
      {"(Reweight (When < NetGain 0 (Additive 9 3)) gsat)", 3},
      {"(Reweight (When > NetGain -2 (Additive 9 3)) (Reweight (Additive 9 4) gsat))", 0},
      {"(Reweight (When == Age 1 (When != NegGain 0 (Additive 9 3))) gsat)", 0},
      {"(Reweight (When > NetGain 99 (Additive 9 3)) Nothing)", 3},
  };
  g_autoptr(Problem) problem = problem_from_text(FIXED_VARIABLES, FIXED_FORMULA);
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Expr) heuristic = heuristic_from_text(cases[i].heuristic);
    g_autoptr(Rig) rig = rig_new(heuristic, problem, LAYOUT_BITS);
    set_fixed_state(rig->m);
    rig_choose(rig);
    const int32_t request = rig->m->picks[COLUMN_REQUEST].int_at[0];
    ck_assert_int_eq(request == 0 ? 0 : rig->program->schemes[request - 1].limit, cases[i].limit);
  }
}
END_TEST

START_TEST(adaptive_noise_follows_its_rule) {
  Random random = random_new(4);
  g_autoptr(Problem) problem = sample_problem(&random, 12, 100, 0);
  g_autoptr(Expr) heuristic =
      heuristic_from_text("(NovSchema BC0 NetGain (AdaptiveNoise 0.3 0.1))");
  g_autoptr(Rig) rig = rig_new(heuristic, problem, LAYOUT_LISTS);
  double noise = 0;
  uint32_t waited = 0;
  uint32_t level = UINT32_MAX;
  uint32_t falls = 0;
  for (uint32_t step = 0; step < 500; step++, waited++) {
    rig_choose(rig);
    const bool stuck = waited > 0.1 * problem_clauses(problem)->count;
    if (stuck || rig->m->level.uint_at[0] < level) {
      noise = stuck ? noise + (1 - noise) * 0.3 : noise * 0.85;
      falls += !stuck && noise > 0;
      level = rig->m->level.uint_at[0];
      waited = 0;
    }
    ck_assert_double_eq_tol(rig->m->noise_levels[0].noise.float_at[0], noise, 1e-4);
    rig_act(rig);
  }
  ck_assert_uint_gt(falls, 5);
}
END_TEST

START_TEST(logarithms_and_powers_match_the_c_library) {
  for (int i = -300; i <= 300; i++) {
    const float x = powf(1.23F, (float)i);
    ck_assert_double_eq_tol(floats_log2(floats_all(x))[0], log2((double)x), 1e-5);
    ck_assert_double_eq_tol(floats_power(floats_all(x), floats_all(-0.7F))[0] / pow(x, -0.7), 1,
                            2e-5);
  }
  ck_assert(floats_log2(floats_all(1024))[0] == 10);
  ck_assert_double_eq_tol(floats_log2(floats_all(-1))[0], log2(1e-30), 1e-4);
  ck_assert_double_eq_tol(floats_power(floats_all(10), floats_all(99))[0] / 1e30, 1, 1e-4);
}
END_TEST

TEST_MAIN("choices", random_expressions_follow_the_definitions, the_library_follows_the_definitions,
          shortcuts_follow_the_definitions, sums_in_one_pass_follow_the_definitions,
          surrogates_follow_the_definitions, random_choices_have_the_right_odds,
          they_do_so_on_parity_clauses_too, they_do_so_on_binary_clauses_too,
          drawn_clauses_differ_while_there_are_enough, only_the_request_at_the_root_counts,
          adaptive_noise_follows_its_rule, logarithms_and_powers_match_the_c_library)
