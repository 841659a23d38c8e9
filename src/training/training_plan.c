#include "training/training_plan.h"

#include "base/bootstrap.h"
#include "base/error.h"
#include "base/portable.h"
#include "evaluate/rung.h"
#include "training/costs.h"
#include "training/proxy_plan.h"
#include "training/sample_sizes.h"

#include <inttypes.h>
#include <math.h>

enum { FEWEST_VALIDATION = 8, MOST_HELD_OUT = 1000, USUAL_CUTOFF = 500000 };

// The planned effort pays for this many runs to the long cutoff.
static const double LONG_RUNS = 1000;
// A ladder's winner is tuned again higher up, so breeding takes a rung that is this much cheaper
// than `probe.training_runs` asks, and tries that many more candidates.
static const double BREEDING_DISCOUNT = 40;
// On a ladder, it pays for this many runs on a test instance.
static const double TEST_RUNS = 1500;
// Shares of the budget for the final stages. Scored runs are longer there, and a ladder is climbed
// there, as far as so many runs on its top rung need that.
static const double USUAL_FINAL_SHARE = 0.25;
static const double SCORED_FINAL_SHARE = 0.45;
static const double LADDER_FINAL_SHARE = 0.55;
static const double TOP_RUNS = 100000;

static bool fail_unsolved(const GPtrArray *pool, const Settings *settings, GError **error) {
  uint64_t tried = 0;
  for (guint i = 0; i < pool->len; i++) {
    const Instance *instance = pool->pdata[i];
    if (instance->role == ROLE_UNUSED)
      tried = MAX(tried, instance->tried);
  }
  if (tried == 0 || settings->probe.cut != 0)
    return error_set(error, ERROR_INPUT,
                     "the %s ran out while probing, before any training instance was solved; allow "
                     "more (--time), or add smaller instances of the same family",
                     settings->probe.cut != 0 ? "time" : "budget");
  return error_set(error, ERROR_INPUT,
                   "no training instance was solved, with cutoffs of up to %" PRIu64
                   " flips%s; add smaller or easier ones of the same family, or allow more "
                   "time (--time) or a higher cutoff; for MAX-SAT, start from configs/maxsat.yaml",
                   tried,
                   settings_aim_at_unsolved(settings)
                       ? ", and the heuristics all settle on the same level at once"
                       : "");
}

static void set_aside(TrainingPlan *plan, GPtrArray *pool) {
  uint64_t frontier = 0;
  for (guint i = 0; i < pool->len; i++) {
    const Instance *instance = pool->pdata[i];
    if (instance->hardness > 0 && !instance->unsolved)
      frontier = MAX(frontier, instance->tried);
  }
  for (guint i = 0; i < pool->len; i++) {
    Instance *instance = pool->pdata[i];
    if (instance->role == ROLE_GATE || instance->hardness > 0)
      continue;
    instance->role = ROLE_UNUSED;
    // One that was given up before the hardest solved one has had no fair try.
    if (instance->tried > frontier)
      g_ptr_array_add(plan->unsolved, instance);
    else
      plan->unprobed++;
  }
}

static guint count_role(const GPtrArray *pool, Role role) {
  g_autoptr(GPtrArray) group = pool_group(pool, 1U << role);
  return group->len;
}

// An instance that two stages share cannot be held out, as its other copy would still be seen.
static GPtrArray *unique_training(const GPtrArray *pool) {
  g_autoptr(GHashTable) seen = g_hash_table_new(g_int64_hash, g_int64_equal);
  g_autoptr(GHashTable) shared = g_hash_table_new(g_int64_hash, g_int64_equal);
  for (guint i = 0; i < pool->len; i++)
    if (!g_hash_table_add(seen, pool_key(pool->pdata[i])))
      g_hash_table_add(shared, pool_key(pool->pdata[i]));
  GPtrArray *training = pool_group(pool, 1U << ROLE_TRAINING);
  for (guint i = training->len; i-- > 0;)
    if (g_hash_table_contains(shared, pool_key(training->pdata[i])))
      g_ptr_array_remove_index(training, i);
  return training;
}

static void hold_out(GPtrArray *pool, Role role, guint count, Random *random) {
  g_autoptr(GPtrArray) training = unique_training(pool);
  count = MIN(count, MAX(training->len, 1) - 1);
  g_autoptr(GPtrArray) sample = pool_sample(training, count, random);
  for (guint i = 0; i < sample->len; i++)
    ((Instance *)sample->pdata[i])->role = role;
}

static void split(GPtrArray *pool, const Settings *settings, Random *random) {
  guint count = count_role(pool, ROLE_TRAINING);
  guint test = (guint)MIN(lround(settings->test.share * count), MOST_HELD_OUT);
  guint validation = (guint)MIN(lround(settings->validation.share * count), MOST_HELD_OUT);
  if (count_role(pool, ROLE_TEST) == 0)
    hold_out(pool, ROLE_TEST, test, random);
  if (count_role(pool, ROLE_VALIDATION) == 0 && validation >= FEWEST_VALIDATION)
    hold_out(pool, ROLE_VALIDATION, validation, random);
}

static GPtrArray *solved_of(const GPtrArray *pool, unsigned roles, bool solved) {
  GPtrArray *group = pool_group(pool, roles);
  for (guint i = group->len; i-- > 0;) {
    const Instance *instance = group->pdata[i];
    if (instance->hardness == 0 || instance->unsolved == solved)
      g_ptr_array_remove_index(group, i);
  }
  return group;
}

static void set_roles(const GPtrArray *group, Role role) {
  for (guint i = 0; i < group->len; i++)
    ((Instance *)group->pdata[i])->role = role;
}

// The test of a ladder has half of the solved instances that the result is meant for. Without two
// of those it has some from each rung that it can afford: enough for a verdict, up to a third.
static void hold_out_test(GPtrArray *pool, const Settings *settings, Random *random) {
  g_autoptr(GPtrArray) goals = solved_of(pool, 1U << ROLE_VALIDATION, true);
  g_autoptr(GPtrArray) open = unique_training(pool);
  const guint all = open->len;
  while (open->len > (all + 1) / 2 &&
         pool_instance_effort(open->pdata[0]) * TEST_RUNS > settings->probe.planned_effort)
    g_ptr_array_remove_index(open, 0);
  guint count = (guint)MIN(lround(settings->test.share * all), MOST_HELD_OUT);
  if (settings->test.share > 0)
    count = MAX(count, MIN(all / 3, BOOTSTRAP_FEWEST_INSTANCES));
  g_autoptr(GPtrArray) test = goals->len >= 2
                                  ? pool_sample(goals, goals->len / 2, random)
                                  : pool_sample(open, MIN(count, MAX(all, 1) - 1), random);
  set_roles(test, ROLE_TEST);
}

// Unsolved instances are bred on only if there are no others.
static void split_ladder(TrainingPlan *plan, GPtrArray *pool, const Settings *settings,
                         Random *random) {
  g_autoptr(GPtrArray) aimed = solved_of(pool, ~0U, false);
  g_autoptr(GPtrArray) unsolved = solved_of(pool, 1U << ROLE_TRAINING, false);
  plan->aimed = aimed->len;
  if (unsolved->len == count_role(pool, ROLE_TRAINING))
    return;
  set_roles(unsolved, ROLE_PROXY);
  const guint count = count_role(pool, ROLE_TRAINING);
  if (count_role(pool, ROLE_TEST) == 0)
    hold_out_test(pool, settings, random);
  const guint validation = (guint)MIN(lround(settings->validation.share * count), MOST_HELD_OUT);
  if (count_role(pool, ROLE_VALIDATION) == 0 && validation >= FEWEST_VALIDATION)
    hold_out(pool, ROLE_VALIDATION, validation, random);

  g_autoptr(GPtrArray) training = pool_group(pool, 1U << ROLE_TRAINING);
  const double runs = BREEDING_DISCOUNT * (double)settings->probe.training_runs;
  g_autoptr(GPtrArray) rung = rung_within(training, settings->probe.planned_effort / runs);
  set_roles(training, ROLE_SPARE);
  set_roles(rung, ROLE_TRAINING);
  plan->spare = training->len - rung->len;
}

// Many runs on the easier instances teach more than a few on all. The easiest third always stays.
static void spare_hardest(TrainingPlan *plan, GPtrArray *pool, const Settings *settings) {
  g_autoptr(GPtrArray) training = pool_group(pool, 1U << ROLE_TRAINING);
  guint fewest = MAX((training->len + 2) / 3, 2);
  while (training->len > fewest &&
         pool_run_effort(training) * (double)settings->probe.training_runs >
             settings->probe.planned_effort) {
    Instance *hardest = g_ptr_array_remove_index(training, 0);
    hardest->role = ROLE_SPARE;
    plan->spare++;
  }
}

// Far beyond the mean, where runs that are trapped show, as long as one such run is affordable.
static uint64_t long_cutoff(const GPtrArray *pool, const Settings *settings) {
  g_autoptr(GPtrArray) solved = pool_group(pool, ~(1U << ROLE_GATE | 1U << ROLE_UNUSED));
  const Instance *hardest = solved->pdata[0];
  double wanted = fmax(USUAL_CUTOFF, 30 * hardest->hardness);
  double affordable = settings->probe.planned_effort / LONG_RUNS / hardest->cost;
  double cutoff = fmax(fmin(wanted, affordable), fmax(4 * hardest->hardness, 1000));
  double unit = portable_pow(10, floor(portable_log10(cutoff)));
  return (uint64_t)(ceil(cutoff / unit) * unit);
}

static void settle(uint64_t *setting, double value, double lowest, double highest) {
  if (*setting == 0)
    *setting = (uint64_t)CLAMP(value, lowest, highest);
}

static double final_share(const TrainingPlan *plan, const GPtrArray *pool,
                          const Settings *settings) {
  if (settings->budget.final_share > 0)
    return settings->budget.final_share;
  if (!settings->ladder)
    return settings->fitness.measure == MEASURE_SCORE ? SCORED_FINAL_SHARE : USUAL_FINAL_SHARE;
  if (plan->aimed > 0 || fitness_is_anytime(&settings->fitness))
    return LADDER_FINAL_SHARE;
  g_autoptr(GPtrArray) ladder =
      pool_group(pool, 1U << ROLE_TRAINING | 1U << ROLE_SPARE | 1U << ROLE_VALIDATION);
  g_autoptr(GPtrArray) top = rung_within(ladder, INFINITY);
  const double needed = TOP_RUNS * pool_run_effort(top) / settings->probe.planned_effort;
  return CLAMP(needed, USUAL_FINAL_SHARE, LADDER_FINAL_SHARE);
}

static void settle_settings(const TrainingPlan *plan, const GPtrArray *pool, Settings *settings) {
  double cutoff = (double)long_cutoff(pool, settings);
  if (fitness_is_anytime(&settings->fitness))
    cutoff = (double)settings->stages[settings->stage_count - 1].cutoff;
  const double longer = settings->fitness.measure == MEASURE_SCORE ? COSTS_LONG_RUN : 1;
  settle(&settings->validation.cutoff, longer * cutoff, 1, 1e15);
  for (uint32_t i = 0; i < settings->stage_count; i++) {
    // A repeat of the run knows the cutoff before it probes, and must not be bound by it.
    if (settings->stages[i].cutoff == 0)
      settle(&settings->stages[i].probe_cutoff, 1e15, 1, 1e15);
    settle(&settings->stages[i].cutoff, cutoff, 1, 1e15);
  }
  sample_sizes_settle(settings, plan->racing.run_effort, plan->tuning.run_effort,
                      plan->final_share);
}

static void make_final_groups(TrainingPlan *plan, const GPtrArray *pool) {
  unsigned seen = 1U << ROLE_TRAINING | 1U << ROLE_SPARE;
  plan->validation_is_new = count_role(pool, ROLE_VALIDATION) > 0;
  plan->test_is_new = count_role(pool, ROLE_TEST) > 0;
  plan->validation = pool_group(pool, plan->validation_is_new ? 1U << ROLE_VALIDATION : seen);
  plan->test = pool_group(pool, plan->test_is_new ? 1U << ROLE_TEST : seen);
}

// Spare instances were not bred on either, so they join those held out for validation, unless the
// user has named the ones to select on.
static void make_ladder_groups(TrainingPlan *plan, const GPtrArray *pool,
                               const Settings *settings) {
  const unsigned seen = 1U << ROLE_TRAINING | 1U << ROLE_SPARE;
  const unsigned goals = 1U << ROLE_VALIDATION;
  plan->validation_is_new = count_role(pool, ROLE_VALIDATION) > 0;
  plan->test_is_new = count_role(pool, ROLE_TEST) > 0;
  const bool is_named = plan->validation_is_new && source_is_given(&settings->validation.source);
  const unsigned unseen = plan->validation_is_new ? goals | 1U << ROLE_SPARE : seen;
  const unsigned top = is_named ? goals : unseen | 1U << ROLE_PROXY;
  const bool has_models = !((const Instance *)plan->training->pdata[0])->unsolved;
  plan->ladder = solved_of(pool, seen | goals, has_models);
  plan->validation = solved_of(pool, top, true);
  plan->beyond = solved_of(pool, top, false);
  plan->test =
      plan->test_is_new ? pool_group(pool, 1U << ROLE_TEST) : g_ptr_array_ref(plan->ladder);
}

static void weigh(TrainingPlan *plan, GPtrArray *pool, const Settings *settings) {
  for (guint i = 0; i < pool->len; i++) {
    Instance *instance = pool->pdata[i];
    const Stage *stage = &settings->stages[instance->stage];
    bool trains = instance->role == ROLE_TRAINING || instance->role == ROLE_GATE;
    instance->cutoff = trains ? stage->cutoff : settings->validation.cutoff;
    instance->weight = (trains ? stage->weight : 1) /
                       portable_pow(fmax(instance->hardness, 1), settings->fitness.hardness_power);
  }
  for (guint i = 0; i < plan->training->len; i++) {
    const Instance *instance = plan->training->pdata[i];
    double unit = settings->fitness.objective == OBJECTIVE_TIME ? 1e6 * instance->cost : 1;
    plan->scale += instance->hardness * unit / plan->training->len;
    plan->best_level += (double)instance->best_level / plan->training->len;
  }
}

static Sampling make_sampling(const TrainingPlan *plan, const Settings *settings,
                              const PerMetric *weights) {
  Sampling sampling = {plan->training, weights, .run_effort = plan->run_effort};
  if (settings->ladder && weights == NULL)
    sampling.repeats = RUNG_REPEATS;
  if (weights != NULL) {
    sampling.group = plan->proxies;
    sampling.run_effort = evaluator_short_effort(&settings->proxy.run, plan->proxies);
  }
  for (guint i = 0; i < sampling.group->len; i++) {
    const Instance *instance = sampling.group->pdata[i];
    sampling.repeats = MAX(sampling.repeats, settings->stages[instance->stage].runs);
  }
  return sampling;
}

static void make_stage_groups(TrainingPlan *plan, const GPtrArray *pool, const Settings *settings) {
  g_autoptr(GPtrArray) staged = pool_group(pool, 1U << ROLE_GATE);
  g_ptr_array_extend(staged, (GPtrArray *)plan->racing.group, NULL, NULL);
  for (uint32_t i = 0; i < settings->stage_count; i++)
    plan->stages[i] = g_ptr_array_new();
  for (guint i = 0; i < staged->len; i++) {
    Instance *instance = staged->pdata[i];
    g_ptr_array_add(plan->stages[instance->stage], instance);
  }
}

bool training_plan_make(TrainingPlan *plan, GPtrArray *pool, Settings *settings,
                        const GPtrArray *probes, Random *random, GError **error) {
  *plan = (TrainingPlan){.unsolved = g_ptr_array_new()};
  g_autoptr(GPtrArray) offered = pool_group(pool, 1U << ROLE_TRAINING);
  if (settings_need_probe(settings))
    set_aside(plan, pool);
  if (count_role(pool, ROLE_TRAINING) == 0)
    return fail_unsolved(pool, settings, error);
  if (settings->ladder)
    split_ladder(plan, pool, settings, random);
  else if (settings->validation.enabled)
    split(pool, settings, random);
  if (!settings->ladder && settings->fitness.measure == MEASURE_FLIPS &&
      settings_score_weights(settings) == NULL)
    spare_hardest(plan, pool, settings);
  if (settings_use_proxies(settings)) {
    proxy_plan_settle(settings, offered);
    plan->proxies = proxy_plan_choose(settings, offered, probes, random);
  }

  plan->training = pool_group(pool, 1U << ROLE_TRAINING);
  plan->run_effort = pool_run_effort(plan->training);
  plan->racing = make_sampling(plan, settings, settings_score_weights(settings));
  plan->tuning = make_sampling(plan, settings, settings_tuning_weights(settings));
  plan->final_share = final_share(plan, pool, settings);
  if (settings_need_probe(settings))
    settle_settings(plan, pool, settings);
  settle(&settings->breeding.batch, USUAL_BATCH, 1, USUAL_BATCH);
  make_stage_groups(plan, pool, settings);
  if (settings->ladder)
    make_ladder_groups(plan, pool, settings);
  else
    make_final_groups(plan, pool);
  weigh(plan, pool, settings);
  return true;
}

void training_plan_clear(TrainingPlan *plan) {
  for (size_t i = 0; i < MAX_STAGES; i++)
    g_clear_pointer(&plan->stages[i], g_ptr_array_unref);
  g_clear_pointer(&plan->training, g_ptr_array_unref);
  g_clear_pointer(&plan->proxies, g_ptr_array_unref);
  g_clear_pointer(&plan->validation, g_ptr_array_unref);
  g_clear_pointer(&plan->test, g_ptr_array_unref);
  g_clear_pointer(&plan->ladder, g_ptr_array_unref);
  g_clear_pointer(&plan->upper, g_ptr_array_unref);
  g_clear_pointer(&plan->beyond, g_ptr_array_unref);
  g_clear_pointer(&plan->unsolved, g_ptr_array_unref);
}
