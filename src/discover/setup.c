#include "discover/setup.h"

#include "base/error.h"
#include "base/path.h"
#include "dimacs/assignment.h"
#include "dimacs/instances.h"
#include "dimacs/path_list.h"
#include "training/costs.h"
#include "training/levels.h"
#include "training/probe.h"
#include "training/proxy_plan.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_NAMED = 20 };

// For sizing the plan, a budget of candidates or rounds is taken to cost this much effort each.
static const double CANDIDATE_EFFORT = 0.05;
static const double ROUND_EFFORT = 0.5;

// Shares of a timed run after which probing ends, with and without a solved instance.
static const double PROBE_DEADLINE = 0.25;
static const double LAST_DEADLINE = 0.9;
// That after which the measuring of speed ends.
static const double SPEED_DEADLINE = 0.2;

static void show_generating(double fraction, void *data) {
  const Client *client = data;
  client->progress(client->data, fraction, NULL);
}

static bool remember_lists(Discovery *discovery, char *const *paths, GError **error) {
  for (; *paths != NULL; paths++) {
    const char *list = path_of_list(*paths, NULL);
    if (list == NULL)
      continue;
    g_autoptr(GPtrArray) listed = path_list_read(list, error);
    if (listed == NULL)
      return false;
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < listed->len; i++)
      g_string_append_printf(text, "%s\n", (const char *)listed->pdata[i]);
    g_hash_table_insert(discovery->lists, g_strdup(*paths), g_string_free(text, FALSE));
  }
  return true;
}

static bool load_source(const Client *client, Discovery *discovery, const Source *source, Role role,
                        uint32_t stage, gint64 end, gint64 *generating, GError **error) {
  g_autoptr(GPtrArray) formulas = g_ptr_array_new_with_free_func((GDestroyNotify)formula_unref);
  if (source->instances[0] != NULL) {
    const ReadOptions reading = {discovery->settings->ignore_header, .warnings = client->warnings,
                                 .stop = client->stop};
    client->stop->deadline = end != 0 ? end + *generating : 0;
    GPtrArray *read = instances_read((const char *const *)source->instances, &reading, error);
    client->stop->deadline = 0;
    client->have_read(client->data);
    if (g_error_matches(*error, FLIPSMITH_ERROR, ERROR_INTERRUPTED) && !stop_is_due(client->stop)) {
      g_clear_error(error);
      return error_set(error, ERROR_INPUT,
                       "the time ran out while reading the instances; allow more, or give fewer");
    }
    if (read == NULL)
      return false;
    g_ptr_array_extend_and_steal(formulas, read);
    if (!remember_lists(discovery, source->instances, error))
      return false;
  }
  if (source->generate.count > 0) {
    gint64 start = g_get_monotonic_time();
    const Parallel parallel = {client->threads, client->stop, show_generating, (void *)client};
    client->set_task(client->data, "Generating");
    GPtrArray *generated = generator_run(&source->generate, &parallel, error);
    client->set_task(client->data, NULL);
    if (generated == NULL)
      return false;
    g_ptr_array_extend_and_steal(formulas, generated);
    *generating += g_get_monotonic_time() - start;
  }
  if (!assignment_apply_file(discovery->settings->start, ASSIGNMENT_START, formulas, error))
    return false;
  guint before = discovery->pool->len;
  const Stage *stages = discovery->settings->stages;
  const bool is_held_out = role == ROLE_VALIDATION || role == ROLE_TEST;
  const uint32_t target_stage = is_held_out ? discovery->settings->stage_count - 1 : stage;
  pool_add(discovery->pool, formulas,
           &(Instance){.role = role,
                       .stage = stage,
                       .target_stage = target_stage,
                       .target = stages[target_stage].target,
                       .short_weight = stages[stage].weight});
  guint repeated = formulas->len - (discovery->pool->len - before);
  if (repeated > 0)
    client_tell(client, MESSAGE_WARNING,
                "left out %u of %u instances, as they repeat earlier ones%s", repeated,
                formulas->len,
                source->generate.count > 0 ? "; give each generator its own seed" : "");
  return true;
}

bool setup_check_gates(const Discovery *discovery, GError **error) {
  uint64_t runs[MAX_STAGES] = {0};
  const Stage *stages = discovery->settings->stages;
  for (guint i = 0; i < discovery->pool->len; i++) {
    const Instance *instance = discovery->pool->pdata[i];
    if (instance->role == ROLE_GATE)
      runs[instance->stage] += stages[instance->stage].runs;
  }
  for (uint32_t i = 0; i < discovery->settings->stage_count; i++)
    if (stages[i].gate != 0 && stages[i].gate >= runs[i])
      return error_set(error, ERROR_INPUT,
                       "stages.%u.gate: no candidate can solve more than %" PRIu64 " of %" PRIu64
                       " runs",
                       i, stages[i].gate, runs[i]);
  return true;
}

bool setup_load_instances(const Client *client, Discovery *discovery, gint64 end,
                          gint64 *generating, GError **error) {
  const Settings *settings = discovery->settings;
  for (uint32_t i = 0; i < settings->stage_count; i++) {
    const Stage *stage = &settings->stages[i];
    Role role = stage_is_gate(stage) ? ROLE_GATE : ROLE_TRAINING;
    if (!load_source(client, discovery, &stage->source, role, i, end, generating, error))
      return false;
  }
  return !settings->validation.enabled ||
         (load_source(client, discovery, &settings->validation.source, ROLE_VALIDATION, 0, end,
                      generating, error) &&
          load_source(client, discovery, &settings->test.source, ROLE_TEST, 0, end, generating,
                      error));
}

static double lower(double effort, double limit) {
  return limit > 0 ? fmin(effort, limit) : effort;
}

static gint64 moment(gint64 start, double seconds) {
  return seconds > 0 ? start + (gint64)(seconds * G_USEC_PER_SEC) : 0;
}

static double planned_effort(Discovery *discovery, const GPtrArray *heuristics, double seconds) {
  const Settings *settings = discovery->settings;
  double effort = lower(1e12, settings->budget.effort);
  effort = lower(effort, CANDIDATE_EFFORT * (double)settings->budget.candidates);
  effort = lower(effort, ROUND_EFFORT * (double)settings->budget.rounds);
  if (seconds > 0) {
    const double speed =
        probe_speed(&discovery->evaluator, discovery->pool, heuristics, fmin(0.02 * seconds, 1),
                    moment(g_get_monotonic_time(), SPEED_DEADLINE * seconds));
    effort = fmin(effort, seconds * speed);
  }
  return fmax(constants_round(effort), 0.01);
}

bool setup_probe(const Client *client, Discovery *discovery, gint64 end, GError **error) {
  Settings *settings = discovery->settings;
  Evaluator *evaluator = &discovery->evaluator;
  if (!settings_need_probe(settings))
    return true;
  gint64 start = g_get_monotonic_time();
  double seconds = end != 0 ? (double)MAX(end - start, 1) / G_USEC_PER_SEC : 0;
  g_autoptr(GPtrArray) heuristics = sources_exprs(discovery->sources.probes);
  client_tell(client, MESSAGE_NOTE, "Probing %u instances.", discovery->pool->len);
  if (settings->probe.planned_effort == 0)
    settings->probe.planned_effort = planned_effort(discovery, heuristics, seconds);

  Random random = discovery_random(discovery, PURPOSE_PROBE, 0);
  gint64 last_deadline = moment(start, LAST_DEADLINE * seconds);
  evaluator_begin(evaluator, settings->probe.cut, last_deadline);
  const bool is_scored = settings->fitness.measure == MEASURE_SCORE;
  if (is_scored)
    costs_find(evaluator, settings, discovery->pool, heuristics, &random);
  g_autoptr(GPtrArray) unprobed =
      is_scored ? g_ptr_array_new()
      : settings_need_levels(settings)
          ? levels_find(evaluator, settings, discovery->pool, heuristics, &random)
          : g_ptr_array_ref(discovery->pool);
  // The probe has its own share of the effort and the time, but its steps count on.
  evaluator->effort = 0;
  evaluator->stop->deadline =
      MIN(moment(g_get_monotonic_time(), PROBE_DEADLINE * seconds), last_deadline);
  if (unprobed->len > 0)
    probe_pool(evaluator, settings, unprobed, heuristics, last_deadline, &random);
  if (evaluator_interrupted(evaluator))
    return error_set(error, ERROR_INTERRUPTED, "interrupted while probing, with nothing to save");
  settings->probe.cut = evaluator->cut;
  if (settings->proxy.may_take_over && proxy_plan_take_over(settings, discovery->pool))
    client_tell(client, MESSAGE_NOTE,
                "Real runs are dear for this budget, so constants are tuned by a proxy; "
                "--set tuning.metrics= prevents that.");
  return true;
}

static void name_unsolved(const Client *client, const TrainingPlan *plan) {
  for (guint i = 0; i < MIN(plan->unsolved->len, MOST_NAMED); i++) {
    const Instance *instance = plan->unsolved->pdata[i];
    client_tell(client, MESSAGE_WARNING,
                "%s: set aside: probing could afford runs of %" PRIu64 " flips, and none solved it",
                problem_formula(instance->problem)->name, instance->tried);
  }
  if (plan->unsolved->len > MOST_NAMED)
    client_tell(client, MESSAGE_WARNING, "%u more were set aside",
                plan->unsolved->len - MOST_NAMED);
}

bool setup_plan(const Client *client, Discovery *discovery, gint64 end, GError **error) {
  const TrainingPlan *plan = &discovery->plan;
  Random random = discovery_random(discovery, PURPOSE_PLAN, 0);
  g_autoptr(GPtrArray) probes = sources_exprs(discovery->sources.probes);
  if (end != 0)
    discovery->settings->breeding.workers = search_workers(discovery->evaluator.search);
  bool made = training_plan_make(&discovery->plan, discovery->pool, discovery->settings, probes,
                                 &random, error);
  name_unsolved(client, plan);
  if (!made)
    return false;
  if (plan->unprobed > 0)
    client_tell(client, MESSAGE_NOTE,
                "The budget was too small to give %u instances a fair try; they are not used.",
                plan->unprobed);
  if (plan->aimed > 0)
    client_tell(client, MESSAGE_NOTE,
                "Probing found no model of %u instances; runs on them end at the lowest level that "
                "it reached.",
                plan->aimed);
  if (plan->spare > 0 && plan->ladder != NULL)
    client_tell(client, MESSAGE_NOTE,
                "%u instances lie above or below the rung for breeding, and help to select.",
                plan->spare);
  else if (plan->spare > 0)
    client_tell(client, MESSAGE_NOTE,
                "The %u hardest training instances cost too much for this budget to train on.",
                plan->spare);
  g_autoptr(GPtrArray) held_out = pool_group(discovery->pool, 1U << ROLE_VALIDATION);
  if (discovery->settings->validation.enabled)
    client_tell(client, MESSAGE_NOTE,
                "Training on %u instances; %u are held out for validation and %u for the test.",
                plan->training->len, held_out->len, plan->test_is_new ? plan->test->len : 0);
  if (discovery->settings->fitness.measure == MEASURE_SCORE)
    client_tell(client, MESSAGE_NOTE,
                "Runs are scored by their cost after %g s; --set fitness.run_time=T changes that.",
                discovery->settings->fitness.run_time);
  if (plan->proxies == NULL)
    return true;
  client_tell(client, MESSAGE_NOTE,
              "Proxies come from runs of %" PRIu64 " flips on %u instances, solved or not.",
              discovery->settings->proxy.run.length, plan->proxies->len);
  evaluator_begin(&discovery->evaluator, 0, end);
  if (proxy_plan_measure(&discovery->evaluator, discovery->settings, discovery->pool, plan->proxies,
                         probes, &random))
    return true;
  if (evaluator_interrupted(&discovery->evaluator))
    return error_set(error, ERROR_INTERRUPTED, "interrupted while probing, with nothing to save");
  return error_set(error, ERROR_INPUT,
                   "the time ran out in the first short runs for the proxies; allow more, or lower "
                   "proxy.length or proxy.instances");
}
