// The discover command: from the command line to the settings of a run.
#include "base/error.h"
#include "base/path.h"
#include "cli/commands.h"
#include "cli/output_file.h"
#include "config/config.h"
#include "discover/run.h"
#include "lang/print.h"
#include "report/folder.h"

#include <string.h>

static const double DEFAULT_SECONDS = 600;

typedef struct {
  const char *out, *start, *plot_path;
  const char *const *assignments;
  double seconds;
  bool train, resume;
} Request;

static bool is_config_name(const char *path) {
  g_autofree char *lower = g_ascii_strdown(path, -1);
  return g_str_has_suffix(lower, ".yaml") || g_str_has_suffix(lower, ".yml");
}

// The file's or folder's own name, up to its first dot.
static char *name_after(const char *path) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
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
  config->settings.proxy.may_take_over = file == NULL;
  if (config->settings.name == NULL)
    config->settings.name = name_after(request->train ? paths[0] : file);
  return true;
}

static void add_library_folders(const Cli *cli, Settings *settings) {
  g_autoptr(GStrvBuilder) folders = g_strv_builder_new();
  g_strv_builder_addv(folders, (const char **)settings->library.folders);
  for (const char *const *folder = cli->library_folders; folder != NULL && *folder != NULL;
       folder++) {
    g_autofree char *absolute = path_from_text(*folder, NULL);
    if (!g_strv_contains((const char *const *)settings->library.folders, absolute))
      g_strv_builder_add(folders, absolute);
  }
  g_strfreev(settings->library.folders);
  settings->library.folders = g_strv_builder_end(folders);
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
  for (const char *const *set = request->assignments; set != NULL && *set != NULL; set++)
    if (!config_set(config, *set, error))
      return false;
  if (settings->budget.candidates == 0 && settings->budget.rounds == 0 &&
      settings->budget.effort == 0 && settings->budget.time == 0)
    settings->budget.time = DEFAULT_SECONDS;
  if (g_hash_table_contains(config->places, "tuning.metrics"))
    settings->proxy.may_take_over = false;
  add_library_folders(cli, settings);
  return config_finish(config, error);
}

// Puts each file's expression in place of its path, so that the resolved config needs no such file.
static void inline_files(char **heuristics, const Library *library) {
  for (; *heuristics != NULL; heuristics++) {
    g_autoptr(Expr) expr =
        g_path_is_absolute(*heuristics) ? library_resolve(library, *heuristics, NULL) : NULL;
    if (expr != NULL) {
      g_free(*heuristics);
      *heuristics = print_line(expr);
    }
  }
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
  if (library == NULL)
    return false;
  inline_files(settings->population.heuristics, library);
  inline_files(settings->probe.heuristics, library);
  g_autofree char *usual =
      g_build_filename("runs", settings->name != NULL ? settings->name : "run", NULL);
  const char *folder = request->out != NULL ? request->out : usual;
  return discover_run(cli, config, library, folder, request->resume, started, error) &&
         (request->plot_path == NULL || copy_plot(cli, folder, request->plot_path, error));
}

bool command_discover(Cli *cli, GError **error) {
  gint64 started = g_get_monotonic_time();
  Request request = {0};
  const Option options[] = {
      {"train", OPTION_LEAD, &request.train,
       .help = "Train on the PATHs: CNF files, folders or archives"},
      {"time", OPTION_TIME, &request.seconds, "T",
       .help = "End within this time, such as 10m, in place of the config's budget"},
      {"out", OPTION_TEXT, &request.out, "DIR", .help = "The run folder (default runs/NAME)"},
      {"start", OPTION_TEXT, &request.start, "FILE", .help = "Begin every run at this assignment"},
      {"set", OPTION_LIST, &request.assignments, "KEY=VALUE",
       .help = "Change a setting, such as population.size=100 or stages.0.runs=4"},
      {"resume", OPTION_FLAG, &request.resume,
       .help = "Continue the run in the folder, or extend it with a larger budget"},
      output_file_plot_option(&request.plot_path, "Copy the report's learning curve here"),
      {0}};
  const Usage usage = {
      .arguments = "CONFIG.yaml | [CONFIG.yaml] --train PATH...",
      .most = SIZE_MAX,
      .shared = SHARED_SEED | SHARED_THREADS | SHARED_FORMAT | SHARED_QUIET | SHARED_LIBRARY |
                SHARED_IGNORE_HEADER,
      .options = options,
      .description = "Breeds heuristics for a family of instances, and leaves the best in\n"
                     "DIR/best.sexp. With --train it needs no config, and takes 10 minutes unless\n"
                     "--time is given. Ctrl-C saves the run."};
  g_autoptr(Config) config = config_new();
  return cli_parse(cli, &usage, error) && read_arguments(cli, &request, config, error) &&
         apply_options(cli, &request, config, error) &&
         start(cli, &request, config, started, error);
}
