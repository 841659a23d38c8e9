#include "base/random.h"
#include "formula/builder.h"
#include "formula/propagation.h"
#include "formula/units.h"
#include "support/support.h"

enum { VARIABLES = 6 };

// Sweeps over all clauses until nothing changes. Sets of literals are bit masks.
static bool naive_conflict(const Formula *formula, uint32_t *false_literals) {
  for (int sweep = 0; sweep <= VARIABLES; sweep++) {
    for (uint32_t clause = 0; clause < formula->clauses; clause++) {
      uint32_t left = 0;
      for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++)
        left |= 1U << formula->literals[i] & ~*false_literals;
      if (left == 0)
        return true;
      if (__builtin_popcount(left) == 1)
        *false_literals |= 1U << (__builtin_ctz(left) ^ 1);
    }
  }
  return false;
}

static uint32_t false_literals_of(const uint8_t *values) {
  uint32_t literals = 0;
  for (uint32_t variable = 0; variable < VARIABLES; variable++)
    if (values[variable] != VALUE_OPEN)
      literals |= 1U << (2 * variable + values[variable]);
  return literals;
}

static void compare_from_partial(const Formula *formula, Random *random) {
  uint8_t values[VARIABLES];
  for (uint32_t variable = 0; variable < VARIABLES; variable++)
    values[variable] = random_chance(random, 0.2) ? random_chance(random, 0.5) : VALUE_OPEN;
  const uint32_t given = false_literals_of(values);
  uint32_t expected = given;
  const bool conflict = naive_conflict(formula, &expected);
  const Cnf cnf = formula_cnf(formula);
  ck_assert_int_eq(propagation_fix(&cnf, values),
                   conflict ? PROPAGATION_CONFLICT : PROPAGATION_CONSISTENT);
  ck_assert_uint_eq(false_literals_of(values) & given, given);
  ck_assert(conflict || false_literals_of(values) == expected);
}

START_TEST(propagation_matches_a_naive_one) {
  Random random = random_new(1);
  int conflicts = 0;
  for (int trial = 0; trial < 2000; trial++) {
    Builder builder = {0};
    for (int clause = 0; clause < 10; clause++) {
      for (uint32_t left = 1 + random_below(&random, 3); left > 0; left--)
        numbers_add(&builder.literals, random_below(&random, 2 * VARIABLES));
      builder_end_clause(&builder);
    }
    g_autoptr(Formula) formula = builder_finish(&builder, "random", VARIABLES);
    ck_assert(units_conflict(formula) == naive_conflict(formula, &(uint32_t){0}));
    compare_from_partial(formula, &random);
    conflicts += units_conflict(formula);
  }
  ck_assert(conflicts > 200 && conflicts < 1800);
}
END_TEST

TEST_MAIN("units", propagation_matches_a_naive_one)
