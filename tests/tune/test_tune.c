#include "support/support.h"

#include "lang/library.h"
#include "lang/simplify.h"
#include "tune/noise.h"
#include "tune/strategy.h"

enum { DIMENSIONS = 10, SAMPLES = 20 };

// Its axes differ tenfold in steepness, and its value at the origin is about 0.5.
static double quadratic(const Point *point) {
  double sum = 0;
  for (int axis = 0; axis < DIMENSIONS; axis++) {
    double distance = point->at[axis] - (axis % 2 == 0 ? 0.6 : -0.4);
    sum += 0.035 * (axis + 1) * distance * distance;
  }
  return sum;
}

START_TEST(the_strategy_gets_far_below_the_noise) {
  const double noise = 0.1;
  for (uint64_t seed = 1; seed <= 10; seed++) {
    Random random = random_new(seed);
    Strategy strategy = strategy_new(DIMENSIONS, 0.3);
    for (int generation = 0; generation < 60; generation++) {
      Point samples[SAMPLES];
      double losses[SAMPLES];
      strategy_sample(&strategy, samples, SAMPLES, &random);
      for (int i = 0; i < SAMPLES; i++)
        losses[i] = quadratic(&samples[i]) + noise * random_normal(&random);
      strategy_update(&strategy, samples, losses, SAMPLES, 1);
    }
    ck_assert_double_lt(quadratic(&strategy.result), noise / 4);
  }
}
END_TEST

static Expr *simplified(const Library *library, const char *argument) {
  g_autoptr(Expr) expr = library_resolve(library, argument, NULL);
  ck_assert_msg(expr != NULL, "%s", argument);
  return simplify(expr);
}

START_TEST(the_noise_is_the_constant_that_the_library_calls_so) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  const struct {
    const char *before, *after;
    double value;
  } cases[] = {
      {"walksat:0.3", "walksat:0.612", 0.61234},
      {"novelty+:0.9,0.4", "novelty+:0.2,0.4", 0.2},
      {"walksat-tabu:3", "walksat-tabu:7", 6.8},
      {"(If (rand 0.01) (RandomVar WFF) (walksat 0.7))",
       "(If (rand 0.01) (RandomVar WFF) (walksat 0.4))", 0.4},
      {"(Best BC0 (+ (* 3 NegGain) (* 3 Random)) Age)",
       "(Best BC0 (+ (* 3 NegGain) (* 5 Random)) Age)", 5},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Expr) before = simplified(library, cases[i].before);
    g_autoptr(Expr) after = simplified(library, cases[i].after);
    g_autoptr(Expr) changed = noise_replace(before, cases[i].value);
    ck_assert_msg(expr_equal(changed, after), "%s", cases[i].before);
  }
  g_autoptr(Expr) calm = simplified(library, "gsat");
  g_autoptr(Expr) same = noise_replace(calm, 0.5);
  ck_assert(expr_equal(same, calm));
}
END_TEST

TEST_MAIN("tune", the_strategy_gets_far_below_the_noise,
          the_noise_is_the_constant_that_the_library_calls_so)
