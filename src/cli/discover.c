// The discover command: from the command line to the settings of a run.
#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "config/config.h"
#include "discover/files.h"
#include "discover/run.h"
#include "report/measure.h"

#include <string.h>

static const double DEFAULT_SECONDS = 600;

typedef struct {
  const char *out, *start, *plot_path;
  const char *const *assignments, *const *scale_to;
  unsigned objective;
  double seconds;
  PreprocessKind preprocess;
  bool train, resume;
} Request;

// The data of the run's callbacks.
typedef struct {
  Cli *cli;
  Progress progress;
} Terminal;

static bool is_config_name(const char *path) {
  g_autofree char *lower = g_ascii_strdown(path, -1);
  return g_str_has_suffix(lower, ".yaml") || g_str_has_suffix(lower, ".yml");
}

// The file's or folder's own name, up to its first dot.
static char *name_after(const char *path) {
  const char *list = path_of_list(path, NULL);
  g_autofree char *absolute = g_canonicalize_filename(list != NULL ? list : path, NULL);
  g_autofree char *base = g_path_get_basename(absolute);
  size_t length = strcspn(base, "./");
  return length > 0 ? g_strndup(base, length) : g_strdup("run");
}

// Reads the config that the arguments name, if any, and applies --train. A run folder stands for
// its config.yaml, and with --resume it is also the default for --out.
static bool read_arguments(const Cli *cli, Request *request, Config *config, GError **error) {
  const char *const *paths = cli->arguments;
  const char *file = NULL;
  if (paths[0] != NULL && (!request->train || is_config_name(paths[0])))
    file = *paths++;
  else if (!request->train && request->resume)
    file = request->out;
  if (request->train ? paths[0] == NULL : file == NULL || paths[0] != NULL)
    return error_set(error, ERROR_USAGE, "give one config file, or --train and some instances");

  bool folder = file != NULL && g_file_test(file, G_FILE_TEST_IS_DIR);
  g_autofree char *path = folder ? g_build_filename(file, "config.yaml", NULL) : g_strdup(file);
  if (file != NULL && file == request->out && (!folder || !g_file_test(path, G_FILE_TEST_EXISTS)))
    return error_set(error, ERROR_INPUT,
                     "%s: no settings were saved here; repeat the original command with --resume",
                     file);
  if (folder && !g_file_test(path, G_FILE_TEST_EXISTS))
    return error_set(error, ERROR_INPUT,
                     "%s: holds no config.yaml; give a config file, or --train before instances",
                     file);
  if (path != NULL && !config_read_file(config, path, error))
    return false;
  if (folder && request->resume && request->out == NULL)
    request->out = file;
  if (request->train)
    config_train_on(config, paths);
  if (request->scale_to != NULL)
    config_scale_to(config, request->scale_to);
  config->settings.has_no_config = file == NULL;
  config->settings.proxy.may_take_over = config->settings.may_preprocess = file == NULL;
  if (config->settings.name == NULL)
    config->settings.name = name_after(request->train ? paths[0] : file);
  return true;
}

static bool apply_options(const Cli *cli, const Request *request, Config *config, GError **error) {
  Settings *settings = &config->settings;
  if (cli_given(cli, "seed"))
    settings->seed = cli->seed;
  if (request->seconds > 0) {
    double final_share = settings->budget.final_share;
    memset(&settings->budget, 0, sizeof settings->budget);
    settings->budget.final_share = final_share;
    settings->budget.time = request->seconds;
  }
  if (request->start != NULL) {
    g_free(settings->start);
    settings->start = path_from_text(request->start, NULL);
  }
  if (request->preprocess != PREPROCESS_DEFAULT) {
    settings->preprocess = request->preprocess;
    g_hash_table_insert(config->places, g_strdup("preprocess"), g_strdup("--preprocess"));
  }
  if (cli_given(cli, "objective")) {
    settings->fitness.objective = request->objective;
    g_hash_table_insert(config->places, g_strdup("fitness.objective"), g_strdup("--objective"));
  }
  for (const char *const *set = request->assignments; set != NULL && *set != NULL; set++)
    if (!config_set(config, *set, error))
      return false;
  if (settings->budget.candidates == 0 && settings->budget.rounds == 0 &&
      settings->budget.effort == 0 && settings->budget.time == 0)
    settings->budget.time = DEFAULT_SECONDS;
  if (g_hash_table_contains(config->places, "tuning.metrics"))
    settings->proxy.may_take_over = false;
  if (g_hash_table_contains(config->places, "preprocess") || settings_allow_broken(settings))
    settings->may_preprocess = false;
  settings->ignore_header |= cli->reading.ignore_header;
  g_auto(GStrv) from_environment = library_environment_folders();
  config_add_library_folders(config, (const char *const *)from_environment);
  config_add_library_folders(config, cli->library_folders);
  return config_finish(config, error);
}

static void tell(void *data, MessageLevel level, const char *text) {
  if (level == MESSAGE_WARNING)
    cli_warn("%s", text);
  else
    cli_note(((Terminal *)data)->cli, "%s", text);
}

static void have_read(void *data) {
  cli_show_warnings(((Terminal *)data)->cli);
}

static void set_task(void *data, const char *name) {
  Terminal *terminal = data;
  progress_finish(&terminal->progress);
  if (name != NULL)
    terminal->progress = progress_start(name, terminal->cli->quiet);
}

static void show_progress(void *data, double fraction, const char *detail) {
  progress_update(&((Terminal *)data)->progress, fraction, detail);
}

static void withdraw_report(G_GNUC_UNUSED void *data, const char *path) {
  report_folder_remove(path);
}

static bool report(void *data, const RunEnd *end, GError **error) {
  if (end->outcome == RUN_INTERRUPTED)
    return measure_ended_run(end, error);
  const Cli *cli = ((Terminal *)data)->cli;
  g_autofree char *result = g_build_filename(end->path, files_result_name(cli->format), NULL);
  g_autofree char *best = g_build_filename(end->path, "best.sexp", NULL);
  g_autofree char *page = g_build_filename(end->path, REPORT_PAGE, NULL);
  g_autoptr(GString) text = file_read(result, TEXT_MAX_BYTES, error);
  // A closed pipe must not cost the report, nor a report that fails the result.
  const bool printed = text != NULL && cli_print(text->str, error);
  const bool reported =
      (end->outcome == RUN_WAS_COMPLETE && g_file_test(page, G_FILE_TEST_EXISTS)) ||
      measure_ended_run(end, printed ? error : NULL);
  if (printed && reported)
    cli_note(cli, "The result is in %s, and its report in %s", best, page);
  return printed && reported;
}

static bool copy_plot(Cli *cli, const char *folder, const char *path, GError **error) {
  g_autofree char *svg = report_folder_read_figure(folder, FIGURE_LEARNING, error);
  if (svg != NULL)
    output_file_save_text(cli, path, svg);
  return svg != NULL;
}

static bool start(Cli *cli, const Request *request, Config *config, gint64 started,
                  GError **error) {
  Settings *settings = &config->settings;
  g_autoptr(Library) library = library_new((const char *const *)settings->library.folders, error);
  g_autoptr(Search) search = library != NULL ? cli_search(cli, error) : NULL;
  if (search == NULL)
    return false;
  const Client client = {.search = search,
                         .stop = signals_catch(),
                         .threads = (uint32_t)cli->threads,
                         .warnings = cli->reading.warnings,
                         .format = cli->format,
                         .data = &(Terminal){.cli = cli},
                         .tell = tell,
                         .have_read = have_read,
                         .set_task = set_task,
                         .progress = show_progress,
                         .withdraw_report = withdraw_report,
                         .report = report};
  g_autofree char *usual =
      g_build_filename("runs", settings->name != NULL ? settings->name : "run", NULL);
  const char *folder = request->out != NULL ? request->out : usual;
  return discover_run(&client, config, library, folder, request->resume, started, error) &&
         (request->plot_path == NULL || copy_plot(cli, folder, request->plot_path, error));
}

bool command_discover(Cli *cli, GError **error) {
  gint64 started = g_get_monotonic_time();
  Request request = {.preprocess = PREPROCESS_DEFAULT};
  const Option options[] = {
      {"train", OPTION_LEAD, &request.train,
       .help = "Train on the PATHs: CNF files, folders, archives or @LISTs"},
      {"scale-to", OPTION_PATHS, &request.scale_to, "PATH...",
       .help = "The larger formulas that the result is meant for"},
      {"objective", OPTION_CHOICE, &request.objective, "WHAT",
       "time or flips (default: the config's; without one, time)", .choices = config_objectives},
      {"time", OPTION_TIME, &request.seconds, "T",
       .help = "End within this time, such as 10m, in place of the config's budget"},
      {"out", OPTION_TEXT, &request.out, "DIR", .help = "The run folder (default runs/NAME)"},
      {"start", OPTION_TEXT, &request.start, "FILE", .help = "Begin every run at this assignment"},
      {"preprocess", OPTION_CHOICE, &request.preprocess, "KIND",
       "none, units or full (default: the config's; without one, units where that cannot change "
       "the question)",
       .choices = preprocess_kinds},
      {"set", OPTION_LIST, &request.assignments, "KEY=VALUE",
       .help = "Change a setting, such as population.size=100 or stages.0.runs=4"},
      {"resume", OPTION_FLAG, &request.resume,
       .help = "Continue the run in the folder, or extend it with a larger budget"},
      output_file_plot_option(&request.plot_path, "Copy the report's learning curve here"),
      {0}};
  const Usage usage = {
      .arguments = "CONFIG.yaml | [CONFIG.yaml] --train PATH...",
      .most = SIZE_MAX,
      .shared = SHARED_ALL,
      .options = options,
      .description = "Breeds heuristics for a family of instances, and leaves the best in\n"
                     "DIR/best.sexp. With --train it needs no config, and takes 10 minutes unless\n"
                     "--time is given. Ctrl-C saves the run."};
  g_autoptr(Config) config = config_new();
  return cli_parse(cli, &usage, error) && read_arguments(cli, &request, config, error) &&
         apply_options(cli, &request, config, error) &&
         start(cli, &request, config, started, error);
}
