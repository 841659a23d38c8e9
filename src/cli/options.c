// Parsing a command line. GOption splits it and lays out the help; the values are converted here.
#include "cli/cli.h"

#include "base/error.h"
#include "base/number.h"
#include "base/suggest.h"
#include "cluster/seat.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_THREADS = 1024 };

// Where GOption leaves what it found for one option.
typedef struct {
  gboolean flag;
  char **texts;
} Found;

// GLib counts the machine's cores, of which taskset or a batch system may allow only some.
static uint64_t usable_cores(void) {
  const Seat seat = seat_of_this_process();
  return (uint64_t)CPU_COUNT(&seat.cores);
}

static GArray *list_options(Cli *cli, const Usage *usage, bool *help) {
  // In the order of the bits of SharedOptions.
  const Option shared[] = {
      {"seed", OPTION_COUNT, &cli->seed, "N", .help = "Fixes every random choice (default 1)"},
      {"threads", OPTION_COUNT, &cli->threads, "N", "Threads to use (default: all usable cores)",
       .minimum = 1, .maximum = MOST_THREADS},
      {"format", OPTION_CHOICE, &cli->format, "FORMAT", "table (default), csv or json",
       .choices = table_formats},
      {"quiet", OPTION_FLAG, &cli->quiet, .help = "Show no progress", .letter = 'q'},
      {"library", OPTION_LIST, &cli->library_folders, "DIR",
       .help = "Add a folder of your own heuristics; may be repeated"},
      {"ignore-header", OPTION_FLAG, &cli->reading.ignore_header,
       .help = "Accept CNF files with fewer clauses than they announce"},
  };
  const Option last[] = {
      {"help", OPTION_FLAG, help, .help = "Show this help", .letter = 'h'},
      {G_OPTION_REMAINING, OPTION_LIST, .value = &cli->arguments},
  };
  GArray *options = g_array_new(TRUE, TRUE, sizeof(Option));
  for (const Option *option = usage->options; option != NULL && option->name != NULL; option++)
    g_array_append_vals(options, option, 1);
  for (size_t i = 0; i < G_N_ELEMENTS(shared); i++)
    if (usage->shared & (1U << i))
      g_array_append_vals(options, &shared[i], 1);
  return g_array_append_vals(options, last, G_N_ELEMENTS(last));
}

static GOptionContext *new_context(const Usage *usage, const Option *options, Found *found) {
  GOptionContext *context = g_option_context_new(usage->arguments);
  g_option_context_set_summary(context, usage->description);
  // GOption's own --help exits without checking that it was written.
  g_option_context_set_help_enabled(context, FALSE);
  for (const Option *option = options; option->name != NULL; option++, found++) {
    // As file names, values reach us byte for byte whatever the locale.
    const bool flag = option->kind == OPTION_FLAG;
    const GOptionEntry entries[] = {
        {option->name, option->letter, 0, flag ? G_OPTION_ARG_NONE : G_OPTION_ARG_FILENAME_ARRAY,
         flag ? (void *)&found->flag : (void *)&found->texts, option->help, option->placeholder},
        {0}};
    g_option_context_add_main_entries(context, entries, NULL);
  }
  return context;
}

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

static bool convert(const Option *option, char **texts, GError **error) {
  const char *last = option->kind == OPTION_FLAG ? NULL : texts[g_strv_length(texts) - 1];
  switch (option->kind) {
  case OPTION_FLAG:
    *(bool *)option->value = true;
    break;
  case OPTION_TEXT:
    *(const char **)option->value = last;
    break;
  case OPTION_LIST:
    *(const char *const **)option->value = (const char *const *)texts;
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

static bool convert_all(const Cli *cli, const Option *options, GError **error) {
  for (const Option *option = options; option->name != NULL; option++) {
    char **texts = g_hash_table_lookup(cli->given, option->name);
    if (texts != NULL && !convert(option, texts, error)) {
      g_prefix_error(error, "--%s: ", option->name);
      return false;
    }
  }
  return true;
}

// GOption's message about an unknown option has no suggestion.
static void explain_unknown(char **line, const Option *options, GError **error) {
  for (char **word = line; *word != NULL; word++) {
    if (**word != '-' || !g_str_has_suffix((*error)->message, *word))
      continue;
    g_autofree char *typed = g_strndup(*word, strcspn(*word, "="));
    Suggestion suggestion = {.word = typed + strspn(typed, "-")};
    for (const Option *option = options; option->name != NULL; option++)
      suggestion_offer(&suggestion, option->name);
    g_clear_error(error);
    if (suggestion.best != NULL)
      error_set(error, ERROR_USAGE, "unknown option '%s'; did you mean '--%s'?", typed,
                suggestion.best);
    else
      error_set(error, ERROR_USAGE, "unknown option '%s'", typed);
    return;
  }
}

static bool split_line(Cli *cli, GOptionContext *context, const Option *options, Found *found,
                       GError **error) {
  g_auto(GStrv) line = g_strdupv(cli->line);
  if (!g_option_context_parse_strv(context, &line, error)) {
    if (g_error_matches(*error, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION))
      explain_unknown(cli->line, options, error);
    return false;
  }
  for (const Option *option = options; option->name != NULL; option++, found++)
    if (found->flag || found->texts != NULL)
      g_hash_table_insert(cli->given, g_strdup(option->name),
                          found->flag ? g_new0(char *, 1) : found->texts);
  return true;
}

static bool count_arguments(Cli *cli, const Usage *usage, GError **error) {
  while (cli->arguments[cli->argument_count] != NULL)
    cli->argument_count++;
  if (cli->argument_count < usage->fewest)
    return error_set(error, ERROR_USAGE, "%s needs %s", cli->line[0], usage->arguments);
  if (cli->argument_count > usage->most)
    return error_set(error, ERROR_USAGE, "unexpected argument '%s'", cli->arguments[usage->most]);
  return true;
}

bool cli_parse(Cli *cli, const Usage *usage, GError **error) {
  static const char *const no_arguments[] = {NULL};
  cli->arguments = no_arguments;
  cli->threads = usable_cores();
  bool help = false;
  g_autoptr(GArray) list = list_options(cli, usage, &help);
  const Option *options = &g_array_index(list, Option, 0);
  g_autofree Found *found = g_new0(Found, list->len);
  g_autoptr(GOptionContext) context = new_context(usage, options, found);
  if (!split_line(cli, context, options, found, error) || !convert_all(cli, options, error))
    return error_as_usage(error);
  if (help) {
    g_autofree char *text = g_option_context_get_help(context, TRUE, NULL);
    // GOption spells "[OPTION...]" with an ellipsis character.
    g_autofree char *plain = g_str_to_ascii(text, "C");
    cli_print(plain, error);
    return false;
  }
  return count_arguments(cli, usage, error);
}

bool cli_given(const Cli *cli, const char *name) {
  return g_hash_table_contains(cli->given, name);
}
