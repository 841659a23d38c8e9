#include "config/metrics.h"

#include "base/error.h"
#include "base/number.h"
#include "base/suggest.h"

static bool find_metric(const char *name, unsigned *metric, GError **error) {
  g_autofree char *plain = g_strdelimit(g_strdup(name), "-", '_');
  return suggest_choose(plain, metric_names, metric, error);
}

static bool read_number(const ConfigKey *key, const Node *value, double *number, GError **error) {
  if (value->kind != NODE_SCALAR)
    return error_set(error, ERROR_INPUT, "needs a number");
  if (!number_parse_real(value->text, number, error))
    return false;
  return (*number >= key->minimum && *number <= key->maximum) ||
         error_set(error, ERROR_INPUT, "must be %s to %s, not '%.80s'",
                   number_format(key->minimum).text, number_format(key->maximum).text, value->text);
}

bool config_metrics_set(const ConfigKey *key, PerMetric *field, const char *name, const Node *value,
                        GError **error) {
  unsigned metric = 0;
  double number = 0;
  if (!find_metric(name, &metric, error))
    return false;
  if (!read_number(key, value, &number, error)) {
    g_prefix_error(error, "%s: ", metric_names[metric]);
    return false;
  }
  field->of[metric] = number;
  return true;
}

bool config_metrics_read(const ConfigKey *key, PerMetric *field, const Node *node, GError **error) {
  bool single = node->kind == NODE_SCALAR;
  bool map = node->kind == NODE_MAP;
  guint count = single ? node->text[0] != '\0' : node->children->len;
  g_autoptr(Node) one = node_new_scalar("1");
  PerMetric numbers = {0};
  bool named[METRIC_COUNT] = {false};
  for (guint i = 0; i < count; i += map ? 2 : 1) {
    const Node *name = single ? node : node->children->pdata[i];
    unsigned metric = 0;
    if (name->kind != NODE_SCALAR || (!map && key->type == KEY_LIMITS))
      return error_set(error, ERROR_INPUT, "must be metrics with numbers, such as {depth: 8}");
    if (!find_metric(name->text, &metric, error) ||
        !config_metrics_set(key, &numbers, name->text, map ? node->children->pdata[i + 1] : one,
                            error))
      return false;
    if (named[metric])
      return error_set(error, ERROR_INPUT, "names %s twice", metric_names[metric]);
    named[metric] = true;
  }
  *field = numbers;
  return true;
}

char *config_metrics_format(const PerMetric *field) {
  GString *yaml = g_string_new("{");
  for (size_t i = 0; i < METRIC_COUNT; i++)
    if (field->of[i] != 0)
      g_string_append_printf(yaml, "%s%s: %s", yaml->len > 1 ? ", " : "", metric_names[i],
                             node_format_real(field->of[i]).text);
  g_string_append_c(yaml, '}');
  return g_string_free(yaml, FALSE);
}
