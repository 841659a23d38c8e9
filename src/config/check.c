// The last step of reading a config: what cannot be checked one key at a time.
#include "config/config.h"

#include "base/error.h"

#include <string.h>

void config_locate(const Config *config, GError **error) {
  if (error == NULL || *error == NULL)
    return;
  const char *message = (*error)->message;
  g_autofree char *path = g_strndup(message, strcspn(message, ":"));
  const char *place = g_hash_table_lookup(config->places, path);
  g_prefix_error(error, "%s: ", place != NULL ? place : config->source);
}

static bool fail_at(const char *path, const char *name, GError **error) {
  g_prefix_error(error, "%s%s%s: ", path, name[0] != '\0' ? "." : "", name);
  return false;
}

static bool make_generator(Generator *generator, const char *path, GHashTable *given, bool maxsat,
                           GError **error) {
  const char *kind = g_hash_table_lookup(given, "kind");
  if (!generator_init(generator, kind != NULL ? kind : generator_kinds[GENERATOR_KSAT], error))
    return fail_at(path, "kind", error);
  // A search for models learns nothing from an unsatisfiable instance, so the filter is its
  // default.
  generator->satisfiable = !maxsat;
  g_autoptr(GList) names = g_list_sort(g_hash_table_get_keys(given), (GCompareFunc)strcmp);
  for (const GList *link = names; link != NULL; link = link->next) {
    const char *name = link->data;
    if (strcmp(name, "kind") != 0 &&
        !generator_set(generator, name, g_hash_table_lookup(given, name), error))
      return fail_at(path, name, error);
  }
  return generator_finish(generator, error) || fail_at(path, "", error);
}

static bool make_generators(Config *config, GError **error) {
  for (const ConfigKey *key = config_keys; key->path != NULL; key++) {
    uint32_t count = config_key_is_staged(key) ? config->settings.stage_count : 1;
    for (uint32_t stage = 0; stage < count && key->type == KEY_GENERATOR; stage++) {
      g_autofree char *path = config_key_path(key, stage);
      GHashTable *given = g_hash_table_lookup(config->generators, path);
      const Settings *settings = &config->settings;
      uint32_t goal = config_key_is_staged(key) ? stage : MAX(settings->stage_count, 1) - 1;
      bool maxsat = fitness_is_anytime(&settings->fitness) || settings->stages[goal].target != 0;
      if (given != NULL && !make_generator(config_key_field(key, &config->settings, stage), path,
                                           given, maxsat, error))
        return false;
    }
  }
  return true;
}

// The key that makes the stage a gate.
static const char *gate_key(const Stage *stage) {
  if (stage->gate != 0)
    return "gate";
  if (stage->keep > 0)
    return "keep";
  return per_metric_is_given(&stage->at_least) ? "at_least" : "at_most";
}

static bool check_stage_metrics(const Settings *settings, uint32_t index, GError **error) {
  const Stage *stage = &settings->stages[index];
  bool weighted = per_metric_is_given(&stage->metrics);
  if (stage->gate != 0 && (weighted || stage_is_proxy_gate(stage)))
    return error_set(error, ERROR_INPUT,
                     "stages.%u.gate: counts solved runs; a stage gates on metrics by 'keep', "
                     "'at_least' or 'at_most' alone",
                     index);
  if (stage->keep > 0 && !weighted)
    return error_set(error, ERROR_INPUT, "stages.%u.keep: needs 'metrics' to rank by", index);
  if (stage_is_proxy_gate(stage) && stage->keep == 0 && weighted)
    return error_set(error, ERROR_INPUT,
                     "stages.%u.metrics: a gate does not score; add 'keep' to rank by these",
                     index);
  for (size_t i = 0; i < METRIC_COUNT; i++)
    if (stage->at_most.of[i] != 0 && stage->at_most.of[i] < stage->at_least.of[i])
      return error_set(error, ERROR_INPUT, "stages.%u.at_most: %s is below its 'at_least'", index,
                       metric_names[i]);
  const Stage *last = &settings->stages[settings->stage_count - 1];
  if (!stage_is_gate(stage) && !stage_is_gate(last) &&
      !per_metric_equal(&stage->metrics, &last->metrics))
    return error_set(error, ERROR_INPUT,
                     "stages.%u: stages without a gate make one score, so they need the same "
                     "'metrics'; add 'keep' to screen by some",
                     index);
  return true;
}

static bool check_proxies(const Settings *settings, GError **error) {
  uint32_t last = settings->stage_count - 1;
  if (settings->fitness.measure == MEASURE_SCORE && settings_use_proxies(settings))
    return error_set(error, ERROR_INPUT,
                     "fitness.measure: metrics know nothing of costs, so 'score' takes no proxies");
  bool by_successes = settings->fitness.measure == MEASURE_SUCCESSES;
  if (settings_score_weights(settings) != NULL && by_successes)
    return error_set(error, ERROR_INPUT,
                     "stages.%u.metrics: with 'measure: successes', metrics can only gate", last);
  if (settings_score_weights(settings) != NULL && !settings->validation.enabled)
    return error_set(error, ERROR_INPUT,
                     "validation.enabled: must be true where metrics give the score, so that real "
                     "runs judge the finalists");
  if (settings->proxy.run.length != 0 && settings->proxy.run.lag > settings->proxy.run.length)
    return error_set(error, ERROR_INPUT, "proxy.lag: must be at most proxy.length");
  return true;
}

static bool check_stage(const Settings *settings, uint32_t index, GError **error) {
  const Stage *stage = &settings->stages[index];
  if (!source_is_given(&stage->source) && !stage_is_proxy_gate(stage))
    return error_set(error, ERROR_INPUT, "stages.%u: needs 'instances' or 'generate'", index);
  if (stage_is_gate(stage) && index + 1 == settings->stage_count)
    return error_set(error, ERROR_INPUT, "stages.%u.%s: no stage follows the gate", index,
                     gate_key(stage));
  if (!check_stage_metrics(settings, index, error))
    return false;
  if (stage_is_gate(stage) && stage->target == TARGET_BEST)
    return error_set(error, ERROR_INPUT, "stages.%u.target: a stage with a gate needs a number",
                     index);
  bool counts = stage->gate != 0 || settings->fitness.measure == MEASURE_SUCCESSES;
  if (stage->cutoff == 0 && counts && !stage_is_proxy_gate(stage))
    return error_set(error, ERROR_INPUT, "stages.%u: needs a 'cutoff', as it counts successes",
                     index);
  return true;
}

static bool check_settings(const Settings *settings, GError **error) {
  if (settings->name != NULL && (strchr(settings->name, '/') != NULL || settings->name[0] == '.'))
    return error_set(error, ERROR_INPUT, "name: must be a plain name; use --out for a path");
  if (settings->budget.prices != NULL &&
      !g_regex_match_simple("^([0-9a-f]{8}=[1-9][0-9]{0,5}(/[1-9][0-9]{0,5})*( |$))*$",
                            settings->budget.prices, 0, 0))
    return error_set(error, ERROR_INPUT,
                     "budget.prices: is not as a run wrote it, such as '5e1f07a2=96/131'; remove "
                     "it to go by the cost model");
  if (settings->stage_count == 0)
    return error_set(error, ERROR_INPUT,
                     "stages: nothing to train on; list a stage with 'instances' or 'generate', or "
                     "use --train");
  for (uint32_t i = 0; i < settings->stage_count; i++)
    if (!check_stage(settings, i, error))
      return false;
  if (settings->probe.heuristics[0] == NULL)
    return error_set(error, ERROR_INPUT, "probe.heuristics: needs at least one heuristic");
  if (settings->fitness.measure != MEASURE_FLIPS && settings->fitness.objective == OBJECTIVE_TIME)
    return error_set(error, ERROR_INPUT, "fitness.objective: 'time' needs 'measure: flips'");
  if (settings->ladder &&
      (settings->fitness.measure != MEASURE_FLIPS || !settings->validation.enabled ||
       settings_score_weights(settings) != NULL))
    return error_set(error, ERROR_INPUT,
                     "ladder: a ladder, as for --scale-to, needs 'measure: flips', validation, and "
                     "a score from real runs");
  if (settings->preprocess != PREPROCESS_NONE && settings_allow_broken(settings))
    return error_set(
        error, ERROR_INPUT,
        "preprocess: '%s' assumes that every clause must hold, so it cannot go with a "
        "target other than 0 or with 'measure: level' or 'score'; use --preprocess none",
        preprocess_kinds[settings->preprocess]);
  return check_proxies(settings, error);
}

bool config_finish(Config *config, GError **error) {
  if (make_generators(config, error) && check_settings(&config->settings, error))
    return true;
  config_locate(config, error);
  return false;
}
