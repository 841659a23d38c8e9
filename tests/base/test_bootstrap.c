#include "support/support.h"

#include "base/bootstrap.h"

#include <math.h>

START_TEST(the_bootstrap_interval_covers_the_true_ratio) {
  enum { PAIRS = 40, TRIALS = 100 };
  Random random = random_new(3);
  int covered = 0;
  for (int trial = 0; trial < TRIALS; trial++) {
    double first[PAIRS];
    double second[PAIRS];
    for (int i = 0; i < PAIRS; i++) {
      double hardness = exp(0.5 * random_normal(&random));
      first[i] = 0.8 * hardness * (0.5 + random_uniform(&random));
      second[i] = hardness * (0.5 + random_uniform(&random));
    }
    double low = 0;
    double high = 0;
    bootstrap_interval(first, second, PAIRS, &random, &low, &high);
    ck_assert_double_lt(high - low, 0.4);
    covered += low <= 0.8 && 0.8 <= high;
  }
  ck_assert_int_ge(covered, 87);
}
END_TEST

TEST_MAIN("bootstrap", the_bootstrap_interval_covers_the_true_ratio)
