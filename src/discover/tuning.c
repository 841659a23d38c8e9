#include "discover/tuning.h"

#include "discover/offspring.h"

#include <math.h>

// A long burst has up to this many times the generations and the runs of a short one.
static const double MOST_GENERATIONS = 4;
static const double MOST_RUNS = 16;
static const double GAIN_PER_CONSTANT = 0.1;

static bool is_tunable(const Individual *individual) {
  return isfinite(individual->merit) && constants_count(individual->expr) > 0;
}

static bool family_was_tuned(const GArray *population, uint64_t family) {
  for (guint rank = 0; rank < population->len; rank++) {
    const Individual *individual = population_at(population, rank);
    if (individual->family == family && individual->tuned > 0)
      return true;
  }
  return false;
}

// The merit that tuning might reach: the more constants, the more there is to gain.
static double promise(const Individual *individual) {
  return individual->merit / (1 + GAIN_PER_CONSTANT * MIN(constants_count(individual->expr), 8));
}

static const Individual *best_of_new_family(const GArray *population) {
  const Individual *best = NULL;
  for (guint rank = 0; rank < population->len; rank++) {
    const Individual *individual = population_at(population, rank);
    if (is_tunable(individual) && (best == NULL || promise(individual) < promise(best)) &&
        !family_was_tuned(population, individual->family))
      best = individual;
  }
  return best;
}

// Among the best `among` tunable members. NULL if there is none.
static const Individual *least_tuned(const GArray *population, uint64_t among) {
  const Individual *least = NULL;
  for (guint rank = 0; rank < population->len && among > 0; rank++) {
    const Individual *individual = population_at(population, rank);
    if (!is_tunable(individual))
      continue;
    among--;
    if (least == NULL || individual->tuned < least->tuned)
      least = individual;
  }
  return least;
}

bool tuning_is_due(const Discovery *discovery) {
  const State *state = &discovery->state;
  const Settings *settings = discovery->settings;
  if (state->burst.parent.expr != NULL)
    return true;
  return settings->fitness.measure != MEASURE_SUCCESSES &&
         state->tuning_effort < settings->tuning.share * state_effort(state) &&
         least_tuned(state->population, 1) != NULL;
}

// Stretches a burst to its share of the effort spent so far, first in generations, then in runs.
static void lengthen(Burst *burst, const Discovery *discovery, double share) {
  double effort =
      (double)(burst->generations * burst->runs * discovery->settings->tuning.tuner.points) *
      discovery->plan.tuning.run_effort;
  double scale = fmax(share * state_effort(&discovery->state) / effort, 1);
  double longer = fmin(scale, MOST_GENERATIONS);
  burst->generations = (uint64_t)((double)burst->generations * longer);
  burst->runs = (uint64_t)((double)burst->runs * fmin(scale / longer, MOST_RUNS));
}

// The result borrows its parent's expression.
static Burst plan_burst(const Discovery *discovery) {
  const State *state = &discovery->state;
  const Settings *settings = discovery->settings;
  bool opening = state->bursts < settings->tuning.members;
  bool on_leader = !opening && (state->bursts - settings->tuning.members) % 2 == 0;
  const Individual *parent = opening ? best_of_new_family(state->population) : NULL;
  if (parent == NULL)
    parent = least_tuned(state->population, on_leader ? 1 : settings->tuning.members);
  Burst burst = {.parent = *parent,
                 .strategy =
                     strategy_new(constants_count(parent->expr), settings->tuning.tuner.step),
                 .generations = settings->tuning.generations,
                 .runs = settings->tuning.runs};
  if (!opening)
    lengthen(&burst, discovery, settings->tuning.burst_share / (on_leader ? 1 : 4));
  return burst;
}

static bool finish_burst(Discovery *discovery, Random *random) {
  State *state = &discovery->state;
  Burst *burst = &state->burst;
  uint64_t tuned = burst->parent.tuned + burst->generations;
  g_autoptr(Expr) outcome = tuner_outcome(burst->parent.expr, &burst->strategy);
  g_autoptr(GArray) offspring = offspring_new();
  offspring_add(offspring, outcome, "tuning", &(Parent){.individual = &burst->parent}, NULL)
      ->tuned = tuned;
  if (!offspring_admit(discovery, offspring, random))
    return false;
  Individual *parent = population_find(state->population, burst->parent.id);
  if (parent != NULL)
    parent->tuned = tuned;
  expr_unref(burst->parent.expr);
  *burst = (Burst){0};
  state->bursts++;
  return true;
}

bool tuning_round(Discovery *discovery, Random *random) {
  Burst *current = &discovery->state.burst;
  bool starting = current->parent.expr == NULL;
  if (!starting && current->strategy.generation >= current->generations)
    return finish_burst(discovery, random);
  Burst burst = starting ? plan_burst(discovery) : *current;
  if (!tuner_step(&discovery->evaluator, &discovery->settings->tuning.tuner,
                  &discovery->plan.tuning, burst.runs, burst.parent.expr, &burst.strategy, random))
    return false;
  if (starting)
    burst.parent.expr = expr_ref(burst.parent.expr);
  *current = burst;
  return true;
}
