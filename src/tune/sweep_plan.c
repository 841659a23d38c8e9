#include "tune/sweep_plan.h"

#include "base/random.h"

// By default a value gets about so many flips, in so many runs over all instances.
enum { VALUE_FLIPS = 750000, FEWEST_RUNS = 4, MOST_RUNS = 256, PILOT_SHARE = 8, VERIFY_RUNS = 100 };

static uint32_t divide_up(uint64_t x, uint64_t y) {
  return (uint32_t)((x + y - 1) / y);
}

SweepPlan sweep_plan_new(const GPtrArray *problems, uint64_t runs, uint64_t length, uint64_t seed) {
  Random random = random_new(seed);
  Problem **shuffled = g_new0(Problem *, problems->len);
  for (guint i = 0; i < problems->len; i++) {
    const uint32_t place = random_below(&random, i + 1);
    shuffled[i] = shuffled[place];
    shuffled[place] = problems->pdata[i];
  }
  uint64_t *lengths = g_new(uint64_t, problems->len);
  double mean_length = 0;
  for (guint i = 0; i < problems->len; i++) {
    lengths[i] = length > 0 ? length : sweep_run_length(problem_formula(shuffled[i]));
    mean_length += (double)lengths[i] / problems->len;
  }
  SweepPlan plan = {.job = {.problems = shuffled,
                            .problem_count = problems->len,
                            .runs = (uint32_t)runs,
                            .seed = seed,
                            .cutoffs = lengths},
                    .pilot_runs = UINT64_MAX};
  if (runs == 0 && problems->len > 0) {
    const uint64_t total = (uint64_t)CLAMP(VALUE_FLIPS / mean_length, FEWEST_RUNS, MOST_RUNS);
    plan.job.problem_count = MIN(problems->len, total);
    plan.job.runs = divide_up(total, plan.job.problem_count);
    plan.pilot_runs = divide_up(total, PILOT_SHARE);
  }
  return plan;
}

void sweep_plan_clear(SweepPlan *plan) {
  g_free((void *)plan->job.problems);
  g_free((void *)plan->job.cutoffs);
}

SweepPlan sweep_plan_to_verify(const SweepPlan *plan, size_t count, uint64_t runs,
                               uint64_t cutoff) {
  SweepPlan real = *plan;
  real.job.problem_count = count;
  real.job.runs = runs > 0 ? (uint32_t)runs : divide_up(VERIFY_RUNS, count);
  real.job.cutoff = cutoff;
  real.job.cutoffs = NULL;
  return real;
}
