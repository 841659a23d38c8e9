#include "cli/option_words.h"

#include "base/error.h"
#include "base/suggest.h"

#include <getopt.h>
#include <string.h>

// What getopt_long() returns for an argument, for a missing value, and for any long option.
enum { CODE_ARGUMENT = 1, CODE_NO_VALUE = ':', CODE_LONG = 256 };

static void add_word(GHashTable *given, const char *name, const char *word) {
  if (!g_hash_table_contains(given, name))
    g_hash_table_insert(given, g_strdup(name), g_array_new(TRUE, FALSE, sizeof word));
  g_array_append_val(g_hash_table_lookup(given, name), word);
}

// By its whole name. An abbreviation would break scripts as soon as a new option shared it.
static const Option *find_long(const Option *options, const char *word, GError **error) {
  g_autofree char *typed = g_strndup(word, strcspn(word, "="));
  Suggestion suggestion = {.word = typed + strspn(typed, "-")};
  for (const Option *option = options; option->name != NULL; option++) {
    if (g_str_has_prefix(typed, "--") && strcmp(typed + 2, option->name) == 0)
      return option;
    suggestion_offer(&suggestion, option->name);
  }
  if (suggestion.best != NULL)
    error_set(error, ERROR_USAGE, "unknown option '%s'; did you mean '--%s'?", typed,
              suggestion.best);
  else
    error_set(error, ERROR_USAGE, "unknown option '%s'", typed);
  return NULL;
}

static const Option *find(const Option *options, const char *word, int letter, GError **error) {
  for (const Option *option = options; word[1] != '-' && option->name != NULL; option++)
    if (option->letter == letter)
      return option;
  return find_long(options, word, error);
}

static bool looks_like_option(const char *word) {
  return word[0] == '-' && (word[1] == '-' || (g_ascii_isalpha(word[1]) && word[2] == '\0'));
}

// `value` is NULL if there is none. It is `apart` if it is a word of its own.
static bool take(const Option *option, const char *value, bool apart, GHashTable *given,
                 GError **error) {
  if (option->kind == OPTION_FLAG && value != NULL)
    return error_set(error, ERROR_USAGE, "--%s takes no value; leave it out to turn it off",
                     option->name);
  if (option_takes_value(option) &&
      (value == NULL || value[0] == '\0' || (apart && looks_like_option(value))))
    return error_set(error, ERROR_USAGE, "--%s: a value is missing; write --%s %s", option->name,
                     option->name, option->placeholder);
  if (option->kind == OPTION_LEAD && value != NULL)
    add_word(given, OPTION_WORDS_ARGUMENTS, value);
  add_word(given, option->name, value != NULL ? value : "");
  return true;
}

bool option_words_sort(char **line, const Option *options, GHashTable *given, GError **error) {
  // These two signs ask for the arguments in their order, and for no messages.
  g_autoptr(GString) letters = g_string_new("-:");
  g_autoptr(GArray) names = g_array_new(TRUE, TRUE, sizeof(struct option));
  for (const Option *option = options; option->name != NULL; option++) {
    const bool valued = option_takes_value(option);
    const struct option name = {option->name, valued ? required_argument : optional_argument, NULL,
                                CODE_LONG};
    g_array_append_val(names, name);
    if (option->letter != '\0')
      g_string_append_printf(letters, "%c%s", option->letter, valued ? ":" : "");
  }
  const int count = (int)g_strv_length(line);
  const char *taker = OPTION_WORDS_ARGUMENTS; // Of the words that are no options.
  for (optind = 0;;) {
    const char *word = line[MAX(optind, 1)];
    const int code =
        getopt_long(count, line, letters->str, &g_array_index(names, struct option, 0), NULL);
    if (code == -1)
      break;
    if (code == CODE_ARGUMENT) {
      add_word(given, taker, optarg);
      continue;
    }
    const Option *option = find(options, word, code == CODE_NO_VALUE ? optopt : code, error);
    const bool apart = optarg == line[optind - 1];
    // "-k=4" is meant as "--k=4".
    const char *value = optarg == word + 2 && *optarg == '=' ? optarg + 1 : optarg;
    if (option == NULL || !take(option, value, apart, given, error))
      return false;
    taker = option->kind == OPTION_PATHS ? option->name : OPTION_WORDS_ARGUMENTS;
  }
  // Whatever follows "--".
  for (int i = optind; i < count; i++)
    add_word(given, OPTION_WORDS_ARGUMENTS, line[i]);
  return true;
}
