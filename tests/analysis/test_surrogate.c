// The closed form of the surrogate against two other ways to compute it.
#include "analysis/landscape.h"
#include "dimacs/bytes.h"
#include "dimacs/dimacs.h"
#include "engine/kernel/surrogate.h"
#include "engine/samples.h"
#include "support/support.h"

#include <math.h>

enum { MOST_VARIABLES = 9, POINTS = 1 << MOST_VARIABLES };

static void surrogate_clear(Surrogate *surrogate) {
  g_free(surrogate->rows);
  g_free(surrogate->means);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Surrogate, surrogate_clear)

static Surrogate surrogate_of(const Problem *problem, uint32_t radius) {
  const Clauses *clauses = problem_clauses(problem);
  Surrogate surrogate = {
      .rows = g_new(size_t, clauses->longest + 1),
      .means = g_new0(int64_t, surrogate_room(clauses->longest, clauses->starts[clauses->count]))};
  surrogate_prepare(&surrogate, clauses, radius);
  return surrogate;
}

static uint32_t true_count(const void *landscape, uint32_t clause) {
  return ((const Landscape *)landscape)->true_counts[clause];
}

static int64_t total(const Surrogate *surrogate, const Landscape *landscape) {
  int64_t sum = 0;
  for (uint32_t clause = 0; clause < landscape->clauses->count; clause++)
    sum += surrogate_row(surrogate, clause)[landscape->true_counts[clause]];
  return sum;
}

static double by_enumeration(const double *levels, uint32_t n, uint32_t centre, uint32_t radius) {
  double sum = 0;
  double points = 0;
  for (uint32_t point = 0; point < 1U << n; point++) {
    if ((uint32_t)__builtin_popcount(point ^ centre) <= radius) {
      sum += levels[point];
      points++;
    }
  }
  return sum / points;
}

static double walsh(uint32_t index, uint32_t point) {
  return __builtin_parity(index & point) ? -1 : 1;
}

// The paper's recurrence for the eigenvalues of the spheres, summed up to the radius.
static double ball_eigenvalue(uint32_t n, uint32_t order, uint32_t radius) {
  double before = 0;
  double value = 1;
  double sum = 1;
  for (uint32_t r = 1; r <= MIN(radius, n); r++) {
    const double next = ((n - 2.0 * order) * value - (n - r + 2.0) * before) / r;
    before = value;
    sum += value = next;
  }
  return sum;
}

static double by_walsh(const double *coefficients, uint32_t n, uint32_t centre, uint32_t radius) {
  double sum = 0;
  for (uint32_t index = 0; index < 1U << n; index++)
    sum += ball_eigenvalue(n, (uint32_t)__builtin_popcount(index), radius) * coefficients[index] *
           walsh(index, centre);
  return sum / ball_eigenvalue(n, 0, radius);
}

static void check_formula(const Problem *problem, Random *random) {
  const uint32_t n = problem_formula(problem)->variables;
  double levels[POINTS] = {0};
  double coefficients[POINTS] = {0};
  for (uint32_t point = 0; point < 1U << n; point++) {
    uint8_t values[MOST_VARIABLES];
    for (uint32_t i = 0; i < n; i++)
      values[i] = point >> i & 1;
    levels[point] = formula_count_broken(problem_formula(problem), values);
    for (uint32_t index = 0; index < 1U << n; index++)
      coefficients[index] += levels[point] * walsh(index, point) / (1U << n);
  }

  g_autoptr(Landscape) landscape = landscape_new(problem);
  for (uint32_t radius = 0; radius <= n + 1; radius++) {
    g_auto(Surrogate) surrogate = surrogate_of(problem, radius);
    landscape_move_to(landscape, (const uint8_t[MOST_VARIABLES]){0});
    int64_t updated = total(&surrogate, landscape);
    for (uint32_t step = 0, point = 0; step < 20; step++) {
      const uint32_t variable = random_below(random, n);
      updated += surrogate_change(&surrogate, landscape_false_literal(landscape, variable),
                                  true_count, landscape);
      landscape_flip(landscape, variable);
      point ^= 1U << variable;
      const double mean = (double)updated * surrogate.unit + landscape->clauses->empty;
      ck_assert_int_eq(updated, total(&surrogate, landscape));
      ck_assert_double_eq_tol(mean, by_enumeration(levels, n, point, radius), 1e-12);
      ck_assert_double_eq_tol(mean, by_walsh(coefficients, n, point, radius), 1e-10);
    }
  }
}

START_TEST(it_equals_enumeration_and_the_walsh_form_at_every_radius) {
  Random random = random_new(1);
  for (uint32_t trial = 0; trial < 24; trial++) {
    g_autoptr(Problem) problem = sample_problem(&random, 4 + trial % 6, 5 + trial, 40);
    check_formula(problem, &random);
  }
  g_autoptr(Problem) odd = problem_from_text(7, "0 1 0 1 -1 0 2 2 -3 0 1 2 3 -4 5 -6 7 0");
  check_formula(odd, &random);
}
END_TEST

// These balls hold far more points than a double can count.
START_TEST(huge_balls_keep_their_precision) {
  g_autoptr(Problem) problem = problem_from_text(20001, "1 2 3 0 4 0");
  g_auto(Surrogate) all = surrogate_of(problem, 1000000);
  for (uint32_t t = 0; t <= 3; t++)
    ck_assert_double_eq_tol((double)surrogate_row(&all, 0)[t] * all.unit, 0.125, 1e-12);
  for (uint32_t radius = 50; radius < 20000; radius += 997) {
    // Each point of the ball has exactly one pattern of flips on a clause's variables.
    g_auto(Surrogate) surrogate = surrogate_of(problem, radius);
    const int64_t *row = surrogate_row(&surrogate, 0);
    ck_assert_double_eq_tol((double)(row[0] + 3 * row[1] + 3 * row[2] + row[3]) * surrogate.unit, 1,
                            1e-11);
    ck_assert_double_eq_tol((double)surrogate_row(&surrogate, 1)[1] * surrogate.unit,
                            MIN(radius / 20001.0, 0.5), 0.005);
  }
}
END_TEST

START_TEST(the_swing_of_a_parity_clause_equals_enumeration) {
  g_autoptr(GString) text = g_string_new("p cnf 9 9\n");
  for (uint32_t length = 1; length <= MOST_VARIABLES; length++)
    g_string_append_printf(text, "x%.*s0\n", 2 * (int)length, "1 2 3 4 5 6 7 8 9 ");
  g_autoptr(Formula) formula = dimacs_read_bytes("f", text->str, text->len, NULL, NULL);
  g_autoptr(Problem) problem = problem_new(formula);
  for (int radius = 0; radius <= MOST_VARIABLES + 1; radius++) {
    g_auto(Surrogate) surrogate = surrogate_of(problem, radius);
    for (uint32_t clause = 0; clause < formula->clauses; clause++) {
      double swing = 0;
      double points = 0;
      for (uint32_t flips = 0; flips < POINTS; flips++) {
        const int inside = __builtin_popcount(flips) <= radius;
        swing += __builtin_parity(flips % (2U << clause)) ? -inside : inside;
        points += inside;
      }
      ck_assert_double_eq_tol((double)surrogate_parity_swing(&surrogate, clause) * surrogate.unit,
                              swing / points, 1e-12);
    }
  }
}
END_TEST

TEST_MAIN("surrogate", it_equals_enumeration_and_the_walsh_form_at_every_radius,
          huge_balls_keep_their_precision, the_swing_of_a_parity_clause_equals_enumeration)
