#include "discover/scoring.h"

#include "base/portable.h"
#include "evaluate/race.h"
#include "gp/niche.h"

#include <math.h>

// A newcomer's race ends at this share of a leader's runs. If it then leads, it gets the rest.
static const double RACE_LENGTH = 0.25;
enum { NARROWEST_PART = 2 };
// The first sample of founders has at most this many runs of each, and this share of the effort.
static const double FOUNDING_RUNS = 32;
static const double FOUNDING_SHARE = 0.005;
static const double FASTEST_PACE = 0.05;
static const double SLOWEST_PACE = 2;

double scoring_score(const Discovery *discovery, const Tally *tally) {
  if (discovery->plan.racing.weights != NULL)
    return portable_exp(tally_ratio(tally));
  if (discovery->settings->fitness.measure == MEASURE_FLIPS)
    return tally_ratio(tally) * discovery->plan.scale;
  if (discovery->settings->fitness.measure == MEASURE_LEVEL)
    return tally->runs > 0 ? discovery->plan.best_level + tally->points / (double)tally->runs
                           : INFINITY;
  if (discovery->settings->fitness.measure == MEASURE_SCORE)
    return tally->runs > 0 ? tally->points / (double)tally->runs : INFINITY;
  double mean_flips = tally->solved > 0 ? tally->solved_flips / (double)tally->solved : INFINITY;
  return tally->points + 1 / fmax(mean_flips, 1);
}

double scoring_pace(const Discovery *discovery, const Individual *individual) {
  if (individual == NULL || discovery->plan.racing.weights != NULL ||
      discovery->settings->fitness.measure != MEASURE_FLIPS || !settings_race(discovery->settings))
    return 1;
  return CLAMP(individual->merit / discovery->plan.scale, FASTEST_PACE, SLOWEST_PACE);
}

static double leading_pace(const Discovery *discovery) {
  const GArray *population = discovery->state.population;
  return scoring_pace(discovery, population->len > 0 ? population_at(population, 0) : NULL);
}

// The leader's own, which may be ten times the reference's where flips are the objective.
static double leading_run_effort(const Discovery *discovery) {
  const GArray *population = discovery->state.population;
  const Tally *tally = population->len > 0 ? &population_at(population, 0)->tally : NULL;
  return tally != NULL && tally->runs > 0 && tally->effort > 0 ? tally->effort / (double)tally->runs
                                                               : discovery->plan.racing.run_effort;
}

// How many runs a leader should have by now.
static double leader_runs(const Discovery *discovery) {
  const Settings *settings = discovery->settings;
  double earned = settings->racing.leader_share * state_effort(&discovery->state) /
                  leading_run_effort(discovery);
  double least = (double)settings->racing.first_runs * settings->racing.growth / RACE_LENGTH;
  return fmin(fmax(earned, least), (double)settings->racing.max_runs);
}

// Newcomers stay in the race as long as they might be among the leaders.
static Race newcomers_race(const Discovery *discovery) {
  const Settings *settings = discovery->settings;
  const GArray *population = discovery->state.population;
  const uint64_t leaders = settings->racing.leaders;
  const double first = settings->racing.first_cutoff_factor * leading_pace(discovery);
  const double last = settings->fitness.cutoff_factor * leading_pace(discovery);
  const double second = first > 0 && last > 0 ? fmin(2 * first, last) : last;
  return (Race){.sampling = discovery->plan.racing,
                .cutoff_factors = {first, second, last},
                .max_runs = RACE_LENGTH * leader_runs(discovery),
                .scale = settings->fitness.measure == MEASURE_FLIPS ? discovery->plan.scale : 1,
                .caution = settings_race(settings) ? settings->racing.caution : 0,
                .first_runs = (double)settings->racing.first_runs,
                .growth = settings->racing.growth,
                .bar = population->len >= leaders ? population_at(population, leaders - 1)->merit
                                                  : INFINITY};
}

void scoring_rate(const Discovery *discovery, Individual *individual) {
  const FitnessSettings *fitness = &discovery->settings->fitness;
  const Expr *expr = individual->expr;
  const Race race = newcomers_race(discovery);
  individual->shape = constants_shape(expr);
  individual->niche = niche_of(expr);
  if (fitness->measure == MEASURE_SUCCESSES)
    individual->merit =
        -scoring_score(discovery, &individual->tally) / (1 + fitness->size_pressure * expr->size);
  else
    individual->merit =
        race_merit(&discovery->evaluator, &race, expr, &individual->tally, race.caution);
}

static GPtrArray *exprs_of(const GPtrArray *individuals) {
  GPtrArray *exprs = g_ptr_array_new();
  for (guint i = 0; i < individuals->len; i++)
    g_ptr_array_add(exprs, ((Individual *)individuals->pdata[i])->expr);
  return exprs;
}

// A gate on metrics that has no instances of its own draws some of those for short runs.
static Sample stage_sample(const Discovery *discovery, uint32_t index, Random *random) {
  const Settings *settings = discovery->settings;
  const Stage *stage = &settings->stages[index];
  bool by_loss = settings->fitness.measure != MEASURE_SUCCESSES;
  Sample sample;
  if (source_is_given(&stage->source))
    sample = (Sample){.instances = g_ptr_array_ref(discovery->plan.stages[index]),
                      .runs = (uint32_t)stage->runs,
                      .seed = random_next(random)};
  else
    sample = sample_draw(discovery->plan.proxies, stage->runs, 1, random);
  sample.cutoff_factor = by_loss ? settings->fitness.cutoff_factor : 0;
  sample.patient = !by_loss;
  if (stage_is_proxy_gate(stage) || per_metric_is_given(&stage->metrics))
    sample.weights = &stage->metrics;
  sample.needs_coverage =
      stage->at_least.of[METRIC_COVERAGE] != 0 || stage->at_most.of[METRIC_COVERAGE] != 0;
  return sample;
}

// Whether the heuristic is among the share of the field that the stage keeps. Ties go by order.
static bool is_kept(const Stage *stage, const Tally *tallies, guint count, guint index) {
  guint better = 0;
  for (guint i = 0; i < count; i++)
    better += tallies[i].loss < tallies[index].loss ||
              (tallies[i].loss == tallies[index].loss && i < index);
  return stage->keep == 0 || (double)better < stage->keep * count;
}

static bool passes(const Stage *stage, const Measurement *measurement, guint count, guint index) {
  if (!stage_is_proxy_gate(stage))
    return stage->gate == 0 || measurement->tallies[index].solved > stage->gate;
  Metrics metrics = measurement_metrics(measurement, index);
  return proxy_within_limits(&stage->at_least, &stage->at_most, &metrics) &&
         is_kept(stage, measurement->tallies, count, index);
}

// Runs a whole stage, and removes from `field` the members that fail its gate.
static bool run_stage(Discovery *discovery, uint32_t index, GPtrArray *field, Random *random) {
  const Stage *stage = &discovery->settings->stages[index];
  g_auto(Sample) sample = stage_sample(discovery, index, random);
  guint count = field->len;
  if (count == 0 || sample.instances->len == 0)
    return true;
  g_autoptr(GPtrArray) exprs = exprs_of(field);
  g_autoptr(Measurement) measurement = evaluator_run(&discovery->evaluator, exprs, &sample);
  if (measurement == NULL)
    return false;
  bool counts_successes =
      discovery->settings->fitness.measure == MEASURE_SUCCESSES && sample.weights == NULL;
  for (guint i = count; i-- > 0;) {
    Tally *tally = &measurement->tallies[i];
    if (counts_successes)
      tally->points = stage->weight * (double)tally->solved;
    if (counts_successes || !stage_is_gate(stage))
      tally_add(&((Individual *)field->pdata[i])->tally, tally);
    if (!passes(stage, measurement, count, i))
      g_ptr_array_remove_index(field, i);
  }
  return true;
}

static bool run_race(Discovery *discovery, const GPtrArray *field, uint64_t least_runs,
                     Random *random) {
  Race race = newcomers_race(discovery);
  if ((double)least_runs > race.first_runs) {
    race.first_runs = (double)least_runs;
    race.cutoff_factors[0] = race.cutoff_factors[1];
    race.cutoff_factors[1] = race.cutoff_factors[RACE_FACTORS - 1];
  }
  g_autoptr(GPtrArray) exprs = exprs_of(field);
  g_autofree Tally *tallies = g_new(Tally, field->len);
  race_run(&discovery->evaluator, &race, exprs, tallies, random);
  for (guint i = 0; i < field->len; i++)
    ((Individual *)field->pdata[i])->tally = tallies[i];
  return !evaluator_has_ended(&discovery->evaluator);
}

bool scoring_evaluate(Discovery *discovery, const GPtrArray *individuals, uint64_t least_runs,
                      Random *random) {
  const Settings *settings = discovery->settings;
  bool raced = settings_race(settings);
  g_autoptr(GPtrArray) field = g_ptr_array_copy((GPtrArray *)individuals, NULL, NULL);
  for (uint32_t i = 0; i < settings->stage_count; i++)
    if ((!raced || stage_is_gate(&settings->stages[i])) && !run_stage(discovery, i, field, random))
      return false;
  if (raced && !run_race(discovery, field, least_runs, random))
    return false;
  for (guint i = 0; i < individuals->len; i++)
    scoring_rate(discovery, individuals->pdata[i]);
  return true;
}

uint64_t scoring_founding_runs(const Discovery *discovery, guint count) {
  const double effort = FOUNDING_SHARE * discovery->settings->probe.planned_effort;
  return (uint64_t)fmin(effort / (count * discovery->plan.racing.run_effort), FOUNDING_RUNS);
}

static GPtrArray *needy_leaders(const Discovery *discovery) {
  const GArray *population = discovery->state.population;
  GPtrArray *needy = g_ptr_array_new();
  for (guint rank = 0; rank < MIN(population->len, discovery->settings->racing.leaders); rank++) {
    Individual *individual = population_at(population, rank);
    if (individual->tally.runs > 0 && (double)individual->tally.runs < leader_runs(discovery) / 2)
      g_ptr_array_add(needy, individual);
  }
  return needy;
}

bool scoring_leaders_need_runs(const Discovery *discovery) {
  if (!settings_race(discovery->settings))
    return false;
  g_autoptr(GPtrArray) needy = needy_leaders(discovery);
  return needy->len > 0;
}

bool scoring_confirm_leaders(Discovery *discovery, Random *random) {
  g_autoptr(GPtrArray) needy = needy_leaders(discovery);
  uint64_t runs = UINT64_MAX;
  for (guint i = 0; i < needy->len; i++)
    runs = MIN(runs, ((const Individual *)needy->pdata[i])->tally.runs);
  // A step much narrower than a batch's first would leave threads idle.
  const Settings *settings = discovery->settings;
  runs = MAX(runs, settings->breeding.batch * settings->racing.first_runs / NARROWEST_PART /
                       MAX(needy->len, 1));
  g_auto(Sample) sample =
      sampling_draw(&discovery->plan.racing, runs,
                    discovery->settings->fitness.cutoff_factor * leading_pace(discovery), random);
  g_autoptr(GPtrArray) exprs = exprs_of(needy);
  g_autoptr(Measurement) measurement = evaluator_run(&discovery->evaluator, exprs, &sample);
  if (measurement == NULL)
    return false;
  for (guint i = 0; i < needy->len; i++) {
    Individual *leader = needy->pdata[i];
    tally_add(&leader->tally, &measurement->tallies[i]);
    scoring_rate(discovery, leader);
  }
  population_sort(discovery->state.population);
  return true;
}
