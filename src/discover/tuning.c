#include "discover/tuning.h"

#include "base/portable.h"
#include "discover/offspring.h"
#include "discover/scoring.h"
#include "gp/tidy.h"
#include "gp/widening.h"

#include <math.h>

// A burst of each grade costs this many of the grade below, and comes that much more seldom.
enum { GROWTH = 3, HIGHEST_GRADE = 8 };
// A longer burst has up to this many times the generations of a trial, and then more runs.
enum { MOST_GENERATIONS = 4 };
// With fewer constants than this, a burst is shorter in proportion.
enum { USUAL_CONSTANTS = 6 };
// The outcome of a burst is judged by at least this part of the runs that made it.
enum { JUDGING_PART = 6 };
// The highest grade whose bursts are shared among the niches, and their share of those.
enum { SHARED_GRADE = 1 };
static const double SHARED_CHANCE = 0.5;
// Of the bursts that are longer than a trial, those that also try new terms.
static const double WIDENING_CHANCE = 0.6;
// By what factor those terms may raise the price of a flip, for each objective.
static const double MOST_PRICE_FOR_TIME = 1.3;
static const double MOST_PRICE_FOR_FLIPS = 2.5;
// A burst that is longer than a trial has so many times the cutoff, to see the slow runs too.
static const double PATIENCE = 2.5;
static const double GAIN_PER_CONSTANT = 0.05;
// Each grade starts with this share of the step of the one below, down to a least share.
static const double STEP_DECAY = 0.7;
static const double LEAST_STEP = 0.4;

static bool is_tunable(const Individual *individual) {
  return isfinite(individual->merit) && constants_count(individual->expr) > 0;
}

static uint64_t length_of(uint32_t grade) {
  return grade == 0 ? 1 : GROWTH * length_of(grade - 1);
}

// The merit that tuning might reach: the more constants it has not yet set, the more is to gain.
static double promise(const Individual *individual, uint32_t grade) {
  const double constants = MIN(constants_count(individual->expr), 8);
  return individual->merit / (1 + GAIN_PER_CONSTANT * constants / (1 + grade));
}

// The most promising member that has had no burst of this grade, in the niche of `like` unless that
// is NULL. NULL if there is none.
static const Individual *most_promising(const Discovery *discovery, uint32_t grade,
                                        const Individual *like) {
  const GArray *population = discovery->state.population;
  // A trial is for constants that are random, or no longer suit. It is too short to improve others.
  const uint64_t generations =
      grade == 0 ? TUNED_BY_PARENT : length_of(grade) * discovery->settings->tuning.generations;
  const Individual *best = NULL;
  for (guint rank = 0; rank < population->len; rank++) {
    const Individual *individual = population_at(population, rank);
    if (individual->tuned < generations && (like == NULL || like->niche == individual->niche) &&
        is_tunable(individual) &&
        (best == NULL || promise(individual, grade) < promise(best, grade)))
      best = individual;
  }
  return best;
}

bool tuning_is_due(const Discovery *discovery) {
  const State *state = &discovery->state;
  const Settings *settings = discovery->settings;
  if (state->burst.parent.expr != NULL)
    return true;
  bool breeds = false;
  for (int kind = 0; kind < OPERATOR_COUNT; kind++)
    breeds |= settings->operators[kind] > 0;
  return settings->fitness.measure != MEASURE_SUCCESSES && settings->tuning.share > 0 &&
         (!breeds || state->tuning_effort < settings->tuning.share * state_effort(state)) &&
         most_promising(discovery, HIGHEST_GRADE, NULL) != NULL;
}

// The grades go 0 0 1 0 0 1 0 0 2 and so on, as far as the effort spent so far warrants.
static uint32_t next_grade(const Discovery *discovery) {
  const Settings *settings = discovery->settings;
  const double trial = (double)(settings->tuning.generations * settings->tuning.runs *
                                settings->tuning.tuner.points) *
                       discovery->plan.tuning.run_effort;
  const double most = settings->tuning.burst_share * state_effort(&discovery->state) / trial;
  uint32_t grade = 0;
  while (grade < HIGHEST_GRADE && (discovery->state.bursts + 1) % length_of(grade + 1) == 0 &&
         (double)length_of(grade + 1) <= most)
    grade++;
  return grade;
}

// The caller owns the expression of the result's parent.
static Expr *widened(const Discovery *discovery, const Expr *heuristic, Random *random) {
  const Settings *settings = discovery->settings;
  const WideningLimits limits = {
      discovery->sources.grammar, settings->population.max_size,
      discovery->plan.tuning.group->pdata[0],
      settings->fitness.objective == OBJECTIVE_TIME ? MOST_PRICE_FOR_TIME : MOST_PRICE_FOR_FLIPS};
  return widening_widen(heuristic, &limits, random);
}

static Burst plan_burst(const Discovery *discovery, Random *random) {
  const Settings *settings = discovery->settings;
  uint32_t grade = next_grade(discovery);
  const Individual *parent =
      grade <= SHARED_GRADE && random_chance(random, SHARED_CHANCE)
          ? most_promising(discovery, grade,
                           population_pick_niche(discovery->state.population,
                                                 settings->tuning.members, random))
          : NULL;
  while (parent == NULL && (parent = most_promising(discovery, grade, NULL)) == NULL)
    grade++;
  const bool widens = grade > 0 && random_chance(random, WIDENING_CHANCE) &&
                      settings->operators[OPERATOR_ADD_TERM] > 0;
  Expr *expr = widens ? widened(discovery, parent->expr, random) : expr_ref(parent->expr);
  const uint32_t constants = constants_count(expr);
  const uint64_t length = length_of(grade);
  const uint64_t longer = MIN(1 + grade, MOST_GENERATIONS);
  const uint64_t generations =
      settings->tuning.generations * longer * MIN(constants + 1, USUAL_CONSTANTS) / USUAL_CONSTANTS;
  const double step =
      fmax(portable_pow(STEP_DECAY, grade), LEAST_STEP) * settings->tuning.tuner.step;
  Burst burst = {*parent, strategy_new(constants, step), MAX(generations, 1),
                 settings->tuning.runs * length / longer};
  burst.parent.expr = expr;
  burst.parent.tuned += length * settings->tuning.generations;
  return burst;
}

static bool finish_burst(Discovery *discovery, Random *random) {
  State *state = &discovery->state;
  Burst *burst = &state->burst;
  const uint64_t tuned = burst->parent.tuned;
  const uint64_t runs = burst->generations * burst->runs * discovery->settings->tuning.tuner.points;
  g_autoptr(Expr) outcome = widening_outcome(burst->parent.expr, burst->strategy.result.at);
  g_autoptr(Expr) former = tidy(burst->parent.expr);
  const char *origin = outcome->size > former->size ? "widening" : "tuning";
  g_autoptr(GArray) offspring = offspring_new();
  offspring_add(offspring, outcome, origin, &(Parent){.individual = &burst->parent}, NULL)->tuned =
      tuned;
  if (!offspring_admit(discovery, offspring, runs / JUDGING_PART, random))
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
  Burst burst = starting ? plan_burst(discovery, random) : *current;
  TunerSettings tuner = discovery->settings->tuning.tuner;
  tuner.cutoff_factor *= scoring_pace(discovery, &burst.parent);
  if (burst.parent.tuned > discovery->settings->tuning.generations + TUNED_BY_PARENT)
    tuner.cutoff_factor *= PATIENCE;
  const bool done = tuner_step(&discovery->evaluator, &tuner, &discovery->plan.tuning, burst.runs,
                               burst.parent.expr, &burst.strategy, random);
  if (done)
    *current = burst;
  else if (starting)
    expr_unref(burst.parent.expr);
  return done;
}
