#include "config/value.h"

#include "base/builtin.h"
#include "base/error.h"
#include "base/number.h"
#include "base/path.h"
#include "base/suggest.h"
#include "config/metrics.h"
#include "lang/grammar.h"

#include <inttypes.h>
#include <string.h>

static NumberText format_limit(double limit) {
  NumberText text;
  g_ascii_formatd(text.text, sizeof text.text, limit < 1e7 ? "%.7g" : "%.2g", limit);
  return text;
}

char *config_value_range(const ConfigKey *key) {
  static const char *const phrases[] = {[KEY_FLAG] = "true or false",
                                        [KEY_TEXT] = "text",
                                        [KEY_PATH] = "a path",
                                        [KEY_GRAMMAR] = "a name or a path",
                                        [KEY_WORDS] = "a list of tags",
                                        [KEY_PATHS] = "a list of paths",
                                        [KEY_HEURISTICS] = "a list of heuristics",
                                        [KEY_GENERATOR] = "a generator",
                                        [KEY_WEIGHTS] = "metrics with weights",
                                        [KEY_LIMITS] = "metrics with limits"};
  if (key->type == KEY_CHOICE)
    return g_strjoinv(" or ", (char **)key->choices);
  if (phrases[key->type] != NULL)
    return g_strdup(phrases[key->type]);
  const char *word = key->zero != NULL ? key->zero : key->highest;
  return g_strdup_printf("%s to %s%s%s%s", format_limit(key->minimum).text,
                         format_limit(key->maximum).text, key->type == KEY_TIME ? " seconds" : "",
                         word != NULL ? ", or " : "", word != NULL ? word : "");
}

static bool refuse(const ConfigKey *key, const char *text, GError **error) {
  g_autofree char *range = config_value_range(key);
  g_autofree char *hint = key->choices != NULL ? suggest_among(text, key->choices) : g_strdup("");
  return error_set(error, ERROR_INPUT, "must be %s, not '%.80s'%s", range, text, hint);
}

static bool read_number(const ConfigKey *key, void *field, const char *text, GError **error) {
  uint64_t count = 0;
  double real = 0;
  if (key->highest != NULL && g_ascii_strcasecmp(text, key->highest) == 0) {
    count = UINT64_MAX;
  } else if (key->highest != NULL && !number_parse_count(text, &count, NULL)) {
    return refuse(key, text, error);
  } else if (key->zero == NULL ||
             (g_ascii_strcasecmp(text, key->zero) != 0 && strcmp(text, "0") != 0)) {
    bool parsed = key->type == KEY_COUNT  ? number_parse_count(text, &count, error)
                  : key->type == KEY_TIME ? number_parse_seconds(text, &real, error)
                                          : number_parse_real(text, &real, error);
    if (!parsed)
      return false;
    double value = key->type == KEY_COUNT ? (double)count : real;
    if (value < key->minimum || value > key->maximum)
      return refuse(key, text, error);
  }
  if (key->type == KEY_COUNT)
    *(uint64_t *)field = count;
  else
    *(double *)field = real;
  return true;
}

static bool read_word(const ConfigKey *key, void *field, const char *text, GError **error) {
  static const char *const flags[] = {"false", "true", "no", "yes", "off", "on", NULL};
  const char *const *words = key->type == KEY_FLAG ? flags : key->choices;
  for (unsigned i = 0; words[i] != NULL; i++) {
    if (g_ascii_strcasecmp(text, words[i]) != 0)
      continue;
    if (key->type == KEY_FLAG)
      *(bool *)field = i % 2 == 1;
    else
      *(unsigned *)field = i;
    return true;
  }
  return refuse(key, text, error);
}

static bool may_be_path(const ConfigKey *key, const char *text) {
  if (key->type == KEY_GRAMMAR)
    return !grammar_is_builtin(text);
  if (key->type == KEY_HEURISTICS)
    return strchr("(;", text[strspn(text, " \n")]) == NULL &&
           builtin_find("library", text, ".sexp") == NULL;
  return key->type == KEY_PATH || key->type == KEY_PATHS;
}

// Whether it is a path even if there is no such file, and not some mistyped name.
static bool must_be_path(const ConfigKey *key, const char *text) {
  if (key->type == KEY_GRAMMAR)
    return strpbrk(text, "/.") != NULL;
  return key->type != KEY_HEURISTICS || strchr(text, '/') != NULL || strstr(text, ".sexp") != NULL;
}

// Paths become absolute, so that the resolved config works from anywhere. Only they and free text
// keep their typographic signs.
static char *read_text(const ConfigKey *key, const Node *node, const char *base) {
  const char *text = node->text;
  if (key->type == KEY_WORDS)
    return g_ascii_strdown(text, -1);
  g_autofree char *path = may_be_path(key, text) ? path_from_text(node->written, base) : NULL;
  if (path != NULL && (must_be_path(key, text) || g_file_test(path, G_FILE_TEST_EXISTS)))
    return g_steal_pointer(&path);
  return g_strdup(key->type == KEY_TEXT ? node->written : text);
}

static bool read_list(const ConfigKey *key, char ***field, const Node *node, const char *base,
                      GError **error) {
  g_autoptr(GStrvBuilder) items = g_strv_builder_new();
  guint count = node->kind == NODE_SCALAR ? 1 : node->children->len;
  for (guint i = 0; i < count; i++) {
    const Node *item = node->kind == NODE_SCALAR ? node : node->children->pdata[i];
    if (node->kind == NODE_MAP || item->kind != NODE_SCALAR || item->text[0] == '\0')
      return error_set(error, ERROR_INPUT, "must be one item or a plain list, such as [a, b]");
    g_autofree char *text = read_text(key, item, base);
    g_strv_builder_add(items, text);
  }
  g_strfreev(*field);
  *field = g_strv_builder_end(items);
  return true;
}

bool config_value_read(const ConfigKey *key, void *field, const Node *node, const char *base,
                       GError **error) {
  if (config_key_is_list(key))
    return read_list(key, field, node, base, error);
  if (config_key_is_per_metric(key))
    return config_metrics_read(key, field, node, error);
  if (node->kind == NODE_LIST || node->kind == NODE_MAP)
    return error_set(error, ERROR_INPUT, "must be a single value, not a %s",
                     node->kind == NODE_LIST ? "list" : "section");
  const char *text = node->kind == NODE_NULL ? "" : node->text;
  if (text[0] == '\0' && key->fallback[0] != '\0')
    return error_set(error, ERROR_INPUT, "has no value; the default is %s", key->fallback);
  if (key->type == KEY_COUNT || key->type == KEY_REAL || key->type == KEY_TIME)
    return read_number(key, field, text, error);
  if (key->type == KEY_FLAG || key->type == KEY_CHOICE)
    return read_word(key, field, text, error);
  g_free(*(char **)field);
  *(char **)field = text[0] != '\0' ? read_text(key, node, base) : NULL;
  return true;
}

void config_value_free(const ConfigKey *key, void *field) {
  if (config_key_is_list(key))
    g_clear_pointer((char ***)field, g_strfreev);
  else if (key->type == KEY_TEXT || key->type == KEY_PATH || key->type == KEY_GRAMMAR)
    g_clear_pointer((char **)field, g_free);
}

void config_value_reset(const ConfigKey *key, void *field) {
  config_value_free(key, field);
  if (config_key_is_list(key)) {
    *(char ***)field = g_strsplit(key->fallback, " ", -1);
  } else if (key->type == KEY_GENERATOR) {
    *(Generator *)field = (Generator){0};
  } else {
    g_autoptr(Node) node = node_new_scalar(key->fallback);
    if (!config_value_read(key, field, node, NULL, NULL))
      g_assert_not_reached();
  }
}

static void append_generator(GString *yaml, const Generator *generator) {
  if (generator->count == 0) {
    g_string_append(yaml, "null");
    return;
  }
  g_string_append_printf(yaml, "{kind: %s", generator_kinds[generator->kind]);
  for (const GeneratorSetting *setting = generator_settings; setting->name != NULL; setting++) {
    g_autofree char *value = generator_get(generator, setting);
    if (value == NULL)
      continue;
    const bool is_real = setting->type == SETTING_SHARE && g_ascii_isdigit(value[0]);
    g_string_append_printf(yaml, ", %s: %s", setting->name,
                           is_real ? node_format_real(g_ascii_strtod(value, NULL)).text : value);
  }
  g_string_append_c(yaml, '}');
}

static void append_list(GString *yaml, char *const *items) {
  g_string_append_c(yaml, '[');
  for (size_t i = 0; items[i] != NULL; i++) {
    g_string_append(yaml, i > 0 ? ", " : "");
    node_append_scalar(yaml, items[i]);
  }
  g_string_append_c(yaml, ']');
}

static char *format_number(const ConfigKey *key, const void *field) {
  bool whole = key->type == KEY_COUNT;
  if (key->zero != NULL && (whole ? *(const uint64_t *)field == 0 : *(const double *)field == 0))
    return g_strdup(key->zero);
  if (key->highest != NULL && *(const uint64_t *)field == UINT64_MAX)
    return g_strdup(key->highest);
  if (whole)
    return g_strdup_printf("%" PRIu64, *(const uint64_t *)field);
  return g_strdup(node_format_real(*(const double *)field).text);
}

char *config_value_format(const ConfigKey *key, const void *field) {
  if (key->type == KEY_COUNT || key->type == KEY_REAL || key->type == KEY_TIME)
    return format_number(key, field);
  if (key->type == KEY_FLAG)
    return g_strdup(*(const bool *)field ? "true" : "false");
  if (key->type == KEY_CHOICE)
    return g_strdup(key->choices[*(const unsigned *)field]);
  if (config_key_is_per_metric(key))
    return config_metrics_format(field);
  GString *yaml = g_string_new(NULL);
  if (key->type == KEY_GENERATOR)
    append_generator(yaml, field);
  else if (config_key_is_list(key))
    append_list(yaml, *(char **const *)field);
  else if (*(char *const *)field != NULL)
    node_append_scalar(yaml, *(char *const *)field);
  else
    g_string_append(yaml, "null");
  return g_string_free(yaml, FALSE);
}
