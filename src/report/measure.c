#include "report/measure.h"

#include "base/error.h"
#include "base/shell.h"
#include "report/instances.h"

#include <math.h>

// As a run ends, the baseline runs get this share of the rounds' effort, within bounds. In a timed
// run they also end after this share of the time, or these few seconds.
static const double RUN_SHARE = 0.03;
static const double LEAST_EFFORT = 0.005;
static const double MOST_EFFORT = 20;
static const double LEAST_SECONDS = 0.25;
static const double USUAL_EFFORT = 2;
// Generating instances may take as long as the effort, or this many seconds if that is more.
static const double GENERATING_SECONDS = 5;

// Fills in the plan's winner and baseline. If it fails, the folder keeps the runs that it had.
static void run_plan(ReportFolder *folder, BaselinePlan plan, Search *search, const Stop *stop) {
  if (folder->winner == NULL)
    return;
  plan.winner = folder->winner;
  plan.baseline = folder->statement != NULL ? folder->statement->baseline : NULL;
  BaselineRuns *baselines = baseline_runs_measure(&plan, search, stop, &folder->no_baselines);
  if (baselines == NULL)
    return;
  g_clear_pointer(&folder->baselines, baseline_runs_free);
  folder->baselines = baselines;
}

// The report is made from the run's files, as a later one would be.
bool measure_ended_run(const RunEnd *end, GError **error) {
  g_autoptr(ReportFolder) folder = report_folder_read(end->path, end->library, error);
  if (folder == NULL)
    return false;
  const Discovery *discovery = end->discovery;
  const double effort = RUN_SHARE * state_effort(&discovery->state);
  const double seconds = fmax(RUN_SHARE * end->time, LEAST_SECONDS);
  Stop *stop = discovery->evaluator.stop;
  stop->deadline = end->time > 0 ? g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC) : 0;
  const BaselinePlan plan = {discovery->settings,
                             end->library,
                             .group = discovery->plan.test,
                             discovery->plan.test_is_new ? ROLE_TEST : ROLE_TRAINING,
                             CLAMP(effort, LEAST_EFFORT, MOST_EFFORT),
                             .most_runs = BASELINE_USUAL_RUNS};
  if (folder->unfinished)
    error_set(&folder->no_baselines, ERROR_INPUT,
              "the run was interrupted; flipsmith report measures it");
  else if (folder->baselines == NULL)
    run_plan(folder, plan, discovery->evaluator.search, stop);
  if (report_folder_write(folder, end->path, error))
    return true;
  g_autofree char *path = shell_word(end->path);
  g_prefix_error(error, "the run is saved, but for its report (flipsmith report %s): ", path);
  return false;
}

void measure_folder(ReportFolder *folder, const Client *client, const Library *library,
                    double effort) {
  const uint32_t most_runs = effort > 0 ? BASELINE_MOST_RUNS : BASELINE_USUAL_RUNS;
  effort = effort > 0 ? effort : USUAL_EFFORT;
  const Settings *settings = &folder->config->settings;
  g_autoptr(Library) own = library_new((const char *const *)settings->library.folders, NULL);
  const ReadOptions reading = {settings->ignore_header, .warnings = client->warnings};
  g_autoptr(GPtrArray) pool =
      report_instances_load(folder, &reading, client->threads, client->stop,
                            CLAMP(effort, GENERATING_SECONDS, 1e9), &folder->no_baselines);
  if (pool == NULL)
    return;
  const BaselinePlan plan = {settings,         own != NULL ? own : library,
                             .group = pool,    ((const Instance *)pool->pdata[0])->role,
                             effort,           most_runs,
                             client->progress, client->data};
  run_plan(folder, plan, client->search, client->stop);
}
