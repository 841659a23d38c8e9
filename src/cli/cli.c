#include "cli/cli.h"

#include "base/file.h"
#include "base/text.h"
#include "cli/progress.h"
#include "lang/parse.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MOST_WARNINGS = 10 };

void cli_init(Cli *cli, char **line) {
  *cli = (Cli){
      .line = line,
      .seed = 1,
      .reading.warnings = g_ptr_array_new_with_free_func(g_free),
      .given =
          g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref),
  };
}

void cli_clear(Cli *cli) {
  g_ptr_array_unref(cli->reading.warnings);
  g_hash_table_unref(cli->given);
  g_clear_pointer(&cli->library, library_free);
}

const Library *cli_library(Cli *cli, GError **error) {
  if (cli->library == NULL)
    cli->library = library_new(cli->library_folders, error);
  return cli->library;
}

// A file stands for its last form, which in a population is the worst.
static void warn_of_population(const Library *library, const char *argument) {
  if (library_find_argument(library, argument) != NULL ||
      !g_file_test(argument, G_FILE_TEST_IS_REGULAR))
    return;
  g_autoptr(GPtrArray) heuristics = parse_population_file(argument, library, NULL);
  if (heuristics != NULL && heuristics->len > 1)
    cli_warn("%s: holds %u heuristics, and only its last form is used; a run's folder stands for "
             "its best",
             argument, heuristics->len);
}

Expr *cli_heuristic(Cli *cli, const char *argument, GError **error) {
  const Library *library = cli_library(cli, error);
  Expr *heuristic = library != NULL ? library_resolve(library, argument, error) : NULL;
  if (heuristic != NULL)
    warn_of_population(library, argument);
  return heuristic;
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

Search *cli_search(Cli *cli, GError **error) {
  g_autoptr(Search) search = search_new((uint32_t)cli->threads, error);
  if (search == NULL || (cli->cluster != NULL && !start_cluster(cli, error)))
    return NULL;
  if (cli->cluster != NULL)
    cluster_serve(cli->cluster, search);
  return g_steal_pointer(&search);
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
  GPtrArray *warnings = cli->reading.warnings;
  for (guint i = 0; i < MIN(warnings->len, MOST_WARNINGS); i++)
    cli_warn("%s", (const char *)warnings->pdata[i]);
  if (warnings->len > MOST_WARNINGS)
    cli_warn("and %u more warnings about the instances", warnings->len - MOST_WARNINGS);
  g_ptr_array_set_size(warnings, 0);
}
