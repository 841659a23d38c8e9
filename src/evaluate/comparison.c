#include "evaluate/comparison.h"

#include "base/bootstrap.h"

#include <math.h>

enum { FIRST_CHUNK = 8 };

typedef struct {
  Evaluator *evaluator;
  const ComparisonPlan *plan;
  GPtrArray *pair, *instances;
  Random *random;
  double end;   // Of the evaluator's effort.
  bool by_runs; // Whether `units` has an entry for each run, rather than each instance.
  bool by_level;
  GArray *units[2]; // Flips or levels.
  double effort[2];
  Comparison result;
} Trial;

static bool run_range(Trial *trial, guint start, guint end, uint32_t runs) {
  g_auto(Sample) sample = {.instances = g_ptr_array_new(),
                           .runs = runs,
                           .seed = random_next(trial->random),
                           .cutoff = trial->plan->cutoff,
                           .patient = true};
  for (guint i = start; i < end; i++)
    g_ptr_array_add(sample.instances, trial->instances->pdata[i]);
  g_autoptr(Measurement) measurement = evaluator_run(trial->evaluator, trial->pair, &sample);
  if (measurement == NULL)
    return false;
  for (size_t side = 0; side < 2; side++) {
    size_t heuristic = MIN(side, trial->pair->len - 1);
    for (size_t run = 0; run < measurement->runs; run++) {
      const RunResult *result = &measurement->results[heuristic * measurement->runs + run];
      size_t unit = trial->by_runs ? trial->result.runs + run : start + run / runs;
      g_array_set_size(trial->units[side], MAX(trial->units[side]->len, (guint)unit + 1));
      g_array_index(trial->units[side], double, unit) +=
          trial->by_level ? result->lowest : (double)result->flips;
      trial->result.levels[side] += result->lowest;
      trial->result.flips[side] += (double)result->flips;
      trial->result.failures[side] += !result->solved;
    }
    trial->effort[side] += measurement->tallies[heuristic].effort;
  }
  trial->result.runs += measurement->runs;
  trial->result.instances = MAX(trial->result.instances, end);
  return true;
}

// How many more runs of the pair the effort pays for, to judge by those so far.
static double affordable_runs(const Trial *trial) {
  double each = (trial->effort[0] + trial->effort[1]) / (double)trial->result.runs;
  return fmax(trial->end - trial->evaluator->effort, 0) / each;
}

static void run_trial(Trial *trial) {
  guint count = trial->instances->len;
  for (guint done = 0; done < count;) {
    guint chunk = done == 0 ? FIRST_CHUNK : (guint)fmin(3.0 * done, affordable_runs(trial));
    guint end = MIN(done + chunk, count);
    if (chunk == 0 || !run_range(trial, done, end, 1))
      return;
    done = end;
  }
  uint64_t most = trial->plan->max_runs;
  for (uint64_t made = 1; made < most;) {
    uint32_t runs = (uint32_t)fmin((double)MIN(made, most - made), affordable_runs(trial) / count);
    if (runs == 0 || !run_range(trial, 0, count, runs))
      return;
    made += runs;
  }
}

Comparison comparison_run(Evaluator *evaluator, const ComparisonPlan *plan, const Expr *first,
                          const Expr *second, Random *random) {
  g_autoptr(GPtrArray) pair = expr_array_new();
  g_ptr_array_add(pair, expr_ref(first));
  if (!expr_equal(first, second))
    g_ptr_array_add(pair, expr_ref(second));
  g_autoptr(GPtrArray) instances = pool_shuffled(plan->group, random);
  g_autoptr(GArray) firsts = g_array_new(FALSE, TRUE, sizeof(double));
  g_autoptr(GArray) seconds = g_array_new(FALSE, TRUE, sizeof(double));
  Trial trial = {evaluator,
                 plan,
                 pair,
                 instances,
                 random,
                 .end = evaluator->effort + plan->effort,
                 .by_runs = instances->len < BOOTSTRAP_FEWEST_INSTANCES,
                 .by_level = evaluator->fitness->measure == MEASURE_LEVEL,
                 .units = {firsts, seconds}};
  run_trial(&trial);

  Comparison result = trial.result;
  if (result.runs == 0)
    return result;
  result.over_instances = !trial.by_runs;
  const double *totals = trial.by_level ? result.levels : result.flips;
  result.ratio = bootstrap_ratio(totals[0], totals[1]);
  result.time_ratio = trial.effort[0] / trial.effort[1];
  for (size_t side = 0; side < 2; side++) {
    result.flips[side] /= (double)result.runs;
    result.levels[side] /= (double)result.runs;
  }
  bootstrap_interval(&g_array_index(firsts, double, 0), &g_array_index(seconds, double, 0),
                     firsts->len, random, &result.low, &result.high);
  return result;
}
