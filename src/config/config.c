#include "config/config.h"

#include "base/error.h"
#include "base/path.h"
#include "base/suggest.h"
#include "base/text.h"
#include "config/metrics.h"
#include "config/value.h"

#include <string.h>

static const double LADDER_PROBE_SHARE = 0.15;

// One file or one --set.
typedef struct {
  Config *config;
  const char *name;
  const char *base; // The folder of a file; NULL for --set.
  GHashTable *seen; // Paths, to find duplicates.
} Walk;

// A path with its stage's number taken out, as in the table of keys.
typedef struct {
  char *pattern;
  uint32_t stage;
} Address;

static GHashTable *text_table_new(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static void reset_keys(Settings *settings, bool staged, uint32_t stage) {
  for (const ConfigKey *key = config_keys; key->path != NULL; key++)
    if (config_key_is_staged(key) == staged)
      config_value_reset(key, config_key_field(key, settings, stage));
}

Config *config_new(void) {
  Config *config = g_new0(Config, 1);
  config->source = g_strdup("config");
  config->places = text_table_new();
  config->generators =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_hash_table_unref);
  reset_keys(&config->settings, false, 0);
  for (uint32_t stage = 0; stage < MAX_STAGES; stage++)
    reset_keys(&config->settings, true, stage);
  return config;
}

void config_free(Config *config) {
  for (const ConfigKey *key = config_keys; key->path != NULL; key++)
    for (uint32_t stage = 0; stage < MAX_STAGES; stage++)
      config_value_free(key, config_key_field(key, &config->settings, stage));
  g_free(config->source);
  g_hash_table_unref(config->places);
  g_hash_table_unref(config->generators);
  g_free(config);
}

static Address address_of(const char *path) {
  char *rest = NULL;
  const char *digits = g_str_has_prefix(path, "stages.") ? path + strlen("stages.") : "";
  guint64 stage = g_ascii_strtoull(digits, &rest, 10);
  if (!g_ascii_isdigit(digits[0]) || (digits[0] == '0' && rest != digits + 1))
    return (Address){g_strdup(path), 0};
  return (Address){g_strconcat("stages.N", rest, NULL), (uint32_t)MIN(stage, MAX_STAGES)};
}

static bool is_below(const char *path, const char *section) {
  return g_str_has_prefix(path, section) && path[strlen(section)] == '.';
}

static bool fail_unknown(const char *path, const Address *address, GError **error) {
  g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func(g_free);
  const char *last = strrchr(path, '.') != NULL ? strrchr(path, '.') + 1 : path;
  const char *misplaced = NULL;
  Suggestion suggestion = {.word = path};
  for (const ConfigKey *key = config_keys; key->path != NULL; key++) {
    char *name = config_key_path(key, address->stage);
    char *section = g_strndup(name, strcspn(name, "."));
    g_ptr_array_add(known, name);
    g_ptr_array_add(known, section);
    suggestion_offer(&suggestion, name);
    suggestion_offer(&suggestion, section);
    if (misplaced == NULL && strchr(name, '.') != NULL && strcmp(strrchr(name, '.') + 1, last) == 0)
      misplaced = name;
  }
  if (suggestion.best == NULL)
    suggestion.best = misplaced;
  g_autofree char *hint = suggestion_hint(&suggestion);
  return error_set(error, ERROR_INPUT, "unknown key '%.80s'%s", path, hint);
}

static bool open_stage(Settings *settings, const Address *address, GError **error) {
  if (!g_str_has_prefix(address->pattern, "stages.N"))
    return true;
  if (address->stage >= MAX_STAGES)
    return error_set(error, ERROR_INPUT, "there can be at most %d stages", MAX_STAGES);
  if (address->stage > settings->stage_count)
    return error_set(error, ERROR_INPUT,
                     "there is no stage %u; stages count from 0, and there are %u", address->stage,
                     settings->stage_count);
  settings->stage_count = MAX(settings->stage_count, address->stage + 1);
  return true;
}

static void clear_stages(Config *config, uint32_t from) {
  for (uint32_t stage = from; stage < MAX_STAGES; stage++) {
    g_autofree char *generator = g_strdup_printf("stages.%u.generate", stage);
    g_hash_table_remove(config->generators, generator);
    reset_keys(&config->settings, true, stage);
  }
  config->settings.stage_count = from;
}

// A generator's settings depend on its kind, which may come last, so they wait for config_finish().
static bool note_generator_setting(Config *config, const char *path, const Node *node,
                                   GError **error) {
  if (node->kind != NODE_SCALAR)
    return error_set(error, ERROR_INPUT, "%s: must be a single value", path);
  const char *name = strstr(path, ".generate.") + strlen(".generate.");
  g_autofree char *generator = g_strndup(path, (size_t)(name - 1 - path));
  if (!g_hash_table_contains(config->generators, generator))
    g_hash_table_insert(config->generators, g_strdup(generator), text_table_new());
  g_hash_table_insert(g_hash_table_lookup(config->generators, generator), g_strdup(name),
                      g_strdup(node->text));
  return true;
}

static bool read_value(const Walk *walk, const ConfigKey *key, const char *path, uint32_t stage,
                       const Node *node, GError **error) {
  Config *config = walk->config;
  // On the command line, instances are meant in place of the config's generator.
  if (walk->base == NULL && g_str_has_suffix(path, ".instances")) {
    g_autofree char *section = g_strndup(path, strlen(path) - strlen("instances"));
    g_autofree char *generator = g_strconcat(section, "generate", NULL);
    g_hash_table_remove(config->generators, generator);
  }
  if (config_value_read(key, config_key_field(key, &config->settings, stage), node, walk->base,
                        error))
    return true;
  g_prefix_error(error, "%s: ", path);
  return false;
}

// Such as stages.0.metrics.depth, which leaves the other metrics as they are.
static bool read_one_metric(Config *config, const ConfigKey *key, const char *path, uint32_t stage,
                            const Node *node, GError **error) {
  g_autofree char *section = config_key_path(key, stage);
  if (config_metrics_set(key, config_key_field(key, &config->settings, stage),
                         path + strlen(section) + 1, node, error))
    return true;
  g_prefix_error(error, "%s: ", section);
  return false;
}

// Takes in a value, or sets `descend` if the node is a sound section or list of stages.
static bool take(const Walk *walk, const char *path, const Node *node, bool *descend,
                 GError **error) {
  Address address = address_of(path);
  g_autofree char *pattern = address.pattern;
  if (!g_hash_table_add(walk->seen, g_strdup(path)))
    return error_set(error, ERROR_INPUT, "duplicate key '%s', first given at %s", path,
                     (const char *)g_hash_table_lookup(walk->config->places, path));
  if (!open_stage(&walk->config->settings, &address, error))
    return false;
  for (const ConfigKey *key = config_keys; key->path != NULL; key++) {
    bool exact = strcmp(pattern, key->path) == 0;
    if (key->type == KEY_GENERATOR && is_below(pattern, key->path))
      return note_generator_setting(walk->config, path, node, error);
    if (config_key_is_per_metric(key) && is_below(pattern, key->path))
      return read_one_metric(walk->config, key, path, address.stage, node, error);
    if (exact && key->type != KEY_GENERATOR)
      return read_value(walk, key, path, address.stage, node, error);
    if (exact)
      g_hash_table_remove(walk->config->generators, path);
    *descend |= exact || is_below(key->path, pattern);
  }
  if (!*descend)
    return fail_unknown(path, &address, error);
  if (strcmp(path, "stages") == 0) {
    clear_stages(walk->config, 0);
    return node->kind == NODE_LIST ||
           error_set(error, ERROR_INPUT, "stages: must be a list, with '- ' before each stage");
  }
  return node->kind == NODE_MAP || node->kind == NODE_NULL ||
         error_set(error, ERROR_INPUT, "%s: must be a section of 'key: value' lines", path);
}

// Lower case, with "_" for "-", and "stages.0" for "stages[0]".
static char *join_path(const char *section, const char *name) {
  g_autofree char *joined = g_strconcat(section, section[0] != '\0' ? "." : "", name, NULL);
  GString *path = g_string_ascii_down(g_string_new(joined));
  g_string_replace(path, "-", "_", 0);
  g_string_replace(path, "[", ".", 0);
  g_string_replace(path, "]", "", 0);
  return g_string_free(path, FALSE);
}

static bool walk_children(const Walk *walk, const char *section, const Node *node, GError **error);

static bool walk_node(const Walk *walk, const char *path, const Node *node, size_t line,
                      GError **error) {
  g_autofree char *place =
      walk->base != NULL ? g_strdup_printf("%s:%zu", walk->name, line) : g_strdup(walk->name);
  bool descend = false;
  if (!take(walk, path, node, &descend, error)) {
    g_prefix_error(error, "%s: ", place);
    return false;
  }
  g_hash_table_insert(walk->config->places, g_strdup(path), g_steal_pointer(&place));
  return !descend || walk_children(walk, path, node, error);
}

static bool walk_children(const Walk *walk, const char *section, const Node *node, GError **error) {
  bool map = node->kind == NODE_MAP;
  for (guint i = 0; i < node->children->len; i += map ? 2 : 1) {
    const Node *first = node->children->pdata[i];
    g_autofree char *name = map ? g_strdup(first->text) : g_strdup_printf("%u", i);
    g_autofree char *path = join_path(section, name);
    if (!walk_node(walk, path, node->children->pdata[map ? i + 1 : i], first->line, error))
      return false;
  }
  return true;
}

bool config_read_text(Config *config, const char *text, const char *path, GError **error) {
  g_autoptr(Node) root = node_parse(text, path, error);
  if (root == NULL)
    return false;
  if (root->kind != NODE_MAP && root->kind != NODE_NULL)
    return error_set(error, ERROR_INPUT,
                     "%s:%zu: a config is made of 'key: value' lines; to train on instances, put "
                     "--train before them",
                     path, root->line);
  g_free(config->source);
  config->source = g_strdup(path);
  g_autofree char *base = g_path_get_dirname(path);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  return walk_children(&(Walk){config, path, base, seen}, "", root, error);
}

bool config_read_file(Config *config, const char *path, GError **error) {
  g_autofree char *text = text_read_as_written(path, error);
  return text != NULL && config_read_text(config, text, path, error);
}

bool config_set(Config *config, const char *assignment, GError **error) {
  g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);
  if (g_strv_length(parts) != 2)
    return error_set(error, ERROR_USAGE, "--set needs KEY=VALUE, not '%s'", assignment);
  const char *value = g_strstrip(parts[1]);
  g_autoptr(Node) node = value[0] == '[' || value[0] == '{' ? node_parse(value, "--set", error)
                                                            : node_new_scalar(value);
  g_autofree char *path = join_path("", g_strstrip(parts[0]));
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  return node != NULL && walk_node(&(Walk){config, "--set", NULL, seen}, path, node, 1, error);
}

static void set_paths(Source *source, const char *const *paths) {
  g_strfreev(source->instances);
  source->instances = g_new0(char *, g_strv_length((char **)paths) + 1);
  for (size_t i = 0; paths[i] != NULL; i++)
    source->instances[i] = path_from_text(paths[i], NULL);
}

// Whether the stage is a gate on metrics that draws on the training instances, whatever they are.
static bool borrows_instances(const Config *config, uint32_t index) {
  const Stage *stage = &config->settings.stages[index];
  g_autofree char *generator = g_strdup_printf("stages.%u.generate", index);
  return stage_is_proxy_gate(stage) && !source_is_given(&stage->source) &&
         !g_hash_table_contains(config->generators, generator);
}

void config_train_on(Config *config, const char *const *paths) {
  Settings *settings = &config->settings;
  uint32_t last = MAX(settings->stage_count, 1) - 1;
  uint32_t kept = 0;
  for (uint32_t i = 0; i <= last; i++) {
    if (i < last && !borrows_instances(config, i))
      continue;
    Stage stage = settings->stages[i];
    settings->stages[i] = settings->stages[kept];
    settings->stages[kept++] = stage;
  }
  clear_stages(config, kept);
  g_hash_table_remove_all(config->generators);
  set_paths(&settings->stages[kept - 1].source, paths);
  set_paths(&settings->validation.source, (const char *const[]){NULL});
  set_paths(&settings->test.source, (const char *const[]){NULL});
}

void config_scale_to(Config *config, const char *const *paths) {
  g_hash_table_remove(config->generators, "validation.generate");
  g_hash_table_remove(config->generators, "test.generate");
  set_paths(&config->settings.validation.source, paths);
  set_paths(&config->settings.test.source, (const char *const[]){NULL});
  config->settings.ladder = true;
}

void config_choose_for_train(Config *config) {
  Settings *settings = &config->settings;
  if (settings->fitness.measure != MEASURE_FLIPS)
    return;
  if (!g_hash_table_contains(config->places, "fitness.objective"))
    settings->fitness.objective = OBJECTIVE_TIME;
  if (!g_hash_table_contains(config->places, "ladder"))
    settings->ladder = settings->validation.enabled && settings_score_weights(settings) == NULL;
  // Most of a ladder's probing goes to instances that it does not solve.
  if (settings->ladder && !g_hash_table_contains(config->places, "probe.share"))
    settings->probe.share = LADDER_PROBE_SHARE;
}

bool config_choose_for_weights(Config *config, GError **error) {
  static const char *const choices[][2] = {
      {"fitness.measure", "score"},
      {"fitness.objective", "flips"},
      {"ladder", "false"},
      {"grammar", CONFIG_WEIGHTED_GRAMMAR},
      {"population.tags", "weighted-starter"},
      {"library.tags", "weighted-starter"},
      {"probe.heuristics", "[spb, usw, nuwls, below-best]"},
      {"validation.rivals", "[]"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(choices); i++) {
    if (g_hash_table_contains(config->places, choices[i][0]))
      continue;
    g_autofree char *assignment = g_strjoin("=", choices[i][0], choices[i][1], NULL);
    if (!config_set(config, assignment, error))
      return false;
    g_hash_table_remove(config->places, choices[i][0]);
  }
  config->settings.may_preprocess = false;
  if (config->settings.fitness.measure == MEASURE_SCORE)
    return config_finish(config, error);
  error_set(error, ERROR_INPUT,
            "fitness.measure: the instances are weighted, so it must be 'score'");
  config_locate(config, error);
  return false;
}

void config_add_library_folders(Config *config, const char *const *folders) {
  char ***known = &config->settings.library.folders;
  for (; folders != NULL && *folders != NULL; folders++) {
    g_autofree char *folder = path_from_text(*folders, NULL);
    if (**folders == '\0' || g_strv_contains((const char *const *)*known, folder))
      continue;
    const guint count = g_strv_length(*known);
    *known = g_renew(char *, *known, count + 2);
    (*known)[count] = g_steal_pointer(&folder);
    (*known)[count + 1] = NULL;
  }
}
