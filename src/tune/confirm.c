#include "tune/confirm.h"

#include "base/portable.h"
#include "base/random.h"

#include <math.h>

// For each value: a pilot that shows whether anything is solved, and then the comparison.
enum { PILOT_FLIPS = 1500000, FEWEST_PILOT_RUNS = 4, MOST_PILOT_RUNS = 12 };
enum { VALUE_FLIPS = 3000000, FEWEST_RUNS = 16, MOST_RUNS = 400 };
enum { FEWEST_SOLVED = 8, MOST_VALUES = 6, TRAPPED_FACTOR = 10 };

// The rows beside the choice that are tried.
static const int offsets[] = {-2, 2, -5, 5};
// Another value must gain this factor, and this many standard errors.
static const double LEAST_GAIN = 1.25;
static const double CRITICAL_Z = 2.5;

typedef struct {
  const Sweep *sweep;
  const SweepPlan *plan;
  size_t problem_count;
  double values[MOST_VALUES]; // The choice comes first.
  size_t count;
  Metrics metrics[MOST_VALUES];
} Trial;

static void enter(Trial *trial, double value) {
  for (size_t i = 0; i < trial->count; i++)
    if (trial->values[i] == value)
      return;
  trial->values[trial->count++] = value;
}

// About `runs` runs for each value.
static bool run_values(Trial *trial, uint64_t runs, uint64_t cutoff) {
  g_autoptr(GPtrArray) heuristics = expr_array_new();
  Job jobs[MOST_VALUES];
  const size_t problems = MAX(MIN(trial->problem_count, runs), 1);
  for (size_t i = 0; i < trial->count; i++) {
    g_ptr_array_add(heuristics, parameter_apply(trial->sweep->parameter, trial->values[i], NULL));
    jobs[i] = (Job){.heuristic = heuristics->pdata[i],
                    .problems = trial->plan->job.problems,
                    .problem_count = problems,
                    .runs = (uint32_t)(runs / problems),
                    .seed = random_derive(trial->plan->job.seed, runs),
                    .cutoff = cutoff};
  }
  return trial->plan->measure(trial->plan->measure_data, jobs, trial->count, trial->metrics);
}

// With restarts at the cutoff. Where no run was solved, it is as if half of one had been.
static double flips_to_model(const Metrics *metrics) {
  return fmax((double)metrics->flips, 1) / fmax((double)metrics->solved, 0.5);
}

static size_t best_value(const Trial *trial) {
  size_t best = 0;
  for (size_t i = 1; i < trial->count; i++)
    best = flips_to_model(&trial->metrics[i]) < flips_to_model(&trial->metrics[best]) ? i : best;
  return best;
}

// The length of a run varies by about its mean.
static bool is_clear(double gain, const Metrics *first, const Metrics *second) {
  const double error = sqrt(1 / fmax((double)first->solved, 1) + 1 / (double)second->solved);
  return gain >= LEAST_GAIN && portable_log(gain) > CRITICAL_Z * error;
}

bool confirm_choice(Sweep *sweep, const SweepPlan *plan, size_t problem_count,
                    Confirmation *confirmation) {
  Trial trial = {sweep, plan, .problem_count = problem_count};
  enter(&trial, sweep_row(sweep, sweep->chosen)->value);
  for (size_t row = 0; row < sweep->rows->len; row++)
    if (plan->refines || sweep_row(sweep, row)->value == parameter_default(sweep->parameter))
      enter(&trial, parameter_default(sweep->parameter));
  uint64_t cutoff = PILOT_FLIPS / MOST_PILOT_RUNS;
  for (size_t i = 0; i < problem_count; i++)
    cutoff = MAX(cutoff, sweep_run_length(problem_formula(plan->job.problems[i])));
  if (!run_values(&trial, MAX(PILOT_FLIPS / cutoff, FEWEST_PILOT_RUNS), cutoff))
    return false;
  const Metrics pilot = trial.metrics[best_value(&trial)];
  *confirmation =
      (Confirmation){CONFIRMATION_IMPOSSIBLE, pilot.runs, cutoff, .first_choice = trial.values[0]};
  if (4 * pilot.solved < pilot.runs)
    return true;

  for (size_t i = 0; i < G_N_ELEMENTS(offsets); i++) {
    const int row = CLAMP((int)sweep->chosen + offsets[i], 0, (int)sweep->rows->len - 1);
    enter(&trial, sweep_row(sweep, (size_t)row)->value);
  }
  const double length = fmax((double)pilot.flips / (double)pilot.runs, 1);
  cutoff = MIN(cutoff, (uint64_t)ceil(TRAPPED_FACTOR * length));
  if (!run_values(&trial, (uint64_t)CLAMP(VALUE_FLIPS / length, FEWEST_RUNS, MOST_RUNS), cutoff))
    return false;
  const size_t best = best_value(&trial);
  confirmation->runs = trial.metrics[0].runs;
  confirmation->cutoff = cutoff;
  confirmation->gain = flips_to_model(&trial.metrics[0]) / flips_to_model(&trial.metrics[best]);
  if (trial.metrics[best].solved < FEWEST_SOLVED)
    return true;
  const bool changes = is_clear(confirmation->gain, &trial.metrics[0], &trial.metrics[best]);
  confirmation->outcome = changes ? CONFIRMATION_CHANGED : CONFIRMATION_KEPT;
  return !changes || sweep_choose(sweep, plan, trial.values[best]);
}
