#include "training/costs.h"

#include "evaluate/score.h"
#include "lang/constants.h"

#include <math.h>

enum { FIRST_BATCH = 2, FLIPS_PER_VARIABLE = 100 };

static const double FINDING_SHARE = 0.12; // Of the planned effort.
// The runs that the planned effort pays for, at a time chosen here. With fewer, the final stages
// can neither tune the baseline nor make the runs that a verdict needs.
static const double FEWEST_RUNS = 4000;
static const double MOST_RUNS = 16000;
// But a run is worth this many of its starts.
static const double FEWEST_STARTS = 20;
static const double UNIT_SHARE = 0.25; // Of the gap of the best probing heuristic.

typedef struct {
  Evaluator *evaluator;
  const GPtrArray *heuristics;
  double *gaps; // For each heuristic, summed over the instances so far.
  guint instances;
} Finding;

static double choose_run_time(const Settings *settings, const GPtrArray *group,
                              const GPtrArray *heuristics) {
  const Instance *largest = group->pdata[0];
  for (guint i = 0; i < group->len; i++)
    if (pool_start_effort(group->pdata[i]) > pool_start_effort(largest))
      largest = group->pdata[i];
  const double wanted = FLIPS_PER_VARIABLE * (double)problem_formula(largest->problem)->variables *
                        evaluator_median_flip_effort(heuristics, largest);
  const double effort = settings->probe.planned_effort;
  const double time = CLAMP(wanted, effort / MOST_RUNS, effort / FEWEST_RUNS);
  return constants_round(CLAMP(time, fmax(FEWEST_STARTS * pool_start_effort(largest), 1e-5), 1e6));
}

static guint best_heuristic(const double *gaps, guint count) {
  guint best = 0;
  for (guint h = 1; h < count; h++)
    best = gaps[h] < gaps[best] ? h : best;
  return best;
}

static void lower_costs(const Sample *sample, const Measurement *measurement, guint heuristics) {
  for (size_t at = 0; at < heuristics * measurement->runs; at++) {
    Instance *instance = sample->instances->pdata[at % measurement->runs];
    instance->best_level = MIN(instance->best_level, measurement->results[at].cost);
  }
}

static void add_gaps(double *gaps, const Sample *sample, const Measurement *measurement,
                     guint heuristics) {
  for (size_t at = 0; at < heuristics * measurement->runs; at++) {
    const Instance *instance = sample->instances->pdata[at % measurement->runs];
    gaps[at / measurement->runs] +=
        fitness_fine_gap(&measurement->results[at], instance->best_level, sample->cutoff);
  }
}

// Every heuristic makes a run on each instance, and the best of them a long one.
static bool find_in_sample(Finding *finding, const Sample *sample) {
  const guint count = finding->heuristics->len;
  g_autoptr(Measurement) usual = evaluator_run(finding->evaluator, finding->heuristics, sample);
  if (usual == NULL)
    return false;
  for (guint i = 0; i < sample->instances->len; i++) {
    Instance *instance = sample->instances->pdata[i];
    instance->best_level = COST_INFEASIBLE;
    instance->hardness = (double)sample->cutoff;
    instance->cost = SCORE_TICK;
  }
  lower_costs(sample, usual, count);
  g_autofree double *gaps = g_memdup2(finding->gaps, count * sizeof(double));
  add_gaps(gaps, sample, usual, count);
  g_autoptr(GPtrArray) best = g_ptr_array_new();
  g_ptr_array_add(best, finding->heuristics->pdata[best_heuristic(gaps, count)]);
  Sample longer = *sample;
  longer.cutoff *= COSTS_LONG_RUN;
  longer.seed++;
  g_autoptr(Measurement) thorough = evaluator_run(finding->evaluator, best, &longer);
  if (thorough != NULL)
    lower_costs(sample, thorough, 1);
  add_gaps(finding->gaps, sample, usual, count);
  finding->instances += sample->instances->len;
  return thorough != NULL;
}

// Works through the group in growing batches, as far as `effort` reaches.
static void find_in_group(Finding *finding, const GPtrArray *group, uint64_t cutoff, double effort,
                          Random *random) {
  const double each = (finding->heuristics->len + COSTS_LONG_RUN) * SCORE_TICK * (double)cutoff;
  const guint count = (guint)fmin(group->len, fmax(effort / each, FIRST_BATCH));
  for (guint done = 0; done < count;) {
    g_auto(Sample) sample = {
        .instances = g_ptr_array_new(), .runs = 1, .seed = random_next(random), .cutoff = cutoff};
    for (const guint end = MIN(4 * done + FIRST_BATCH, count); done < end; done++)
      g_ptr_array_add(sample.instances, group->pdata[done]);
    if (!find_in_sample(finding, &sample))
      return;
  }
}

void costs_find(Evaluator *evaluator, Settings *settings, const GPtrArray *pool,
                const GPtrArray *heuristics, Random *random) {
  FitnessSettings *fitness = &settings->fitness;
  g_autoptr(GPtrArray) all = pool_group(pool, ~(1U << ROLE_GATE));
  if (fitness->run_time == 0)
    fitness->run_time = choose_run_time(settings, all, heuristics);
  g_autofree double *gaps = g_new0(double, heuristics->len);
  Finding finding = {evaluator, heuristics, .gaps = gaps};
  for (uint32_t i = 0; i < settings->stage_count; i++) {
    Stage *stage = &settings->stages[i];
    if (stage->cutoff == 0)
      stage->cutoff = (uint64_t)llround(fitness->run_time / SCORE_TICK);
    g_autoptr(GPtrArray) group = pool_of_stage(all, i, random);
    find_in_group(&finding, group, stage->cutoff,
                  FINDING_SHARE * settings->probe.planned_effort * group->len / all->len, random);
  }
  const double gap = gaps[best_heuristic(gaps, heuristics->len)] / MAX(finding.instances, 1);
  if (fitness->gap_unit == 0)
    fitness->gap_unit = gap > 0 ? constants_round(fmax(UNIT_SHARE * gap, 1e-30)) : 1;
}
