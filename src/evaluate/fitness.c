#include "evaluate/fitness.h"

#include "evaluate/proxy.h"

#include <math.h>

// A newcomer's race ends at this share of a leader's runs. If it then leads, it gets the rest.
static const double RACE_LENGTH = 0.25;

double fitness_score(const Discovery *discovery, const Tally *tally) {
  if (discovery->plan.racing.weights != NULL)
    return exp(tally_ratio(tally));
  if (discovery->settings->fitness.measure == MEASURE_FLIPS)
    return tally_ratio(tally) * discovery->plan.scale;
  if (discovery->settings->fitness.measure == MEASURE_LEVEL)
    return tally->runs > 0 ? discovery->plan.best_level + tally->points / (double)tally->runs
                           : INFINITY;
  double mean_flips = tally->solved > 0 ? tally->solved_flips / (double)tally->solved : INFINITY;
  return tally->points + 1 / fmax(mean_flips, 1);
}

// The score with its size pressure, moved by about `doubt` standard errors.
static double bound(const Discovery *discovery, const Member *member, double doubt) {
  const Yardstick *yardstick = &discovery->plan.racing;
  double pressure = 1 + discovery->settings->fitness.size_pressure * member->expr->size;
  double score = fitness_score(discovery, &member->tally);
  if (discovery->settings->fitness.measure == MEASURE_SUCCESSES)
    return -score / pressure;
  if (discovery->settings->fitness.measure == MEASURE_LEVEL && yardstick->weights == NULL)
    score = tally_ratio(&member->tally);
  return score * pressure *
         exp(doubt * yardstick_spread(yardstick) / sqrt((double)MAX(member->tally.runs, 1)));
}

void fitness_rate(const Discovery *discovery, Member *member) {
  const Settings *settings = discovery->settings;
  member->merit = bound(discovery, member, settings_race(settings) ? settings->racing.caution : 0);
  member->shape = constants_shape(member->expr);
}

static Measurement *measure(Discovery *discovery, const GPtrArray *members, const Slice *slice) {
  g_autoptr(GPtrArray) exprs = g_ptr_array_new();
  for (guint i = 0; i < members->len; i++)
    g_ptr_array_add(exprs, ((Member *)members->pdata[i])->expr);
  return evaluator_run(&discovery->evaluator, exprs, slice);
}

// A gate on metrics that has no instances of its own draws some of those for short runs.
static Slice stage_slice(const Discovery *discovery, uint32_t index, Random *random) {
  const Settings *settings = discovery->settings;
  const Stage *stage = &settings->stages[index];
  bool by_loss = settings->fitness.measure != MEASURE_SUCCESSES;
  Slice slice;
  if (source_is_given(&stage->source))
    slice = (Slice){.instances = g_ptr_array_ref(discovery->plan.stages[index]),
                    .runs = (uint32_t)stage->runs,
                    .seed = random_next(random)};
  else
    slice = slice_draw(discovery->plan.proxies, stage->runs, 1, random);
  slice.cutoff_factor = by_loss ? settings->fitness.cutoff_factor : 0;
  slice.patient = !by_loss;
  if (stage_is_proxy_gate(stage) || per_metric_is_given(&stage->metrics))
    slice.weights = &stage->metrics;
  return slice;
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
  return proxy_within_limits(stage, &metrics) && is_kept(stage, measurement->tallies, count, index);
}

// Runs a whole stage, and removes from `field` the members that fail its gate.
static bool run_stage(Discovery *discovery, uint32_t index, GPtrArray *field, Random *random) {
  const Stage *stage = &discovery->settings->stages[index];
  g_auto(Slice) slice = stage_slice(discovery, index, random);
  guint count = field->len;
  if (count == 0 || slice.instances->len == 0)
    return true;
  g_autoptr(Measurement) measurement = measure(discovery, field, &slice);
  if (measurement == NULL)
    return false;
  bool counts_successes =
      discovery->settings->fitness.measure == MEASURE_SUCCESSES && slice.weights == NULL;
  for (guint i = count; i-- > 0;) {
    Tally *tally = &measurement->tallies[i];
    if (counts_successes)
      tally->points = stage->weight * (double)tally->solved;
    if (counts_successes || !stage_is_gate(stage))
      tally_add(&((Member *)field->pdata[i])->tally, tally);
    if (!passes(stage, measurement, count, i))
      g_ptr_array_remove_index(field, i);
  }
  return true;
}

static bool run_slice(Discovery *discovery, const GPtrArray *field, uint64_t runs,
                      double cutoff_factor, Random *random) {
  g_auto(Slice) slice = yardstick_draw(&discovery->plan.racing, runs, cutoff_factor, random);
  g_autoptr(Measurement) measurement = measure(discovery, field, &slice);
  for (guint i = 0; i < field->len && measurement != NULL; i++) {
    Member *member = field->pdata[i];
    tally_add(&member->tally, &measurement->tallies[i]);
    fitness_rate(discovery, member);
  }
  return measurement != NULL;
}

// How many runs a leader should have by now.
static double leader_runs(const Discovery *discovery) {
  const Settings *settings = discovery->settings;
  double earned = settings->racing.leader_share * state_effort(&discovery->state) /
                  discovery->plan.racing.run_effort;
  double least = (double)settings->racing.first_runs * settings->racing.growth / RACE_LENGTH;
  return fmin(fmax(earned, least), (double)settings->racing.max_runs);
}

static gint compare_merit(gconstpointer left, gconstpointer right) {
  const Member *a = *(Member *const *)left;
  const Member *b = *(Member *const *)right;
  return (a->merit > b->merit) - (a->merit < b->merit);
}

// Keeps the best of the field, as far as they might still be among the leaders.
static void thin_out(const Discovery *discovery, GPtrArray *field) {
  const Settings *settings = discovery->settings;
  const GArray *population = discovery->state.population;
  double bar = INFINITY;
  if (population->len >= settings->racing.leaders)
    bar = population_at(population, settings->racing.leaders - 1)->merit;
  g_ptr_array_sort(field, compare_merit);
  guint most = (guint)ceil(field->len / settings->racing.growth);
  guint kept = 0;
  while (kept < most && bound(discovery, field->pdata[kept], -settings->racing.caution) < bar)
    kept++;
  g_ptr_array_set_size(field, (gint)kept);
}

static bool race(Discovery *discovery, GPtrArray *field, Random *random) {
  const Settings *settings = discovery->settings;
  double length = RACE_LENGTH * leader_runs(discovery);
  double made = 0;
  double goal = (double)settings->racing.first_runs;
  double factor = settings->racing.first_cutoff_factor;
  while (field->len > 0) {
    if (!run_slice(discovery, field, (uint64_t)ceil(goal - made), factor, random))
      return false;
    if (goal >= length)
      break;
    thin_out(discovery, field);
    made = goal;
    goal = fmin(goal * settings->racing.growth, length);
    factor = settings->fitness.cutoff_factor;
  }
  return true;
}

bool fitness_evaluate(Discovery *discovery, const GPtrArray *members, Random *random) {
  const Settings *settings = discovery->settings;
  bool raced = settings_race(settings);
  g_autoptr(GPtrArray) field = g_ptr_array_copy((GPtrArray *)members, NULL, NULL);
  for (uint32_t i = 0; i < settings->stage_count; i++)
    if ((!raced || stage_is_gate(&settings->stages[i])) && !run_stage(discovery, i, field, random))
      return false;
  if (raced && !race(discovery, field, random))
    return false;
  for (guint i = 0; i < members->len; i++)
    fitness_rate(discovery, members->pdata[i]);
  return true;
}

static GPtrArray *needy_leaders(const Discovery *discovery) {
  const GArray *population = discovery->state.population;
  GPtrArray *needy = g_ptr_array_new();
  for (guint rank = 0; rank < MIN(population->len, discovery->settings->racing.leaders); rank++) {
    Member *member = population_at(population, rank);
    if (member->tally.runs > 0 && (double)member->tally.runs < leader_runs(discovery) / 2)
      g_ptr_array_add(needy, member);
  }
  return needy;
}

bool fitness_leaders_need_runs(const Discovery *discovery) {
  if (!settings_race(discovery->settings))
    return false;
  g_autoptr(GPtrArray) needy = needy_leaders(discovery);
  return needy->len > 0;
}

bool fitness_confirm_leaders(Discovery *discovery, Random *random) {
  g_autoptr(GPtrArray) needy = needy_leaders(discovery);
  uint64_t runs = UINT64_MAX;
  for (guint i = 0; i < needy->len; i++)
    runs = MIN(runs, ((const Member *)needy->pdata[i])->tally.runs);
  if (!run_slice(discovery, needy, runs, discovery->settings->fitness.cutoff_factor, random))
    return false;
  population_sort(discovery->state.population);
  return true;
}
