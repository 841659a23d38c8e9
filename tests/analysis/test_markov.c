// The simulation and the recurrence against a naive execution that shares no code with them.
#include "analysis/markov_chain.h"
#include "generate/generator.h"
#include "support/support.h"

#include <math.h>

enum { VARIABLES = 1500, RUNS = 8 };
#define SLIDES_PARITY .weights = {0, 1, 100, 1e4, 1e5, 5e5, 2.5e6}
#define SLIDES_REGULAR .weights = {0, 1, 20, 400, 8e3, 1.6e5, 3.2e6}

static Formula *draw(const MarkovModel *model, double distance, uint64_t number) {
  const Generator generator = {model->parity ? GENERATOR_PARITY : GENERATOR_REGULAR,
                               .variables = model->variables, .k = 3, .degree = model->degree,
                               .distance = distance};
  return generator_draw(&generator, number);
}

static void execute_naively(const MarkovModel *model, const Formula *formula, Random *random,
                            MarkovCurve *curve) {
  g_autofree uint8_t *values = g_memdup2(formula->start, VARIABLES);
  bool spent[VARIABLES] = {false};
  for (uint32_t step = 0; step <= curve->steps; step++) {
    uint32_t penalties[VARIABLES] = {0};
    uint32_t highest = 0;
    for (uint32_t clause = 0; clause < formula->clauses; clause++) {
      const bool broken = !formula_clause_holds(formula, clause, values);
      for (uint32_t i = 0; broken && i < 3; i++) {
        const uint32_t penalty = ++penalties[formula->literals[3 * clause + i] / 2];
        highest = MAX(highest, penalty);
      }
    }
    double total = 0;
    uint32_t chosen = 0;
    for (uint32_t v = 0; v < VARIABLES; v++) {
      curve->sums[step] += model->parity ? values[v] != formula->solution[v] : penalties[v] == 0;
      const double weight = model->greedy ? penalties[v] == highest : model->weights[penalties[v]];
      if (weight == 0 || spent[v])
        continue;
      total += weight;
      chosen = random_uniform(random) * total < weight ? v : chosen;
    }
    if (highest > 0 && total > 0) {
      values[chosen] ^= 1;
      spent[chosen] = model->flip_once;
    }
  }
  curve->runs++;
}

static void compare(MarkovModel model, double distance, uint32_t steps, double tolerance) {
  model.variables = VARIABLES;
  g_autoptr(MarkovChain) chain = markov_chain_new(&model);
  g_auto(MarkovCurve) execution = markov_curve_new(steps);
  g_auto(MarkovCurve) simulation = markov_curve_new(steps);
  g_auto(MarkovCurve) recurrence = markov_curve_new(steps);
  Random random = random_new(1);
  for (uint32_t run = 0; run < RUNS; run++) {
    g_autoptr(Formula) formula = draw(&model, distance, run);
    execute_naively(&model, formula, &random, &execution);
    markov_simulate(chain, formula, &random, &simulation);
  }
  markov_recur(chain, distance, &recurrence);
  ck_assert_double_eq(simulation.sums[0], execution.sums[0]);
  for (uint32_t step = 0; step <= steps; step += 10) {
    const double expected = markov_curve_mean(&execution, step);
    ck_assert_double_eq_tol(markov_curve_mean(&simulation, step), expected, tolerance * VARIABLES);
    ck_assert_double_eq_tol(markov_curve_mean(&recurrence, step), expected, tolerance * VARIABLES);
  }
}

START_TEST(parity_models_follow_an_execution) {
  compare((MarkovModel){.parity = true, .degree = 6, SLIDES_PARITY}, 0.22, 500, 0.015);
  compare((MarkovModel){.parity = true, .degree = 6, SLIDES_PARITY}, 0.4, 500, 0.015);
  compare((MarkovModel){.parity = true, .degree = 5, .greedy = true}, 0.2, 400, 0.015);
}
END_TEST

START_TEST(regular_models_follow_an_execution) {
  compare((MarkovModel){.degree = 6, SLIDES_REGULAR, .flip_once = true}, 0.5, 300, 0.025);
  compare((MarkovModel){.degree = 4, .weights = {0, 1, 2, 3, 4}}, 0.2, 100, 0.025);
}
END_TEST

START_TEST(the_chances_at_the_start_are_those_of_instances) {
  for (int parity = 0; parity < 2; parity++) {
    const MarkovModel model = {.parity = parity, .variables = 60000, .degree = 6};
    g_autoptr(MarkovChain) chain = markov_chain_new(&model);
    ck_assert_uint_eq(chain->count, parity ? 2 * 28 : 462);
    double total = 0;
    for (uint32_t i = 0; i < chain->count; i++)
      total += markov_chain_start_chance(chain, &chain->states[i], 0.15);
    ck_assert_double_eq_tol(total, 1, 1e-12);

    g_autoptr(Formula) formula = draw(&model, 0.15, 0);
    g_auto(MarkovCurve) start = markov_curve_new(0);
    markov_recur(chain, 0.15, &start);
    ck_assert_double_eq_tol(start.broken / formula_count_broken(formula, formula->start), 1, 0.03);
  }
}
END_TEST

START_TEST(the_threshold_divides_the_simulations) {
  const MarkovModel model = {.parity = true, .variables = 6000, .degree = 6, SLIDES_PARITY};
  g_autoptr(MarkovChain) chain = markov_chain_new(&model);
  const double threshold = markov_threshold(chain, 0);
  Random random = random_new(1);
  for (int side = -1; side <= 1; side += 2) {
    const double distance = threshold + side * 0.02;
    g_auto(MarkovCurve) curve = markov_curve_new(markov_step_limit(model.variables, distance));
    for (uint32_t run = 0; run < RUNS; run++) {
      g_autoptr(Formula) formula = draw(&model, distance, run);
      markov_simulate(chain, formula, &random, &curve);
    }
    ck_assert_uint_eq(curve.solved, side < 0 ? RUNS : 0);
  }
  ck_assert_double_gt(markov_threshold(chain, 10000), threshold);
}
END_TEST

START_TEST(tiny_formulas_keep_a_sound_census) {
  Random random = random_new(1);
  for (uint32_t number = 0; number < 96; number++) {
    const MarkovModel model = {.parity = number % 2,
                               .variables = 6,
                               .degree = 1 + number / 4 % 6,
                               .weights = {1, 1, 0, 5},
                               .flip_once = number / 2 % 2};
    g_autoptr(MarkovChain) chain = markov_chain_new(&model);
    g_autoptr(Formula) formula = draw(&model, 0.5, number);
    g_auto(MarkovCurve) curve = markov_curve_new(100);
    markov_simulate(chain, formula, &random, &curve);
    markov_recur(chain, 0.5, &curve);
    for (uint32_t step = 0; step <= curve.steps; step++)
      ck_assert(curve.sums[step] >= 0 && markov_curve_mean(&curve, step) < 6.001);
  }
}
END_TEST

TEST_MAIN("markov", parity_models_follow_an_execution, regular_models_follow_an_execution,
          the_chances_at_the_start_are_those_of_instances, the_threshold_divides_the_simulations,
          tiny_formulas_keep_a_sound_census)
