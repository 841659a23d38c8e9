#include "support/support.h"

#include "base/portable.h"
#include "base/random.h"

#include <math.h>
#include <string.h>

static void assert_near(double found, long double exact, double ulps) {
  const double ulp = nextafter(fabs((double)exact), INFINITY) - fabs((double)exact);
  if (!(fabsl(found - exact) <= ulps * ulp))
    ck_abort_msg("%a is not %La", found, exact);
}

START_TEST(all_agree_with_the_c_library) {
  Random random = random_new(1);
  for (int i = 0; i < 20000; i++) {
    const int widest = i % 2 == 0 ? 1074 : 3;
    const double x =
        ldexp(1 + random_uniform(&random),
              (int)random_below(&random, (uint32_t)(2 * widest - widest / 20)) - widest);
    const double small = ldexp(2 * random_uniform(&random) - 1, -(int)random_below(&random, 70));
    assert_near(portable_log(x), logl(x), 4);
    assert_near(portable_log10(x), log10l(x), 4);
    assert_near(portable_log1p(x), log1pl(x), 4);
    assert_near(portable_log1p(small), log1pl(small), 4);
    assert_near(portable_exp(709 * small), expl(709 * small), 4);
    assert_near(portable_pow(x, 0.9 * small), powl(x, 0.9 * small), 2000);
  }
}
END_TEST

START_TEST(powers_of_ten_are_exact) {
  for (int exponent = -22; exponent <= 22; exponent++) {
    g_autofree char *text = g_strdup_printf("1e%d", exponent);
    const double power = g_ascii_strtod(text, NULL);
    ck_assert(portable_pow(10, exponent) == power && portable_log10(power) == exponent);
  }
}
END_TEST

static void assert_same(double found, double expected) {
  ck_assert_msg(found == expected || (isnan(found) && isnan(expected)), "%a is not %a", found,
                expected);
}

START_TEST(the_edges_are_those_of_the_c_library) {
  const double bases[] = {0, 1, INFINITY, NAN};
  const double exponents[] = {0, 1, -1, 0.5, 0.3, -100, INFINITY, -INFINITY, NAN};
  for (size_t i = 0; i < G_N_ELEMENTS(bases); i++) {
    const double x = bases[i];
    assert_same(portable_log(x), log(x));
    assert_same(portable_log(-x), log(-x));
    assert_same(portable_log10(x), log10(x));
    assert_same(portable_log1p(x - 1), log1p(x - 1));
    assert_same(portable_exp(800 * x), exp(800 * x));
    assert_same(portable_exp(-800 * x), exp(-800 * x));
    for (size_t k = 0; k < G_N_ELEMENTS(exponents); k++)
      assert_same(portable_pow(x, exponents[k]), pow(x, exponents[k]));
  }
}
END_TEST

// If this fails on some machine or compiler, a seed gives other results there.
START_TEST(the_bits_are_the_same_everywhere) {
  Random random = random_new(2);
  uint64_t hash = 0;
  for (int i = 0; i < 20000; i++) {
    const double x = 20 * random_uniform(&random);
    const double results[] = {portable_log(x), portable_log1p(x), portable_log10(x),
                              portable_exp(x - 10), portable_pow(x, 0.37)};
    uint64_t bits[G_N_ELEMENTS(results)];
    memcpy(bits, results, sizeof bits);
    for (size_t k = 0; k < G_N_ELEMENTS(bits); k++)
      hash = random_derive(hash, bits[k]);
  }
  ck_assert_uint_eq(hash, 14005435038459856338U);
}
END_TEST

TEST_MAIN("portable", all_agree_with_the_c_library, powers_of_ten_are_exact,
          the_edges_are_those_of_the_c_library, the_bits_are_the_same_everywhere)
