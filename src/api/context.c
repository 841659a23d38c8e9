#include "api/context.h"

#include "base/error.h"
#include "base/file.h"
#include "cluster/affinity.h"
#include "lang/parse.h"

#include <string.h>

enum { MOST_THREADS = 1024, MOST_WARNINGS = 10, WATCH_MICROSECONDS = 10000 };

const char *flipsmith_version(void) {
  return FLIPSMITH_VERSION;
}

// GLib counts the machine's cores, of which taskset, a batch system or a container may allow only
// some.
static uint64_t usable_cores(void) {
  const Affinity affinity = affinity_of_this_process();
  return MIN((uint32_t)CPU_COUNT(&affinity.cores), affinity.quota);
}

FlipsmithContext *flipsmith_context_new(void) {
  FlipsmithContext *context = g_new(FlipsmithContext, 1);
  *context = (FlipsmithContext){.seed = 1,
                                .threads = usable_cores(),
                                .reading.warnings = g_ptr_array_new_with_free_func(g_free),
                                .done = g_async_queue_new()};
  pthread_mutex_init(&context->calling, NULL);
  const Option options[] = {
      {"seed", OPTION_COUNT, &context->seed, "N", .help = "Fixes every random choice (default 1)"},
      {"threads", OPTION_COUNT, &context->threads, "N",
       "Threads to use (default: all usable cores)", .minimum = 1, .maximum = MOST_THREADS},
      {"format", OPTION_CHOICE, &context->format, "FORMAT", "table (default), csv or json",
       .choices = table_formats},
      {"library", OPTION_LIST, &context->library_folders, "DIR",
       .help = "Add a folder of your own heuristics; may be repeated"},
      {"ignore-header", OPTION_FLAG, &context->reading.ignore_header,
       .help = "Accept CNF files with fewer clauses than they announce"},
      {0},
  };
  context->options = option_set_new(options);
  return context;
}

void flipsmith_context_free(FlipsmithContext *context) {
  if (context == NULL)
    return;
  option_set_free(context->options);
  g_ptr_array_unref(context->reading.warnings);
  pthread_mutex_destroy(&context->calling);
  g_async_queue_unref(context->done);
  g_clear_error(&context->error);
  g_clear_pointer(&context->library, library_free);
  g_clear_pointer(&context->names, g_ptr_array_unref);
  g_free(context->exported);
  g_free(context);
}

FlipsmithStatus context_assign(FlipsmithContext *context, OptionSet *options, const char *name,
                               const char *value) {
  GError *error = NULL;
  option_set_assign(options, name != NULL ? name : "", value, &error);
  return context_report(context, error);
}

FlipsmithStatus flipsmith_context_set(FlipsmithContext *context, const char *option,
                                      const char *value) {
  const FlipsmithStatus status = context_assign(context, context->options, option, value);
  if (status == FLIPSMITH_STATUS_OK && strcmp(option, "seed") == 0)
    context->seed_is_given = value != NULL;
  if (status == FLIPSMITH_STATUS_OK && strcmp(option, "library") == 0)
    g_clear_pointer(&context->library, library_free);
  return status;
}

const char *flipsmith_context_error(const FlipsmithContext *context) {
  return context->error != NULL ? context->error->message : "";
}

void flipsmith_context_on_stop(FlipsmithContext *context, FlipsmithStopCallback *callback,
                               void *data) {
  context->should_stop = callback;
  context->stop_data = data;
}

void flipsmith_context_on_message(FlipsmithContext *context, FlipsmithMessageCallback *callback,
                                  void *data) {
  context->message = callback;
  context->message_data = data;
}

void flipsmith_context_on_progress(FlipsmithContext *context, FlipsmithProgressCallback *callback,
                                   void *data) {
  context->progress = callback;
  context->progress_data = data;
}

static bool ask_to_stop(FlipsmithContext *context) {
  pthread_mutex_lock(&context->calling);
  const bool stops = context->should_stop(context->stop_data) != 0;
  pthread_mutex_unlock(&context->calling);
  if (stops)
    atomic_store(&context->stop.requested, true);
  return stops;
}

// The searching threads only read a flag, so a slow callback costs them nothing.
static gpointer watch(gpointer data) {
  FlipsmithContext *context = data;
  for (bool stopped = false; g_async_queue_timeout_pop(context->done, WATCH_MICROSECONDS) == NULL;)
    stopped = stopped || ask_to_stop(context);
  return NULL;
}

void context_begin(FlipsmithContext *context) {
  atomic_store(&context->stop.requested, false);
  context->stop.deadline = 0;
  context->reading.stop = &context->stop;
  if (context->should_stop != NULL && !ask_to_stop(context))
    context->watcher = g_thread_new("stop", watch, context);
}

FlipsmithStatus context_end(FlipsmithContext *context, GError *error) {
  if (context->watcher != NULL) {
    g_async_queue_push(context->done, context);
    g_thread_join(g_steal_pointer(&context->watcher));
  }
  context_conclude(context, &error);
  return context_report(context, error);
}

FlipsmithStatus context_report(FlipsmithContext *context, GError *error) {
  g_clear_error(&context->error);
  context->error = error;
  return context_status_of(error);
}

FlipsmithStatus context_status_of(const GError *error) {
  if (g_error_matches(error, FLIPSMITH_ERROR, ERROR_INTERRUPTED))
    return FLIPSMITH_STATUS_STOPPED;
  if (g_error_matches(error, FLIPSMITH_ERROR, ERROR_USAGE))
    return FLIPSMITH_STATUS_USAGE;
  return error != NULL ? FLIPSMITH_STATUS_FAILED : FLIPSMITH_STATUS_OK;
}

void context_conclude(FlipsmithContext *context, GError **error) {
  context_tell_warnings(context);
  // An interruption would say that the work was saved.
  if (context->unsaved != NULL) {
    g_clear_error(error);
    *error = g_steal_pointer(&context->unsaved);
  }
}

void context_save(FlipsmithContext *context, const char *path, const char *text) {
  if (path != NULL)
    file_write_text(path, text, context->unsaved == NULL ? &context->unsaved : NULL);
}

const Library *context_library(FlipsmithContext *context, GError **error) {
  if (context->library == NULL)
    context->library = library_new(context->library_folders, error);
  return context->library;
}

// A file stands for its last form, which in a population is the worst.
static void warn_of_population(FlipsmithContext *context, const char *argument) {
  const Library *library = context->library;
  if (library_find_argument(library, argument) != NULL ||
      !g_file_test(argument, G_FILE_TEST_IS_REGULAR))
    return;
  g_autoptr(GPtrArray) heuristics = parse_population_file(argument, library, NULL);
  if (heuristics != NULL && heuristics->len > 1)
    context_warn(
        context,
        "%s: holds %u heuristics, and only its last form is used; a run's folder stands for "
        "its best",
        argument, heuristics->len);
}

Expr *context_heuristic(FlipsmithContext *context, const char *argument, GError **error) {
  const Library *library = context_library(context, error);
  Expr *heuristic = library != NULL ? library_resolve(library, argument, error) : NULL;
  if (heuristic != NULL)
    warn_of_population(context, argument);
  return heuristic;
}

Search *context_search(FlipsmithContext *context, GError **error) {
  const Host *host = &context->host;
  g_autoptr(Search) search = search_new((uint32_t)context->threads, error);
  if (search == NULL ||
      (host->share_search != NULL && !host->share_search(host->data, search, error)))
    return NULL;
  return g_steal_pointer(&search);
}

Stop *context_stop(FlipsmithContext *context) {
  return context->host.catch_signals != NULL ? context->host.catch_signals() : &context->stop;
}

G_GNUC_PRINTF(3, 0)
static void tell(FlipsmithContext *context, bool is_warning, const char *format,
                 va_list arguments) {
  if (context->message == NULL)
    return;
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  pthread_mutex_lock(&context->calling);
  context->message(context->message_data, is_warning, text);
  pthread_mutex_unlock(&context->calling);
}

void context_note(FlipsmithContext *context, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  tell(context, false, format, arguments);
  va_end(arguments);
}

void context_warn(FlipsmithContext *context, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  tell(context, true, format, arguments);
  va_end(arguments);
}

void context_tell_warnings(FlipsmithContext *context) {
  GPtrArray *warnings = context->reading.warnings;
  for (guint i = 0; i < MIN(warnings->len, MOST_WARNINGS); i++)
    context_warn(context, "%s", (const char *)warnings->pdata[i]);
  if (warnings->len > MOST_WARNINGS)
    context_warn(context, "and %u more warnings about the instances",
                 warnings->len - MOST_WARNINGS);
  g_ptr_array_set_size(warnings, 0);
}

void context_set_task(FlipsmithContext *context, const char *task) {
  context->task = task;
  if (context->host.set_task != NULL)
    context->host.set_task(context->host.data, task);
}

void context_show_progress(FlipsmithContext *context, double fraction, const char *detail) {
  if (context->progress == NULL || context->task == NULL)
    return;
  pthread_mutex_lock(&context->calling);
  context->progress(context->progress_data, context->task, fraction, detail != NULL ? detail : "");
  pthread_mutex_unlock(&context->calling);
}

static void show_fraction(double fraction, void *context) {
  context_show_progress(context, fraction, NULL);
}

Parallel context_parallel(FlipsmithContext *context, const char *task) {
  context_set_task(context, task);
  return (Parallel){(uint32_t)context->threads, context_stop(context), show_fraction, context};
}
