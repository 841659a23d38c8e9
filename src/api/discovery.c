#include "api/discovery.h"

#include "api/output_option.h"
#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "base/text.h"
#include "config/config.h"
#include "discover/files.h"
#include "discover/run.h"
#include "report/measure.h"

#include <string.h>

static const double DEFAULT_SECONDS = 600;
enum { NO_OBJECTIVE = INT_MAX };

// The file's or folder's own name, up to its first dot.
static char *name_after(const char *path) {
  const char *list = path_of_list(path, NULL);
  g_autofree char *absolute = g_canonicalize_filename(list != NULL ? list : path, NULL);
  g_autofree char *base = g_path_get_basename(absolute);
  size_t length = strcspn(base, "./");
  return length > 0 ? g_strndup(base, length) : g_strdup("run");
}

// Reads the config, if there is one, and applies --train. A run folder stands for its config.yaml,
// and with --resume it is also the default for --out.
static bool read_arguments(DiscoveryOptions *asked, const char *file, const char *const *train,
                           Config *config, GError **error) {
  const bool is_out = file == NULL && train == NULL && asked->resume;
  file = is_out ? asked->out : file;
  if (file == NULL && train == NULL)
    return error_set(error, ERROR_USAGE, DISCOVERY_NEEDS_INPUT);

  bool folder = file != NULL && g_file_test(file, G_FILE_TEST_IS_DIR);
  g_autofree char *path = folder ? g_build_filename(file, "config.yaml", NULL) : g_strdup(file);
  if (is_out && (!folder || !g_file_test(path, G_FILE_TEST_EXISTS)))
    return error_set(error, ERROR_INPUT,
                     "%s: no settings were saved here; repeat the original command with --resume",
                     file);
  if (folder && !g_file_test(path, G_FILE_TEST_EXISTS))
    return error_set(error, ERROR_INPUT,
                     "%s: holds no config.yaml; give a config file, or --train before instances",
                     file);
  if (path != NULL && !config_read_file(config, path, error))
    return false;
  if (folder && asked->resume && asked->out == NULL)
    asked->out = file;
  if (train != NULL)
    config_train_on(config, train);
  if (asked->scale_to != NULL)
    config_scale_to(config, asked->scale_to);
  config->settings.has_no_config = file == NULL;
  config->settings.proxy.may_take_over = config->settings.may_preprocess = file == NULL;
  if (config->settings.name == NULL)
    config->settings.name = name_after(train != NULL ? train[0] : file);
  return true;
}

static bool apply_options(const FlipsmithContext *context, const DiscoveryOptions *asked,
                          Config *config, GError **error) {
  Settings *settings = &config->settings;
  if (context->seed_is_given)
    settings->seed = context->seed;
  if (asked->seconds > 0) {
    double final_share = settings->budget.final_share;
    memset(&settings->budget, 0, sizeof settings->budget);
    settings->budget.final_share = final_share;
    settings->budget.time = asked->seconds;
  }
  if (asked->start != NULL) {
    g_free(settings->start);
    settings->start = path_from_text(asked->start, NULL);
  }
  if (asked->preprocess != PREPROCESS_DEFAULT) {
    settings->preprocess = asked->preprocess;
    g_hash_table_insert(config->places, g_strdup("preprocess"), g_strdup("--preprocess"));
  }
  if (asked->objective != NO_OBJECTIVE) {
    settings->fitness.objective = asked->objective;
    g_hash_table_insert(config->places, g_strdup("fitness.objective"), g_strdup("--objective"));
  }
  for (const char *const *set = asked->assignments; set != NULL && *set != NULL; set++)
    if (!config_set(config, *set, error))
      return false;
  if (settings->budget.candidates == 0 && settings->budget.rounds == 0 &&
      settings->budget.effort == 0 && settings->budget.time == 0)
    settings->budget.time = DEFAULT_SECONDS;
  if (g_hash_table_contains(config->places, "tuning.metrics"))
    settings->proxy.may_take_over = false;
  if (g_hash_table_contains(config->places, "preprocess") || settings_allow_broken(settings))
    settings->may_preprocess = false;
  settings->ignore_header |= context->reading.ignore_header;
  g_auto(GStrv) from_environment = library_environment_folders();
  config_add_library_folders(config, (const char *const *)from_environment);
  config_add_library_folders(config, context->library_folders);
  return config_finish(config, error);
}

static FlipsmithContext *context_of(void *handle) {
  return ((FlipsmithDiscovery *)handle)->context;
}

static void tell(void *handle, MessageLevel level, const char *text) {
  (level == MESSAGE_WARNING ? context_warn : context_note)(context_of(handle), "%s", text);
}

static void have_read(void *handle) {
  context_tell_warnings(context_of(handle));
}

static void set_task(void *handle, const char *name) {
  context_set_task(context_of(handle), name);
}

static void show_progress(void *handle, double fraction, const char *detail) {
  context_show_progress(context_of(handle), fraction, detail);
}

static void withdraw_report(G_GNUC_UNUSED void *data, const char *path) {
  report_folder_remove(path);
}

static bool report(void *data, const RunEnd *end, GError **error) {
  FlipsmithDiscovery *handle = data;
  handle->folder = g_strdup(end->path);
  if (end->outcome == RUN_INTERRUPTED)
    return measure_ended_run(end, error);
  FlipsmithContext *context = handle->context;
  g_autofree char *result = g_build_filename(end->path, files_result_name(context->format), NULL);
  g_autofree char *best = g_build_filename(end->path, "best.sexp", NULL);
  g_autofree char *page = g_build_filename(end->path, REPORT_PAGE, NULL);
  g_autoptr(GString) text = file_read(result, TEXT_MAX_BYTES, error);
  handle->result = text != NULL ? g_strdup(text->str) : NULL;
  // A closed pipe must not cost the report, nor a report that fails the result.
  const bool delivered =
      text != NULL && (handle->deliver == NULL || handle->deliver(text->str, error));
  const bool reported =
      (end->outcome == RUN_WAS_COMPLETE && g_file_test(page, G_FILE_TEST_EXISTS)) ||
      measure_ended_run(end, delivered ? error : NULL);
  if (delivered && reported)
    context_note(context, "The result is in %s, and its report in %s", best, page);
  return delivered && reported;
}

static bool copy_plot(FlipsmithContext *context, const char *folder, const char *path,
                      GError **error) {
  g_autofree char *svg = report_folder_read_figure(folder, FIGURE_LEARNING, error);
  if (svg != NULL)
    context_save(context, path, svg);
  return svg != NULL;
}

static bool start(FlipsmithDiscovery *handle, const DiscoveryOptions *asked, Config *config,
                  gint64 started, GError **error) {
  FlipsmithContext *context = handle->context;
  Settings *settings = &config->settings;
  g_autoptr(Library) library = library_new((const char *const *)settings->library.folders, error);
  g_autoptr(Search) search = library != NULL ? context_search(context, error) : NULL;
  if (search == NULL)
    return false;
  const Client client = {.search = search,
                         .stop = context_stop(context),
                         .threads = (uint32_t)context->threads,
                         .warnings = context->reading.warnings,
                         .format = context->format,
                         .data = handle,
                         .tell = tell,
                         .have_read = have_read,
                         .set_task = set_task,
                         .progress = show_progress,
                         .withdraw_report = withdraw_report,
                         .report = report};
  g_autofree char *usual =
      g_build_filename("runs", settings->name != NULL ? settings->name : "run", NULL);
  const char *folder = asked->out != NULL ? asked->out : usual;
  return discover_run(&client, config, library, folder, asked->resume, started, error) &&
         (asked->plot_path == NULL || copy_plot(context, folder, asked->plot_path, error));
}

bool api_discovery_run(FlipsmithDiscovery *handle, const char *config_path,
                       const char *const *train, GError **error) {
  const gint64 started = g_get_monotonic_time();
  DiscoveryOptions asked = handle->asked;
  g_autoptr(Config) config = config_new();
  return read_arguments(&asked, config_path, train, config, error) &&
         apply_options(handle->context, &asked, config, error) &&
         start(handle, &asked, config, started, error);
}

FlipsmithDiscovery *flipsmith_discovery_new(FlipsmithContext *context) {
  FlipsmithDiscovery *discovery = g_new0(FlipsmithDiscovery, 1);
  discovery->context = context;
  DiscoveryOptions *asked = &discovery->asked;
  *asked = (DiscoveryOptions){.objective = NO_OBJECTIVE, .preprocess = PREPROCESS_DEFAULT};
  const Option options[] = {
      {"scale-to", OPTION_PATHS, &asked->scale_to, "PATH...",
       .help = "The larger formulas that the result is meant for"},
      {"objective", OPTION_CHOICE, &asked->objective, "WHAT",
       "time or flips (default: the config's; without one, time)", .choices = config_objectives},
      {"time", OPTION_TIME, &asked->seconds, "T",
       .help = "End within this time, such as 10m, in place of the config's budget"},
      {"out", OPTION_TEXT, &asked->out, "DIR", .help = "The run folder (default runs/NAME)"},
      {"start", OPTION_TEXT, &asked->start, "FILE", .help = "Begin every run at this assignment"},
      {"preprocess", OPTION_CHOICE, &asked->preprocess, "KIND",
       "none, units or full (default: the config's; without one, units where that cannot change "
       "the question)",
       .choices = preprocess_kinds},
      {"set", OPTION_LIST, &asked->assignments, "KEY=VALUE",
       .help = "Change a setting, such as population.size=100 or stages.0.runs=4"},
      {"resume", OPTION_FLAG, &asked->resume,
       .help = "Continue the run in the folder, or extend it with a larger budget"},
      output_file_plot_option(&asked->plot_path, "Copy the report's learning curve here"),
      {0}};
  discovery->options = option_set_new(options);
  return discovery;
}

void flipsmith_discovery_free(FlipsmithDiscovery *discovery) {
  if (discovery == NULL)
    return;
  option_set_free(discovery->options);
  g_free(discovery->folder);
  g_free(discovery->result);
  g_free(discovery);
}

FlipsmithStatus flipsmith_discovery_set(FlipsmithDiscovery *discovery, const char *option,
                                        const char *value) {
  return context_assign(discovery->context, discovery->options, option, value);
}

FlipsmithStatus flipsmith_discovery_run(FlipsmithDiscovery *discovery, const char *config,
                                        const char *const *train) {
  // The config may be the folder of the last run.
  char *last_folder = g_steal_pointer(&discovery->folder);
  g_clear_pointer(&discovery->result, g_free);
  GError *error = NULL;
  context_begin(discovery->context);
  if (output_file_check_all(option_set_list(discovery->options), &error))
    api_discovery_run(discovery, config, train != NULL && train[0] != NULL ? train : NULL, &error);
  g_free(last_folder);
  return context_end(discovery->context, error);
}

const char *flipsmith_discovery_folder(const FlipsmithDiscovery *discovery) {
  return discovery->folder;
}

const char *flipsmith_discovery_result(const FlipsmithDiscovery *discovery) {
  return discovery->result;
}
