#include "config/text.h"

#include "base/error.h"
#include "config/value.h"

#include <string.h>

static void append_key(GString *yaml, const char *indent, const ConfigKey *key,
                       const Settings *settings, uint32_t stage) {
  const char *dot = strrchr(key->path, '.');
  g_autofree char *value = config_value_format(key, config_key_field(key, settings, stage));
  g_string_append_printf(yaml, "%s%s: %s\n", indent, dot != NULL ? dot + 1 : key->path, value);
}

static void append_stages(GString *yaml, const ConfigKey *first, const Settings *settings) {
  for (uint32_t stage = 0; stage < settings->stage_count; stage++)
    for (const ConfigKey *key = first; config_key_is_staged(key); key++)
      append_key(yaml, key == first ? "  - " : "    ", key, settings, stage);
}

char *config_text_yaml(const Settings *settings) {
  GString *yaml = g_string_new(NULL);
  for (const ConfigKey *key = config_keys; key->path != NULL; key++) {
    size_t length = strcspn(key->path, ".");
    bool nested = key->path[length] == '.';
    bool opens =
        nested && (key == config_keys || strncmp(key[-1].path, key->path, length + 1) != 0);
    if (opens)
      g_string_append_printf(yaml, "\n%.*s:\n", (int)length, key->path);
    if (!config_key_is_staged(key))
      append_key(yaml, nested ? "  " : "", key, settings, 0);
    else if (opens)
      append_stages(yaml, key, settings);
  }
  return g_string_free(yaml, FALSE);
}

// How often a key appears in the flat text.
static uint32_t flat_count(const ConfigKey *key, const Settings *settings) {
  if (key->type == KEY_TEXT || key->type == KEY_PATH || key->type == KEY_PATHS ||
      key->type == KEY_GRAMMAR || key->type == KEY_GENERATOR || key->only_reads)
    return 0;
  return config_key_is_staged(key) ? settings->stage_count : 1;
}

char *config_text_flat(const Settings *settings) {
  GString *flat = g_string_new(NULL);
  for (const ConfigKey *key = config_keys; key->path != NULL; key++) {
    for (uint32_t stage = 0; stage < flat_count(key, settings); stage++) {
      g_autofree char *path = config_key_path(key, stage);
      g_autofree char *value = config_value_format(key, config_key_field(key, settings, stage));
      g_string_append_printf(flat, "%s=%s\n", path, value);
    }
  }
  return g_string_free(flat, FALSE);
}

char *config_text_lookup(const char *flat, const char *path) {
  const size_t length = strlen(path);
  for (const char *line = flat; *line != '\0'; line += strspn(line, "\n")) {
    const size_t end = strcspn(line, "\n");
    if (strncmp(line, path, length) == 0 && line[length] == '=')
      return g_strndup(line + length + 1, end - length - 1);
    line += end;
  }
  return NULL;
}

// Not every choice has a place: --seed has none, and --train moves a stage.
static bool is_chosen(const Config *config, const Config *defaults, const ConfigKey *key,
                      uint32_t stage) {
  g_autofree char *path = config_key_path(key, stage);
  g_autofree char *value =
      config_value_format(key, config_key_field(key, &config->settings, stage));
  g_autofree char *usual =
      config_value_format(key, config_key_field(key, &defaults->settings, stage));
  return g_hash_table_contains(config->places, path) || strcmp(value, usual) != 0;
}

char *config_text_chosen(const Config *config) {
  g_autoptr(Config) defaults = config_new();
  GString *paths = g_string_new(" ");
  for (const ConfigKey *key = config_keys; key->path != NULL; key++) {
    for (uint32_t stage = 0; stage < flat_count(key, &config->settings); stage++) {
      g_autofree char *path = config_key_path(key, stage);
      if (is_chosen(config, defaults, key, stage))
        g_string_append_printf(paths, "%s ", path);
    }
  }
  return g_string_free(paths, FALSE);
}

static bool lists_path(const char *paths, const char *path) {
  g_autofree char *word = g_strconcat(" ", path, " ", NULL);
  return strstr(paths, word) != NULL;
}

static bool read_saved(const ConfigKey *key, void *field, const char *saved) {
  g_autoptr(Node) node = node_parse(saved, "", NULL);
  return node != NULL && config_value_read(key, field, node, NULL, NULL);
}

// Another release may have quoted the same value otherwise.
static bool means_the_same(const ConfigKey *key, const char *saved, const char *value) {
  if (strcmp(saved, value) == 0)
    return true;
  g_autoptr(Config) scratch = config_new();
  void *field = config_key_field(key, &scratch->settings, 0);
  g_autofree char *today = read_saved(key, field, saved) ? config_value_format(key, field) : NULL;
  return g_strcmp0(today, value) == 0;
}

bool config_text_adopt(Config *config, const char *flat, const char *chosen_then, bool *new_budget,
                       GError **error) {
  Settings *settings = &config->settings;
  g_autofree char *chosen_now = config_text_chosen(config);
  for (const ConfigKey *key = config_keys; key->path != NULL; key++) {
    for (uint32_t stage = 0; stage < flat_count(key, settings); stage++) {
      void *field = config_key_field(key, settings, stage);
      g_autofree char *path = config_key_path(key, stage);
      g_autofree char *value = config_value_format(key, field);
      g_autofree char *saved = config_text_lookup(flat, path);
      // The release that saved the run may not have had this key.
      if (saved == NULL)
        saved = g_strdup(key->former);
      if (saved == NULL || means_the_same(key, saved, value))
        continue;
      const bool is_open = strcmp(value, "auto") == 0 ||
                           (!lists_path(chosen_then, path) && !lists_path(chosen_now, path));
      if (g_str_has_prefix(path, "budget."))
        *new_budget = true;
      else if (!is_open || !read_saved(key, field, saved))
        return error_set(error, ERROR_INPUT, "%s was %s and is now %s", path, saved, value);
    }
  }
  return true;
}
