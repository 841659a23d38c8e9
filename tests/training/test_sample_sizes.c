#include "support/support.h"

#include "training/sample_sizes.h"

// Five minutes on so many threads, where a run takes 50 microseconds.
static Settings sized_by(Objective objective, uint32_t threads, bool timed) {
  Settings settings = {.fitness = {.measure = MEASURE_FLIPS, .objective = objective},
                       .breeding.workers = timed ? threads : 0,
                       .probe.planned_effort = 300.0 * threads,
                       .tuning = {.tuner.points = 12, .share = 0.6}};
  sample_sizes_settle(&settings, 50e-6, 50e-6, 0.25);
  return settings;
}

static Settings sized_for(uint32_t threads, bool timed) {
  return sized_by(OBJECTIVE_TIME, threads, timed);
}

START_TEST(samples_are_smaller_where_flips_may_be_dear) {
  const Settings time = sized_by(OBJECTIVE_TIME, 2, true);
  const Settings flips = sized_by(OBJECTIVE_FLIPS, 2, true);
  ck_assert_uint_lt(flips.racing.first_runs, time.racing.first_runs);
  ck_assert_uint_lt(flips.tuning.runs, time.tuning.runs);
}
END_TEST

START_TEST(a_timed_run_has_work_for_every_lane) {
  for (uint32_t threads = 1; threads <= 1024; threads *= 4) {
    const Settings settings = sized_for(threads, true);
    ck_assert_uint_ge(settings.breeding.batch * settings.racing.first_runs, 256UL * threads);
    ck_assert_uint_ge(settings.tuning.tuner.points * settings.tuning.runs, 256UL * threads);
  }
  ck_assert_uint_eq(sized_for(2, true).breeding.batch, USUAL_BATCH);
  ck_assert_uint_eq(sized_for(1024, false).breeding.batch, USUAL_BATCH);
}
END_TEST

START_TEST(given_sizes_stay) {
  Settings settings = sized_for(2, true);
  const Settings given = settings;
  settings.breeding.workers = 1024;
  sample_sizes_settle(&settings, 1e-6, 1e-6, 0.25);
  ck_assert_uint_eq(settings.breeding.batch, given.breeding.batch);
  ck_assert_uint_eq(settings.racing.first_runs, given.racing.first_runs);
  ck_assert_uint_eq(settings.tuning.runs, given.tuning.runs);
}
END_TEST

TEST_MAIN("sample sizes", samples_are_smaller_where_flips_may_be_dear,
          a_timed_run_has_work_for_every_lane, given_sizes_stay)
