#include "training/unsolved.h"

#include <math.h>

// Shares of the planned effort: in all, and for one run. Runs that breeding rests on are shorter
// than those that only help to select.
static const double AIMING_SHARE = 0.03;
static const double BREEDING_RUN_SHARE = 1e-4;
static const double SELECTING_RUN_SHARE = 4e-4;
// A heuristic has settled at once if it got to the level within this share of its run.
static const double AT_ONCE = 0.05;

static void aim(Instance *instance, uint64_t level) {
  instance->best_level = level;
  instance->target = TARGET_BEST;
  instance->unsolved = true;
}

// Those that the result is meant for come first, and then the smaller ones.
static gint by_priority(gconstpointer left, gconstpointer right) {
  const Instance *a = *(Instance *const *)left;
  const Instance *b = *(Instance *const *)right;
  if (a->role != b->role)
    return a->role == ROLE_VALIDATION ? -1 : 1;
  return (pool_start_effort(a) > pool_start_effort(b)) -
         (pool_start_effort(a) < pool_start_effort(b));
}

static bool note_levels(Instance *instance, const RunResult *results, guint count,
                        uint64_t cutoff) {
  uint32_t level = UINT32_MAX;
  for (guint h = 0; h < count; h++)
    level = MIN(level, results[h].lowest);
  guint settled = 0;
  for (guint h = 0; h < count; h++)
    settled += results[h].lowest == level &&
               (double)results[h].lowest_flips < AT_ONCE * (double)results[h].flips;
  if (2 * settled > count)
    return false;
  if (level > pool_target(instance))
    aim(instance, level);
  instance->hardness = (double)cutoff;
  instance->weight = 1 / instance->hardness;
  return true;
}

uint64_t unsolved_aim(Evaluator *evaluator, const Settings *settings, const GPtrArray *group,
                      const GPtrArray *heuristics, Random *random) {
  g_autoptr(GPtrArray) open = g_ptr_array_new();
  double run_share = BREEDING_RUN_SHARE;
  for (guint i = 0; i < group->len; i++) {
    Instance *instance = group->pdata[i];
    if (instance->hardness > 0 && instance->role == ROLE_TRAINING)
      run_share = SELECTING_RUN_SHARE;
    if (instance->hardness == 0 && instance->tried > 0 && instance->role != ROLE_TEST)
      g_ptr_array_add(open, instance);
  }
  g_ptr_array_sort(open, by_priority);
  const double planned = settings->probe.planned_effort;
  const double end = evaluator->effort + AIMING_SHARE * planned;
  uint64_t highest = 0;
  for (guint i = 0; i < open->len && evaluator->effort < end; i++) {
    Instance *instance = open->pdata[i];
    const double flips = fmin(run_share * planned / instance->cost, (double)instance->tried);
    g_auto(Sample) sample = {.instances = g_ptr_array_new(),
                             .runs = 1,
                             .seed = random_next(random),
                             .cutoff = MAX((uint64_t)flips, pool_first_cutoff(instance))};
    g_ptr_array_add(sample.instances, instance);
    g_autoptr(Measurement) measurement = evaluator_run(evaluator, heuristics, &sample);
    if (measurement == NULL)
      break;
    if (note_levels(instance, measurement->results, heuristics->len, sample.cutoff))
      highest = MAX(highest, sample.cutoff);
  }
  return highest;
}

void unsolved_restore(GPtrArray *pool) {
  for (guint i = 0; i < pool->len; i++) {
    Instance *instance = pool->pdata[i];
    if (instance->best_level > 0)
      aim(instance, instance->best_level);
  }
}
