#include "cli/cli.h"

#include "base/file.h"
#include "base/text.h"
#include "cli/signals.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

const Library *cli_library(Cli *cli, GError **error) {
  return cli->library = context_library(cli->context, error);
}

Expr *cli_heuristic(Cli *cli, const char *argument, GError **error) {
  return cli_library(cli, error) != NULL ? context_heuristic(cli->context, argument, error) : NULL;
}

static bool start_cluster(Cli *cli, GError **error) {
  if (!cluster_start(cli->cluster, cli_given(cli, "threads") ? (uint32_t)cli->threads : 0, error))
    return false;
  const ClusterAccount account = cluster_account(cli->cluster);
  if (account.unused_cores > 0)
    cli_warn("the ranks are bound to some cores and leave %u idle; to use all, give mpirun "
             "--bind-to none, or srun --cpu-bind=none",
             account.unused_cores);
  return true;
}

static bool share_search(void *data, Search *search, GError **error) {
  Cli *cli = data;
  if (cli->cluster == NULL)
    return true;
  if (!start_cluster(cli, error))
    return false;
  cluster_serve(cli->cluster, search);
  return true;
}

Search *cli_search(Cli *cli, GError **error) {
  return context_search(cli->context, error);
}

void cli_show_account(const Cli *cli) {
  if (cli->cluster == NULL)
    return;
  const ClusterAccount account = cluster_account(cli->cluster);
  if (account.seconds == 0)
    return;
  const Traffic traffic = account.traffic;
  cli_note(cli,
           "%u threads on %u ranks searched for %.0f%% of %.2f s. Besides, rank 0 used %.3f s of "
           "CPU,\nsent %.3f MB of formulas and %.3f MB in %" PRIu64
           " work units, and got %.3f MB back.",
           account.threads, account.ranks,
           100 * account.search_seconds / (account.threads * account.seconds), account.seconds,
           account.own_seconds, (double)traffic.formulas / 1e6,
           (double)(traffic.sent - traffic.formulas) / 1e6, traffic.units,
           (double)traffic.received / 1e6);
}

bool cli_print(const char *text, GError **error) {
  return file_write_descriptor(STDOUT_FILENO, "standard output", text, strlen(text), error);
}

bool cli_print_table(const Cli *cli, const Table *table, GError **error) {
  g_autofree char *text = table_render(table, cli->format);
  return cli_print(text, error);
}

// Messages quote files and their names, which must not be able to drive the terminal.
static void show(const char *prefix, const char *message) {
  progress_erase();
  g_auto(GStrv) lines = g_strsplit(message, "\n", -1);
  for (char **line = lines; *line != NULL; line++) {
    g_autofree char *printable = text_printable(*line);
    (void)fprintf(stderr, "%s%s\n", line == lines ? prefix : "", printable);
  }
}

void cli_note(const Cli *cli, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (!cli->quiet)
    show("", message);
}

void cli_warn(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  show("flipsmith: warning: ", message);
}

void cli_show_error(const GError *error) {
  show("flipsmith: error: ", error->message);
}

void cli_show_warnings(Cli *cli) {
  context_tell_warnings(cli->context);
}

static void show_message(void *cli, int is_warning, const char *text) {
  if (is_warning)
    cli_warn("%s", text);
  else
    cli_note(cli, "%s", text);
}

static void set_task(void *data, const char *task) {
  Cli *cli = data;
  progress_finish(&cli->progress);
  if (task != NULL)
    cli->progress = progress_start(task, cli->quiet);
}

static void show_progress(void *cli, G_GNUC_UNUSED const char *task, double fraction,
                          const char *detail) {
  progress_update(&((Cli *)cli)->progress, fraction, *detail != '\0' ? detail : NULL);
}

void cli_init(Cli *cli, char **line) {
  *cli = (Cli){
      .line = line,
      .context = flipsmith_context_new(),
      .given =
          g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref),
  };
  cli->context->host = (Host){cli, signals_catch, share_search, set_task};
  flipsmith_context_on_message(cli->context, show_message, cli);
  flipsmith_context_on_progress(cli->context, show_progress, cli);
}

void cli_clear(Cli *cli) {
  flipsmith_context_free(cli->context);
  g_hash_table_unref(cli->given);
}
