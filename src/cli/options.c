// Parsing a command line: listing the options, converting their values, and the help.
#include "cli/cli.h"

#include "base/error.h"
#include "base/number.h"
#include "base/suggest.h"
#include "cli/option_words.h"
#include "cli/output_file.h"
#include "cluster/affinity.h"

#include <inttypes.h>

enum { MOST_THREADS = 1024 };

// GLib counts the machine's cores, of which taskset, a batch system or a container may allow only
// some.
static uint64_t usable_cores(void) {
  const Affinity affinity = affinity_of_this_process();
  return MIN((uint32_t)CPU_COUNT(&affinity.cores), affinity.quota);
}

static GArray *list_options(Cli *cli, const Usage *usage, bool *help) {
  // In the order of the bits of SharedOptions.
  const Option shared[] = {
      {"seed", OPTION_COUNT, &cli->seed, "N", .help = "Fixes every random choice (default 1)"},
      {"threads", OPTION_COUNT, &cli->threads, "N", "Threads to use (default: all usable cores)",
       .minimum = 1, .maximum = MOST_THREADS},
      {"format", OPTION_CHOICE, &cli->format, "FORMAT", "table (default), csv or json",
       .choices = table_formats},
      {"quiet", OPTION_FLAG, &cli->quiet, .help = "Show no progress and no notes", .letter = 'q'},
      {"library", OPTION_LIST, &cli->library_folders, "DIR",
       .help = "Add a folder of your own heuristics; may be repeated"},
      {"ignore-header", OPTION_FLAG, &cli->reading.ignore_header,
       .help = "Accept CNF files with fewer clauses than they announce"},
  };
  const Option last = {"help", OPTION_FLAG, help, .help = "Show this help", .letter = 'h'};
  GArray *options = g_array_new(TRUE, TRUE, sizeof(Option));
  for (const Option *option = usage->options; option != NULL && option->name != NULL; option++)
    g_array_append_vals(options, option, 1);
  for (size_t i = 0; i < G_N_ELEMENTS(shared); i++)
    if (usage->shared & (1U << i))
      g_array_append_vals(options, &shared[i], 1);
  return g_array_append_val(options, last);
}

// GOption only lays out the help. Its parser takes --flag=false for --flag, and refuses -k4.
static bool print_help(const Usage *usage, const Option *options, GError **error) {
  g_autoptr(GOptionContext) context = g_option_context_new(usage->arguments);
  g_option_context_set_summary(context, usage->description);
  g_option_context_set_help_enabled(context, FALSE);
  for (const Option *option = options; option->name != NULL; option++) {
    const GOptionEntry entries[] = {
        {option->name, option->letter, 0,
         option_takes_value(option) ? G_OPTION_ARG_STRING : G_OPTION_ARG_NONE, option->value,
         option->help, option->placeholder},
        {0}};
    g_option_context_add_main_entries(context, entries, NULL);
  }
  g_autofree char *text = g_option_context_get_help(context, TRUE, NULL);
  // GOption spells "[OPTION...]" with an ellipsis character.
  g_autofree char *plain = g_str_to_ascii(text, "C");
  return cli_print(plain, error);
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

static bool convert(const Option *option, const GArray *texts, GError **error) {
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

static bool convert_all(const Cli *cli, const Option *options, GError **error) {
  for (const Option *option = options; option->name != NULL; option++) {
    const GArray *texts = g_hash_table_lookup(cli->given, option->name);
    if (texts != NULL && !convert(option, texts, error)) {
      g_prefix_error(error, "--%s: ", option->name);
      return false;
    }
  }
  return true;
}

static bool count_arguments(Cli *cli, const Usage *usage, GError **error) {
  static const char *const none[] = {NULL};
  const GArray *arguments = g_hash_table_lookup(cli->given, OPTION_WORDS_ARGUMENTS);
  cli->arguments = arguments != NULL ? &g_array_index(arguments, const char *, 0) : none;
  cli->argument_count = arguments != NULL ? arguments->len : 0;
  if (cli->argument_count < usage->fewest)
    return error_set(error, ERROR_USAGE, "%s needs %s", cli->line[0], usage->arguments);
  if (cli->argument_count > usage->most)
    return error_set(error, ERROR_USAGE, "unexpected argument '%s'", cli->arguments[usage->most]);
  return true;
}

static bool check_outputs(const Cli *cli, const Option *options, GError **error) {
  for (const Option *option = options; option->name != NULL; option++)
    if (option->kind == OPTION_OUTPUT && cli_given(cli, option->name) &&
        !output_file_check(option, error))
      return false;
  return true;
}

bool cli_parse(Cli *cli, const Usage *usage, GError **error) {
  cli->threads = usable_cores();
  bool help = false;
  g_autoptr(GArray) list = list_options(cli, usage, &help);
  const Option *options = &g_array_index(list, Option, 0);
  if (!option_words_sort(cli->line, options, cli->given, error) ||
      !convert_all(cli, options, error))
    return error_as_usage(error);
  if (help) {
    print_help(usage, options, error);
    return false;
  }
  return check_outputs(cli, options, error) && count_arguments(cli, usage, error);
}

bool cli_given(const Cli *cli, const char *name) {
  return g_hash_table_contains(cli->given, name);
}
