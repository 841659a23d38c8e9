#include "base/random.h"
#include "formula/builder.h"
#include "formula/units.h"
#include "support/support.h"

enum { VARIABLES = 6 };

// Sweeps over all clauses until nothing changes. Sets of literals are bit masks.
static bool naive_conflict(const Formula *formula) {
  uint32_t false_literals = 0;
  for (int sweep = 0; sweep <= VARIABLES; sweep++) {
    for (uint32_t clause = 0; clause < formula->clauses; clause++) {
      uint32_t left = 0;
      for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++)
        left |= 1U << formula->literals[i] & ~false_literals;
      if (left == 0)
        return true;
      if (__builtin_popcount(left) == 1)
        false_literals |= 1U << (__builtin_ctz(left) ^ 1);
    }
  }
  return false;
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
    ck_assert(units_conflict(formula) == naive_conflict(formula));
    conflicts += units_conflict(formula);
  }
  ck_assert(conflicts > 200 && conflicts < 1800);
}
END_TEST

TEST_MAIN("units", propagation_matches_a_naive_one)
