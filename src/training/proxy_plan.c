#include "training/proxy_plan.h"

#include "base/stats.h"
#include "evaluate/rung.h"

#include <math.h>

enum { FLIPS_PER_VARIABLE = 12, LAGS_PER_RUN = 3, FEWEST_INSTANCES = 8, MOST_INSTANCES = 128 };

static const double MEASURING_SHARE = 0.02; // Of the planned effort.

// That of configs/proxy.yaml.
static const PerMetric USUAL_MIX = {
    {[METRIC_MOBILITY] = 1.5, [METRIC_MEAN_UNSAT] = 2, [METRIC_SD_UNSAT] = 1}};

static double median_variables(const GPtrArray *group) {
  g_autofree double *variables = g_new(double, group->len);
  for (guint i = 0; i < group->len; i++)
    variables[i] = problem_formula(((const Instance *)group->pdata[i])->problem)->variables;
  return fmax(stats_median(variables, group->len), 1);
}

// The mix helps on 3-SAT from random starts. On 5-SAT and graph colouring it misleads.
static bool suits_usual_mix(const Formula *formula) {
  for (uint32_t clause = 0; clause < formula->clauses; clause++)
    if (formula->starts[clause + 1] - formula->starts[clause] > 3)
      return false;
  // Some clauses may have repeated a literal.
  return formula->start == NULL && formula->parity_clauses == 0 && formula->cardinalities == 0 &&
         formula->starts[formula->clauses] >= 2.9 * formula->clauses;
}

bool proxy_plan_take_over(Settings *settings, const GPtrArray *pool) {
  const Stage *last = &settings->stages[settings->stage_count - 1];
  if (settings->fitness.measure != MEASURE_FLIPS || last->target != 0 ||
      settings->tuning.share == 0 || settings_tuning_weights(settings) != NULL)
    return false;
  g_autoptr(GPtrArray) solved = g_ptr_array_new();
  for (guint i = 0; i < pool->len; i++) {
    Instance *instance = pool->pdata[i];
    if (!suits_usual_mix(problem_formula(instance->problem)))
      return false;
    if (instance->hardness > 0 && !instance->unsolved)
      g_ptr_array_add(solved, instance);
  }
  const double affordable = settings->probe.planned_effort / (double)settings->probe.training_runs;
  // A ladder may have a rung that is cheap enough.
  g_autoptr(GPtrArray) group =
      settings->ladder ? rung_within(solved, affordable) : g_ptr_array_ref(solved);
  double flips = 0;
  for (guint i = 0; i < group->len; i++)
    flips += ((const Instance *)group->pdata[i])->hardness;
  if (group->len == 0 || flips / group->len < FLIPS_PER_VARIABLE * median_variables(group) ||
      pool_run_effort(group) <= affordable)
    return false;
  settings->tuning.metrics = USUAL_MIX;
  return true;
}

void proxy_plan_settle(Settings *settings, const GPtrArray *group) {
  if (settings->proxy.run.length == 0)
    settings->proxy.run.length = MAX((uint64_t)(FLIPS_PER_VARIABLE * median_variables(group)),
                                     LAGS_PER_RUN * settings->proxy.run.lag);
  if (settings->proxy.run.lag == 0)
    settings->proxy.run.lag = MIN(settings->proxy.run.length / LAGS_PER_RUN, RECORD_MAX_LAG);
}

static void price(Instance *instance, const GPtrArray *heuristics) {
  if (instance->cost == 0)
    instance->cost = evaluator_mean_flip_effort(heuristics, instance);
}

static uint64_t affordable_instances(const Settings *settings, const GPtrArray *group,
                                     const GPtrArray *heuristics) {
  if (settings->probe.planned_effort == 0)
    return MOST_INSTANCES;
  double each = heuristics->len * (double)settings->proxy.run.length *
                evaluator_mean_flip_effort(heuristics, group->pdata[group->len / 2]);
  double count = MEASURING_SHARE * settings->probe.planned_effort / each;
  return (uint64_t)CLAMP(count, FEWEST_INSTANCES, MOST_INSTANCES);
}

GPtrArray *proxy_plan_choose(Settings *settings, const GPtrArray *offered,
                             const GPtrArray *heuristics, Random *random) {
  g_autoptr(GPtrArray) open = pool_group(offered, ~(1U << ROLE_VALIDATION | 1U << ROLE_TEST));
  if (settings->proxy.instances == 0)
    settings->proxy.instances = affordable_instances(settings, open, heuristics);
  GPtrArray *chosen = pool_sample(open, settings->proxy.instances, random);
  for (guint i = 0; i < chosen->len; i++) {
    Instance *instance = chosen->pdata[i];
    price(instance, heuristics);
    if (instance->role == ROLE_UNUSED)
      instance->role = ROLE_PROXY;
  }
  return chosen;
}

// Coverage is dear, so it is measured only if some part of the run needs it.
static PerMetric all_weights(const Settings *settings) {
  PerMetric all = settings->tuning.metrics;
  for (uint32_t stage = 0; stage < settings->stage_count; stage++)
    for (size_t i = 0; i < METRIC_COUNT; i++)
      all.of[i] = fabs(all.of[i]) + fabs(settings->stages[stage].metrics.of[i]);
  return all;
}

bool proxy_plan_measure(Evaluator *evaluator, const Settings *settings, const GPtrArray *pool,
                        const GPtrArray *chosen, const GPtrArray *heuristics, Random *random) {
  const PerMetric weights = all_weights(settings);
  g_auto(Sample) sample = {.instances = g_ptr_array_copy((GPtrArray *)chosen, NULL, NULL),
                           .runs = 1,
                           .seed = random_next(random),
                           .patient = true,
                           .weights = &weights};
  for (guint i = 0; i < pool->len; i++) {
    Instance *instance = pool->pdata[i];
    if (stage_is_proxy_gate(&settings->stages[instance->stage]) && instance->role == ROLE_GATE) {
      price(instance, heuristics);
      g_ptr_array_add(sample.instances, instance);
    }
  }
  g_autoptr(Measurement) measurement = evaluator_run(evaluator, heuristics, &sample);
  for (guint i = 0; i < sample.instances->len && measurement != NULL; i++)
    proxy_note_usual(evaluator->proxy, sample.instances->pdata[i], measurement->results + i,
                     measurement->records + i, heuristics->len, measurement->runs);
  return measurement != NULL;
}
