#include "discover/tuning.h"

#include "discover/offspring.h"
#include "lang/simplify.h"

#include <math.h>

// A long burst has up to this many times the generations and the runs of a short one.
static const double MOST_GENERATIONS = 4;
static const double MOST_RUNS = 16;
// With fewer runs for each sample, the strategy moves more slowly.
static const double TRUSTED_RUNS = 128;
static const double LOWEST_RATE = 0.4;
static const double GAIN_PER_CONSTANT = 0.1;

static bool is_tunable(const Member *member) {
  return isfinite(member->merit) && constants_count(member->expr) > 0;
}

static bool family_was_tuned(const GArray *population, uint64_t family) {
  for (guint rank = 0; rank < population->len; rank++) {
    const Member *member = population_at(population, rank);
    if (member->family == family && member->tuned > 0)
      return true;
  }
  return false;
}

// The merit that tuning might reach: the more constants, the more there is to gain.
static double promise(const Member *member) {
  return member->merit / (1 + GAIN_PER_CONSTANT * MIN(constants_count(member->expr), 8));
}

static const Member *best_of_new_family(const GArray *population) {
  const Member *best = NULL;
  for (guint rank = 0; rank < population->len; rank++) {
    const Member *member = population_at(population, rank);
    if (is_tunable(member) && (best == NULL || promise(member) < promise(best)) &&
        !family_was_tuned(population, member->family))
      best = member;
  }
  return best;
}

// Among the best `among` tunable members. NULL if there is none.
static const Member *least_tuned(const GArray *population, uint64_t among) {
  const Member *least = NULL;
  for (guint rank = 0; rank < population->len && among > 0; rank++) {
    const Member *member = population_at(population, rank);
    if (!is_tunable(member))
      continue;
    among--;
    if (least == NULL || member->tuned < least->tuned)
      least = member;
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
  double effort = (double)(burst->generations * burst->runs * discovery->settings->tuning.samples) *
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
  const Member *parent = opening ? best_of_new_family(state->population) : NULL;
  if (parent == NULL)
    parent = least_tuned(state->population, on_leader ? 1 : settings->tuning.members);
  Burst burst = {.parent = *parent,
                 .strategy = strategy_new(constants_count(parent->expr), settings->tuning.step),
                 .generations = settings->tuning.generations,
                 .runs = settings->tuning.runs};
  if (!opening)
    lengthen(&burst, discovery, settings->tuning.burst_share / (on_leader ? 1 : 4));
  return burst;
}

static bool run_generation(Discovery *discovery, Burst *burst, Random *random) {
  const Settings *settings = discovery->settings;
  size_t count = settings->tuning.samples;
  g_autofree Point *samples = g_new0(Point, count);
  strategy_sample(&burst->strategy, samples, count, random);
  g_autoptr(GPtrArray) exprs = expr_array_new();
  for (size_t i = 0; i < count; i++)
    g_ptr_array_add(exprs, constants_move(burst->parent.expr, samples[i].at));

  const Yardstick *yardstick = &discovery->plan.tuning;
  g_auto(Slice) slice =
      yardstick_draw(yardstick, burst->runs, settings->tuning.cutoff_factor, random);
  g_autoptr(Measurement) measurement = evaluator_run(&discovery->evaluator, exprs, &slice);
  if (measurement == NULL)
    return false;
  g_autofree double *losses = g_new(double, count);
  for (size_t i = 0; i < count; i++)
    losses[i] = measurement->tallies[i].loss;
  double rate = sqrt((double)burst->runs / TRUSTED_RUNS) / yardstick_spread(yardstick);
  strategy_update(&burst->strategy, samples, losses, count, CLAMP(rate, LOWEST_RATE, 1));
  return true;
}

Expr *tuning_outcome(const Burst *burst) {
  g_autoptr(Expr) moved = constants_move(burst->parent.expr, burst->strategy.result.at);
  return simplify(moved);
}

static bool finish_burst(Discovery *discovery, Random *random) {
  State *state = &discovery->state;
  Burst *burst = &state->burst;
  uint64_t tuned = burst->parent.tuned + burst->generations;
  g_autoptr(Expr) outcome = tuning_outcome(burst);
  g_autoptr(GArray) brood = brood_new();
  brood_add(brood, outcome, "tuning", &(Parent){.member = &burst->parent}, NULL)->tuned = tuned;
  if (!brood_settle(discovery, brood, random))
    return false;
  Member *parent = population_find(state->population, burst->parent.id);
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
  if (!run_generation(discovery, &burst, random))
    return false;
  if (starting)
    burst.parent.expr = expr_ref(burst.parent.expr);
  *current = burst;
  return true;
}
