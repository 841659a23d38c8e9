// Parsing a command line: listing the options, converting their values, and the help.
#include "cli/cli.h"

#include "api/output_option.h"
#include "base/error.h"
#include "cli/option_words.h"

static GArray *list_options(Cli *cli, const Usage *usage, bool *help) {
  const Option *shared = option_set_list(cli->context->options);
  const Option quiet = {"quiet", OPTION_FLAG, &cli->quiet, .help = "Show no progress and no notes",
                        .letter = 'q'};
  const Option last = {"help", OPTION_FLAG, help, .help = "Show this help", .letter = 'h'};
  GArray *options = g_array_new(TRUE, TRUE, sizeof(Option));
  for (const Option *option = usage->options; option != NULL && option->name != NULL; option++)
    g_array_append_vals(options, option, 1);
  for (size_t i = 0; shared[i].name != NULL; i++)
    if (usage->shared & (1U << i))
      g_array_append_vals(options, &shared[i], 1);
  if (usage->shared & SHARED_QUIET)
    g_array_append_val(options, quiet);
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

static bool convert_all(const Cli *cli, const Option *options, GError **error) {
  for (const Option *option = options; option->name != NULL; option++) {
    const GArray *texts = g_hash_table_lookup(cli->given, option->name);
    if (texts != NULL && !option_convert(option, texts, error)) {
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

static void name_standard_output(const Option *options) {
  for (const Option *option = options; option->name != NULL; option++)
    if (option->kind == OPTION_OUTPUT && g_strcmp0(*(const char **)option->value, "-") == 0)
      *(const char **)option->value = "/dev/stdout";
}

bool cli_parse(Cli *cli, const Usage *usage, GError **error) {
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
  FlipsmithContext *context = cli->context;
  context->seed_is_given = cli_given(cli, "seed");
  cli->seed = context->seed;
  cli->threads = context->threads;
  cli->format = context->format;
  cli->reading = context->reading;
  name_standard_output(options);
  return output_file_check_all(options, error) && count_arguments(cli, usage, error);
}

bool cli_given(const Cli *cli, const char *name) {
  return g_hash_table_contains(cli->given, name);
}
