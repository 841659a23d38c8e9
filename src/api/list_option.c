#include "api/list_option.h"

#include "base/error.h"
#include "base/number.h"

static bool check_items(char **items, GError **error) {
  if (g_strv_length(items) > LIST_MOST_ITEMS)
    return error_set(error, ERROR_USAGE, "takes at most %d values", LIST_MOST_ITEMS);
  for (char **item = items; *item != NULL; item++)
    g_strstrip(*item);
  if (items[0] == NULL || g_strv_contains((const char *const *)items, ""))
    return error_set(error, ERROR_USAGE, "a value is missing");
  for (char **item = items; *item != NULL; item++)
    if (g_strv_contains((const char *const *)item + 1, *item))
      return error_set(error, ERROR_USAGE, "'%.60s' is given twice; commas only separate values",
                       *item);
  return true;
}

static void *refuse(const char *option, GError **error) {
  g_prefix_error(error, "--%s: ", option);
  error_as_usage(error);
  return NULL;
}

char **list_option_split(const char *option, const char *text, GError **error) {
  g_auto(GStrv) items = g_strsplit(text, ",", -1);
  return check_items(items, error) ? g_steal_pointer(&items) : refuse(option, error);
}

static bool append_count(GArray *list, const char *text, GError **error) {
  uint64_t count = 0;
  if (!number_parse_count(text, &count, error))
    return false;
  const uint32_t narrow = (uint32_t)count;
  g_array_append_val(list, narrow);
  return narrow == count || error_set(error, ERROR_USAGE, "must be at most %u", UINT32_MAX);
}

static bool append_fraction(GArray *list, const char *text, GError **error) {
  double fraction = 0;
  if (!number_parse_real(text, &fraction, error))
    return false;
  g_array_append_val(list, fraction);
  return (fraction >= 0 && fraction <= 1) ||
         error_set(error, ERROR_USAGE, "'%.60s' is not from 0 to 1", text);
}

static GArray *convert(const char *option, const char *text, guint size,
                       bool (*append)(GArray *, const char *, GError **), GError **error) {
  g_auto(GStrv) items = list_option_split(option, text, error);
  if (items == NULL)
    return NULL;
  g_autoptr(GArray) list = g_array_new(FALSE, FALSE, size);
  for (char **item = items; *item != NULL; item++)
    if (!append(list, *item, error))
      return refuse(option, error);
  return g_steal_pointer(&list);
}

GArray *list_option_counts(const char *option, const char *text, GError **error) {
  return convert(option, text, sizeof(uint32_t), append_count, error);
}

GArray *list_option_fractions(const char *option, const char *text, GError **error) {
  return convert(option, text, sizeof(double), append_fraction, error);
}
