#include "api/option.h"

#include "base/error.h"
#include "base/number.h"
#include "base/suggest.h"

#include <inttypes.h>
#include <string.h>

typedef union {
  const void *pointer;
  uint64_t count;
  double seconds;
} Value;

typedef struct {
  Value usual;
  GArray *texts; // Of char *, which it owns. NULL unless the option is set.
} Slot;

struct OptionSet {
  Option *options;
  Slot *slots;
  size_t count;
};

static bool convert_count(const Option *option, const char *text, GError **error) {
  uint64_t *count = option->value;
  if (!number_parse_count(text, count, error))
    return false;
  if (*count < option->minimum)
    return error_set(error, ERROR_USAGE, "must be at least %" PRIu64, option->minimum);
  if (option->maximum != 0 && *count > option->maximum)
    return error_set(error, ERROR_USAGE, "must be at most %" PRIu64, option->maximum);
  return true;
}

bool option_convert(const Option *option, const GArray *texts, GError **error) {
  const char *last = g_array_index(texts, const char *, texts->len - 1);
  switch (option->kind) {
  case OPTION_FLAG:
  case OPTION_LEAD:
    *(bool *)option->value = true;
    break;
  case OPTION_TEXT:
  case OPTION_OUTPUT:
    *(const char **)option->value = last;
    break;
  case OPTION_LIST:
  case OPTION_PATHS:
    *(const char *const **)option->value = &g_array_index(texts, const char *, 0);
    break;
  case OPTION_COUNT:
    return convert_count(option, last, error);
  case OPTION_TIME:
    return number_parse_seconds(last, option->value, error);
  case OPTION_CHOICE:
    return suggest_choose(last, option->choices, option->value, error);
  }
  return true;
}

static guint count_options(const Option *options) {
  guint count = 0;
  while (options[count].name != NULL)
    count++;
  return count;
}

GArray *option_lists_join(const Option *first, const Option *second) {
  GArray *both = g_array_new(TRUE, TRUE, sizeof(Option));
  g_array_append_vals(both, first, count_options(first));
  return g_array_append_vals(both, second, count_options(second));
}

static size_t value_size(const Option *option) {
  static const size_t sizes[] = {
      [OPTION_FLAG] = sizeof(bool),      [OPTION_LEAD] = sizeof(bool),
      [OPTION_TEXT] = sizeof(char *),    [OPTION_OUTPUT] = sizeof(char *),
      [OPTION_LIST] = sizeof(char **),   [OPTION_PATHS] = sizeof(char **),
      [OPTION_COUNT] = sizeof(uint64_t), [OPTION_TIME] = sizeof(double),
      [OPTION_CHOICE] = sizeof(unsigned)};
  return sizes[option->kind];
}

OptionSet *option_set_new(const Option *options) {
  const size_t count = count_options(options);
  OptionSet *set = g_new(OptionSet, 1);
  *set = (OptionSet){g_memdup2(options, (count + 1) * sizeof *options), g_new0(Slot, count), count};
  for (size_t i = 0; i < count; i++)
    memcpy(&set->slots[i].usual, options[i].value, value_size(&options[i]));
  return set;
}

void option_set_free(OptionSet *set) {
  for (size_t i = 0; i < set->count; i++)
    g_clear_pointer(&set->slots[i].texts, g_array_unref);
  g_free(set->options);
  g_free(set->slots);
  g_free(set);
}

const Option *option_set_list(const OptionSet *set) {
  return set->options;
}

static void free_text(void *text) {
  g_free(*(char **)text);
}

static bool restore(const Option *option, Slot *slot) {
  memcpy(option->value, &slot->usual, value_size(option));
  g_clear_pointer(&slot->texts, g_array_unref);
  return true;
}

static bool assign(const Option *option, Slot *slot, const char *text, GError **error) {
  if (text == NULL)
    return restore(option, slot);
  unsigned is_true = 1;
  if (!option_takes_value(option) &&
      !suggest_choose(text, (const char *const[]){"false", "true", NULL}, &is_true, error))
    return false;
  if (!is_true)
    return restore(option, slot);

  const bool grows =
      slot->texts != NULL && (option->kind == OPTION_LIST || option->kind == OPTION_PATHS);
  g_autoptr(GArray) texts =
      grows ? g_array_ref(slot->texts) : g_array_new(TRUE, TRUE, sizeof(char *));
  g_array_set_clear_func(texts, free_text);
  char *copy = g_strdup(text);
  g_array_append_val(texts, copy);
  Value value;
  Option trial = *option;
  trial.value = &value;
  if (!option_convert(&trial, texts, error))
    return false;
  memcpy(option->value, &value, value_size(option));
  g_clear_pointer(&slot->texts, g_array_unref);
  slot->texts = g_steal_pointer(&texts);
  return true;
}

bool option_set_assign(OptionSet *set, const char *name, const char *text, GError **error) {
  Suggestion suggestion = {.word = name};
  for (size_t i = 0; i < set->count; i++) {
    suggestion_offer(&suggestion, set->options[i].name);
    if (strcmp(name, set->options[i].name) != 0)
      continue;
    if (assign(&set->options[i], &set->slots[i], text, error))
      return true;
    g_prefix_error(error, "--%s: ", name);
    return error_as_usage(error);
  }
  g_autofree char *hint = suggestion_hint(&suggestion);
  return error_set(error, ERROR_USAGE, "unknown option '%.60s'%s", name, hint);
}
