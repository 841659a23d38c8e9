#include "analysis/level_sampler.h"
#include "analysis/plateau.h"
#include "analysis/sign_test.h"
#include "engine/samples.h"
#include "generate/generator.h"
#include "support/support.h"

#include <math.h>

START_TEST(the_landscape_follows_its_flips) {
  Random random = random_new(1);
  g_autoptr(Problem) problem = sample_problem(&random, 20, 70, 30);
  const Formula *formula = problem_formula(problem);
  g_autoptr(Landscape) landscape = landscape_new(problem);
  landscape_move_at_random(landscape, &random);
  for (uint32_t step = 0; step < 200; step++) {
    ck_assert_uint_eq(landscape->level, formula_count_broken(formula, landscape->values));
    for (uint32_t place = 0; place < 20; place++) {
      const uint32_t variable = landscape->order[place];
      landscape->values[variable] ^= 1;
      const int64_t gain =
          (int64_t)formula_count_broken(formula, landscape->values) - landscape->level;
      landscape->values[variable] ^= 1;
      ck_assert(landscape->gains[variable] == gain && landscape->places[variable] == place &&
                (gain < 0) == (place < landscape->improving) &&
                (gain <= 0) == (place < landscape->not_worsening));
    }
    landscape_flip(landscape, random_below(&random, 20));
  }
}
END_TEST

static uint32_t pack(const uint8_t *values) {
  uint32_t point = 0;
  for (uint32_t i = 0; i < 8; i++)
    point |= (uint32_t)values[i] << i;
  return point;
}

// A chi-squared test, on a level below, near and above that of a random assignment.
START_TEST(levels_are_sampled_uniformly) {
  enum { DRAWS = 3000 };
  Random random = random_new(2);
  g_autoptr(Problem) problem = sample_problem(&random, 8, 26, 0);
  g_autoptr(Landscape) landscape = landscape_new(problem);
  for (uint32_t level = 2; level <= 6; level += 2) {
    LevelSampler sampler = level_sampler_new(landscape, level, random, NULL);
    double seen[256] = {0};
    for (uint32_t draw = 0; draw < DRAWS && level_sampler_next(&sampler); draw++)
      seen[pack(landscape->values)]++;
    double points = 0;
    double squares = 0;
    double draws = 0;
    for (uint32_t point = 0; point < 256; point++) {
      uint8_t values[8];
      for (uint32_t i = 0; i < 8; i++)
        values[i] = point >> i & 1;
      if (formula_count_broken(problem_formula(problem), values) == level) {
        points++;
        draws += seen[point];
        squares += seen[point] * seen[point];
      }
    }
    ck_assert(points > 5 && draws == DRAWS);
    ck_assert_double_lt(squares * points / DRAWS - DRAWS, points + 5 * sqrt(2 * points));
  }
  LevelSampler absent = level_sampler_new(landscape, 27, random, NULL);
  ck_assert(!level_sampler_next(&absent));
}
END_TEST

// At the lowest odds that suit a small formula, this one would stay far above the level.
START_TEST(a_large_formula_reaches_a_low_level) {
  const Generator generator = {GENERATOR_KSAT, .variables = 3000, .clauses = 6000, .k = 3};
  g_autoptr(Formula) formula = generator_draw(&generator, 0);
  g_autoptr(Problem) problem = problem_new(formula);
  g_autoptr(Landscape) landscape = landscape_new(problem);
  LevelSampler sampler = level_sampler_new(landscape, 3, random_new(1), NULL);
  for (int draw = 0; draw < 3; draw++) {
    ck_assert(level_sampler_next(&sampler));
    ck_assert_uint_eq(formula_count_broken(formula, landscape->values), 3);
  }
}
END_TEST

// Only a flip of the variable that is in every clause breaks any, and then about half of them.
START_TEST(a_level_out_of_reach_is_soon_given_up) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (int other = 2; other <= 4000; other++)
    g_string_append_printf(text, " 1 %d 0", other);
  g_autoptr(Problem) problem = problem_from_text(4000, text->str);
  g_autoptr(Landscape) landscape = landscape_new(problem);
  LevelSampler sampler = level_sampler_new(landscape, 5, random_new(1), NULL);
  ck_assert(!level_sampler_next(&sampler));
  ck_assert_uint_lt(sampler.stalled, 1000);
}
END_TEST

static PlateauResult *run_on_random_3sat(uint32_t radius, uint32_t threads) {
  const Generator generator = {GENERATOR_KSAT, .variables = 100, .clauses = 430, .k = 3};
  g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func((GDestroyNotify)problem_free);
  for (uint64_t i = 0; i < 8; i++) {
    g_autoptr(Formula) formula = generator_draw(&generator, i);
    g_ptr_array_add(problems, problem_new(formula));
  }
  return plateau_run((Problem *const *)problems->pdata, problems->len,
                     &(PlateauSettings){4, 170, radius, 200, 1}, &(Parallel){.threads = threads});
}

START_TEST(directed_search_escapes_sooner) {
  g_autoptr(PlateauResult) result = run_on_random_3sat(5, 1);
  g_autoptr(PlateauResult) threaded = run_on_random_3sat(5, 3);
  ck_assert_uint_eq(result->drawn, 8 * 170);
  ck_assert_uint_eq(result->escapes->len, threaded->escapes->len);
  uint64_t wins = 0;
  uint64_t losses = 0;
  for (guint i = 0; i < result->escapes->len; i++) {
    const Trace *traces = g_array_index(result->escapes, Escape, i).traces;
    const Trace directed = traces[PLATEAU_DIRECTED];
    ck_assert(directed.length >= 2 && directed.directed < directed.length);
    ck_assert_uint_eq(directed.length,
                      g_array_index(threaded->escapes, Escape, i).traces[PLATEAU_DIRECTED].length);
    wins += directed.length < traces[PLATEAU_RANDOM].length;
    losses += directed.length > traces[PLATEAU_RANDOM].length;
  }
  ck_assert_double_lt(sign_test_log10(wins, losses), -2);
}
END_TEST

// Radius 0 is the level itself, which is flat on a plateau.
START_TEST(radius_0_directs_nothing) {
  g_autoptr(PlateauResult) result = run_on_random_3sat(0, 1);
  ck_assert_uint_gt(result->escapes->len, 50);
  for (guint i = 0; i < result->escapes->len; i++)
    ck_assert_uint_eq(g_array_index(result->escapes, Escape, i).traces[PLATEAU_DIRECTED].directed,
                      0);
}
END_TEST

START_TEST(the_sign_test_is_the_binomial_tail) {
  for (uint64_t tosses = 0; tosses <= 30; tosses++) {
    double ways = 1;
    double tail = 0;
    for (uint64_t losses = 0; losses <= tosses; losses++) {
      tail += ways;
      ways *= (double)(tosses - losses) / (double)(losses + 1);
      ck_assert_double_eq_tol(sign_test_log10(tosses - losses, losses),
                              log10(ldexp(tail, -(int)tosses)), 1e-10);
    }
  }
  ck_assert_double_eq_tol(sign_test_log10(5000, 0), -5000 * log10(2), 1e-6);
}
END_TEST

TEST_MAIN("plateau", the_landscape_follows_its_flips, levels_are_sampled_uniformly,
          a_large_formula_reaches_a_low_level, a_level_out_of_reach_is_soon_given_up,
          directed_search_escapes_sooner, radius_0_directs_nothing,
          the_sign_test_is_the_binomial_tail)
