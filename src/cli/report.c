// flipsmith report: the report of a run, written again or while the run goes on.
#include "base/error.h"
#include "base/file.h"
#include "cli/commands.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "report/measure.h"

static void show_progress(void *progress, double fraction, const char *detail) {
  progress_update(progress, fraction, detail);
}

// Instances or heuristics that are gone only leave a gap in the page.
static bool measure(Cli *cli, ReportFolder *folder, double effort, GError **error) {
  if (folder->config == NULL)
    folder->no_baselines = g_error_copy(folder->no_config);
  if (folder->config == NULL || folder->winner == NULL)
    return true;
  g_autoptr(Search) search = cli_search(cli, error);
  if (search == NULL)
    return false;
  folder->config->settings.ignore_header |= cli->reading.ignore_header;
  g_auto(Progress) progress = progress_start("measuring", cli->quiet);
  const Client client = {search,
                         signals_catch(),
                         (uint32_t)cli->threads,
                         .warnings = cli->reading.warnings,
                         .data = &progress,
                         .progress = show_progress};
  measure_folder(folder, &client, cli->library, effort);
  return !stop_is_due(client.stop) ||
         error_set(error, ERROR_INTERRUPTED, "interrupted; the report was left as it was");
}

static void name_gaps(const ReportFolder *folder) {
  const GError *gaps[] = {folder->no_config, folder->no_winner, folder->no_history,
                          folder->config != NULL ? folder->no_baselines : NULL};
  for (size_t i = 0; i < G_N_ELEMENTS(gaps); i++)
    if (gaps[i] != NULL)
      cli_warn("%s; the report goes without", gaps[i]->message);
}

bool command_report(Cli *cli, GError **error) {
  double effort = 0;
  const char *out = NULL;
  const Option options[] = {
      {"effort", OPTION_TIME, &effort, "T",
       .help = "Measure again, with about this much search time on one core, such as 1m"},
      {"out", OPTION_TEXT, &out, "DIR", .help = "Write into this folder (default RUN_DIR)"},
      {0}};
  const Usage usage = {
      .arguments = "RUN_DIR",
      .fewest = 1,
      .most = 1,
      .shared = SHARED_THREADS | SHARED_QUIET | SHARED_LIBRARY | SHARED_IGNORE_HEADER,
      .options = options,
      .description =
          "Writes report.html and its plots again, also for a run that is still going.\n"
          "It measures for a few seconds if the folder has no measurements of its best\n"
          "heuristic, and the page says what is missing if files or instances are gone."};
  if (!cli_parse(cli, &usage, error) || cli_library(cli, error) == NULL)
    return false;
  g_autoptr(ReportFolder) folder = report_folder_read(cli->arguments[0], cli->library, error);
  out = out != NULL ? out : cli->arguments[0];
  g_autofree char *page = g_build_filename(out, REPORT_PAGE, NULL);
  if (folder == NULL || !file_make_folder(out, error) || !file_check_writable(page, error))
    return false;
  if (folder->baselines == NULL || effort > 0) {
    cli_note(cli, "Measuring.");
    if (!measure(cli, folder, effort, error))
      return false;
  }
  report_folder_catch_up(&folder, cli->library);
  name_gaps(folder);
  if (!report_folder_write(folder, out, error))
    return false;
  cli_note(cli, "The report is in %s", page);
  return true;
}
