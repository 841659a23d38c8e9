#include "base/number.h"
#include "base/random.h"
#include "base/stats.h"
#include "support/support.h"

#include <math.h>

START_TEST(reads_counts_in_every_spelling) {
  const char *const spellings[] = {"500000", "500k", "500K", "5e5", "0.5M", "500_000", " +500 k"};
  uint64_t count = 0;
  for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++)
    ck_assert_msg(number_parse_count(spellings[i], &count, NULL) && count == 500000, "%s",
                  spellings[i]);
  ck_assert(number_parse_count("18446744073709551615", &count, NULL) && count == UINT64_MAX);
  const char *const wrong[] = {"", "-1", "1.5", "0x10", "nan", "1e30", "5kk", "1,000", "_1", "1 2"};
  for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++)
    ck_assert_msg(!number_parse_count(wrong[i], &count, NULL), "%s", wrong[i]);
}
END_TEST

START_TEST(reads_times) {
  const struct {
    const char *text;
    double seconds;
  } times[] = {{"90", 90},      {"90s", 90},    {"10m", 600},        {"2H", 7200},
               {"1h30m", 5400}, {"500ms", 0.5}, {"10 minutes", 600}, {"1 hour 30 min", 5400}};
  double seconds = 0;
  for (size_t i = 0; i < G_N_ELEMENTS(times); i++)
    ck_assert(number_parse_seconds(times[i].text, &seconds, NULL) && seconds == times[i].seconds);
  const char *const wrong[] = {"",       "0",     "-5s",  "m",     "3 weeks",
                               "1e300h", "1.2.3", "1h30", "30 1h", "-5"};
  for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++)
    ck_assert_msg(!number_parse_seconds(wrong[i], &seconds, NULL), "%s", wrong[i]);
}
END_TEST

START_TEST(printed_reals_read_back) {
  Random random = random_new(1);
  for (int i = 0; i < 1000; i++) {
    const double value = ldexp(random_normal(&random), (int)random_below(&random, 200) - 100);
    double read = 0;
    ck_assert(number_parse_real(number_format(value).text, &read, NULL) && read == value);
  }
  const NumberText short_form = number_format(0.68);
  ck_assert_str_eq(short_form.text, "0.68");
}
END_TEST

START_TEST(streams_match_the_published_generator) {
  Random random = {1234567};
  ck_assert_uint_eq(random_next(&random), 6457827717110365317U);
  ck_assert_uint_eq(random_next(&random), 3203168211198807973U);
  ck_assert_uint_ne(random_derive(1, 2), random_derive(2, 1));
}
END_TEST

// Without redrawing, half of the results for this bound would be multiples of three.
START_TEST(bounded_draws_have_no_bias) {
  Random random = random_new(2);
  int multiples = 0;
  for (int i = 0; i < 30000; i++)
    multiples += random_below(&random, 3U << 30) % 3 == 0;
  ck_assert_double_eq_tol(multiples, 10000, 400);
}
END_TEST

START_TEST(normal_draws_have_the_right_shape) {
  enum { COUNT = 40000 };
  g_autofree double *values = g_new(double, COUNT);
  Random random = random_new(3);
  for (int i = 0; i < COUNT; i++)
    values[i] = random_normal(&random);
  ck_assert_double_eq_tol(stats_mean(values, COUNT), 0, 0.02);
  ck_assert_double_eq_tol(stats_variance(values, COUNT), 1, 0.03);
  ck_assert_double_eq_tol(stats_quantile(values, COUNT, 0.975), 1.96, 0.06);
}
END_TEST

START_TEST(grouped_error_ignores_differences_between_groups) {
  const double values[] = {1, 3, 1001, 1003};
  ck_assert_double_eq_tol(stats_grouped_standard_error(values, 2, 2), sqrt(0.5), 1e-12);
  ck_assert_double_eq(stats_grouped_standard_error(values, 4, 1),
                      sqrt(stats_variance(values, 4) / 4));
  ck_assert_double_eq(stats_median(values, 4), 502);
  ck_assert(isnan(stats_grouped_standard_error(values, 1, 1)));
}
END_TEST

START_TEST(quantiles_take_infinite_values) {
  const double values[] = {INFINITY, 2, -INFINITY, INFINITY, 1};
  ck_assert_double_eq(stats_median(values, 5), 2);
  ck_assert(stats_quantile(values, 5, 0.1) == -INFINITY);
  ck_assert(stats_quantile(values, 5, 0.6) == INFINITY);
  ck_assert(stats_quantile(values, 5, 0.9) == INFINITY);
}
END_TEST

TEST_MAIN("numbers", quantiles_take_infinite_values, reads_counts_in_every_spelling, reads_times,
          printed_reals_read_back, streams_match_the_published_generator,
          bounded_draws_have_no_bias, normal_draws_have_the_right_shape,
          grouped_error_ignores_differences_between_groups)
