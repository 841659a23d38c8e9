// flipsmith report: the report of a run, written again or while the run goes on.
#include "base/error.h"
#include "base/file.h"
#include "cli/commands.h"
#include "cli/signals.h"
#include "report/instances.h"

#include <math.h>
#include <string.h>

static const double USUAL_EFFORT = 2;
// Generating instances may take as long as the effort, or this many seconds if that is more.
static const double GENERATING_SECONDS = 5;

// Instances or heuristics that are gone only leave a gap in the page.
static bool measure(Cli *cli, ReportFolder *folder, double effort, GError **error) {
  if (folder->config == NULL)
    folder->no_survey = g_error_copy(folder->no_config);
  if (folder->config == NULL || folder->winner == NULL)
    return true;
  g_autoptr(Search) search = cli_search(cli, error);
  if (search == NULL)
    return false;
  const Settings *settings = &folder->config->settings;
  g_autoptr(Library) own = library_new((const char *const *)settings->library.folders, NULL);
  Stop *stop = signals_catch();
  g_autoptr(GPtrArray) pool = report_instances_load(
      cli, folder, stop, CLAMP(effort, GENERATING_SECONDS, 1e9), &folder->no_survey);
  if (pool != NULL) {
    const SurveyPlan plan = {settings, own != NULL ? own : cli->library, .group = pool,
                             ((const Instance *)pool->pdata[0])->role, effort};
    report_folder_survey(folder, plan, search, stop);
  }
  return !stop_is_due(stop) ||
         error_set(error, ERROR_INTERRUPTED, "interrupted; the report was left as it was");
}

// A run that ended in the meantime has written its final report, which must not be replaced by one
// that calls it unfinished.
static void catch_up(ReportFolder **folder, const Library *library) {
  if (!(*folder)->unfinished)
    return;
  g_autofree char *result = g_build_filename((*folder)->path, "result.txt", NULL);
  ReportFolder *now = g_file_test(result, G_FILE_TEST_EXISTS)
                          ? report_folder_read((*folder)->path, library, NULL)
                          : NULL;
  if (now == NULL)
    return;
  report_folder_free(*folder);
  *folder = now;
  if (now->survey == NULL)
    error_set(&now->no_survey, ERROR_INPUT, "the run has only just ended");
}

static void name_gaps(const ReportFolder *folder) {
  const GError *gaps[] = {folder->no_config, folder->no_winner, folder->no_history,
                          folder->config != NULL ? folder->no_survey : NULL};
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
  if (folder->survey == NULL || effort > 0) {
    cli_note(cli, "Measuring.");
    if (!measure(cli, folder, effort > 0 ? effort : USUAL_EFFORT, error))
      return false;
  }
  catch_up(&folder, cli->library);
  name_gaps(folder);
  if (!report_folder_write(folder, out, error))
    return false;
  cli_note(cli, "The report is in %s", page);
  return true;
}
