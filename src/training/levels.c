#include "training/levels.h"

#include "lang/constants.h"

#include <math.h>

enum { FIRST_BATCH = 4, FLIPS_PER_VARIABLE = 100, USUAL_CUTOFF = 10000, SHORTEST_CUTOFF = 1000 };

static const double FINDING_SHARE = 0.15; // Of the planned effort.
static const double FEWEST_RUNS = 2000;   // That it should pay for, at a cutoff chosen here.

static uint64_t choose_cutoff(const Settings *settings, const GPtrArray *group,
                              const GPtrArray *heuristics) {
  const Instance *largest = group->pdata[0];
  for (guint i = 0; i < group->len; i++) {
    const Instance *instance = group->pdata[i];
    if (problem_formula(instance->problem)->variables >
        problem_formula(largest->problem)->variables)
      largest = instance;
  }
  double wanted =
      fmax(FLIPS_PER_VARIABLE * (double)problem_formula(largest->problem)->variables, USUAL_CUTOFF);
  double affordable = settings->probe.planned_effort / FEWEST_RUNS /
                      evaluator_mean_flip_effort(heuristics, largest);
  return (uint64_t)constants_round(fmax(fmin(wanted, affordable), SHORTEST_CUTOFF));
}

static void note_batch(const FitnessSettings *fitness, const GPtrArray *heuristics,
                       const Sample *sample, const Measurement *measurement) {
  for (guint i = 0; i < sample->instances->len; i++) {
    Instance *instance = sample->instances->pdata[i];
    const RunResult *results = measurement->results + i;
    instance->best_level = UINT32_MAX;
    for (guint h = 0; h < heuristics->len; h++)
      instance->best_level = MIN(instance->best_level, results[h * measurement->runs].lowest);
    if (fitness->measure != MEASURE_LEVEL)
      continue;
    // Here the hardness only says how long a run takes.
    double flips = 0;
    for (guint h = 0; h < heuristics->len; h++) {
      const RunResult *result = &results[h * measurement->runs];
      bool ends = result->lowest <= pool_target(instance);
      flips += (double)(ends ? result->lowest_flips : result->flips);
    }
    instance->hardness = fmax(flips / heuristics->len, 1);
    instance->cost = evaluator_mean_flip_effort(heuristics, instance);
  }
}

// Works through the group in growing batches, and drops the instances that `effort` does not reach.
static void find_in_group(Evaluator *evaluator, GPtrArray *group, const GPtrArray *heuristics,
                          uint64_t cutoff, double effort, Random *random) {
  double start = evaluator->effort;
  guint done = 0;
  while (done < group->len) {
    double spent = evaluator->effort - start;
    double batch = done == 0 ? FIRST_BATCH : fmin(3, (effort - spent) / spent) * done;
    if (batch < 1)
      break;
    g_auto(Sample) sample = {.instances = g_ptr_array_new(),
                             .runs = 1,
                             .seed = random_next(random),
                             .cutoff = cutoff,
                             .patient = true};
    for (guint i = done; i < MIN(done + (guint)batch, group->len); i++)
      g_ptr_array_add(sample.instances, group->pdata[i]);
    g_autoptr(Measurement) measurement = evaluator_run(evaluator, heuristics, &sample);
    if (measurement == NULL)
      break;
    note_batch(evaluator->fitness, heuristics, &sample, measurement);
    done += sample.instances->len;
  }
  g_ptr_array_set_size(group, (gint)done);
}

GPtrArray *levels_find(Evaluator *evaluator, Settings *settings, const GPtrArray *pool,
                       const GPtrArray *heuristics, Random *random) {
  bool by_level = settings->fitness.measure == MEASURE_LEVEL;
  g_autoptr(GPtrArray) all = pool_group(pool, ~(1U << ROLE_GATE));
  if (settings->probe.level_cutoff == 0)
    settings->probe.level_cutoff = choose_cutoff(settings, all, heuristics);
  GPtrArray *left = g_ptr_array_new();
  for (uint32_t i = 0; i < settings->stage_count; i++) {
    Stage *stage = &settings->stages[i];
    g_autoptr(GPtrArray) group = pool_of_stage(all, i, random);
    if (group->len > 0 && (by_level || stage->target == TARGET_BEST)) {
      if (by_level && stage->cutoff == 0)
        stage->cutoff = settings->probe.level_cutoff;
      uint64_t cutoff = by_level ? stage->cutoff : settings->probe.level_cutoff;
      double effort = FINDING_SHARE * settings->probe.planned_effort * group->len / all->len;
      find_in_group(evaluator, group, heuristics, cutoff, effort, random);
    }
    if (!by_level)
      g_ptr_array_extend(left, group, NULL, NULL);
  }
  return left;
}

char *levels_to_text(const GPtrArray *pool) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < pool->len; i++)
    g_string_append_printf(text, " %" G_GUINT64_FORMAT,
                           ((const Instance *)pool->pdata[i])->best_level);
  return g_string_free(text, FALSE);
}

void levels_from_text(GPtrArray *pool, const char *text) {
  for (guint i = 0; i < pool->len; i++) {
    char *rest = NULL;
    ((Instance *)pool->pdata[i])->best_level = g_ascii_strtoull(text, &rest, 10);
    text = rest;
  }
}
