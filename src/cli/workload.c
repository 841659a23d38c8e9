#include "cli/workload.h"

#include "base/error.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "dimacs/instances.h"
#include "evaluate/replay.h"

bool workload_load(Workload *workload, Cli *cli, GError **error) {
  workload->sets = instances_read_sets(cli->arguments, &cli->reading, error);
  if (workload->sets == NULL)
    return false;
  cli_show_warnings(cli);
  workload->problems = replay_problems(workload->sets);
  for (guint i = 0; i < workload->problems->len; i++)
    if (!formula_check_unweighted(problem_formula(workload->problems->pdata[i]), "this command",
                                  error))
      return false;
  workload->search = cli_search(cli, error);
  return workload->search != NULL;
}

void workload_clear(Workload *workload) {
  g_clear_pointer(&workload->search, search_free);
  g_clear_pointer(&workload->problems, g_ptr_array_unref);
  g_clear_pointer(&workload->sets, g_ptr_array_unref);
}

bool workload_check_runs(const Workload *workload, uint64_t runs, const char *option,
                         GError **error) {
  return runs <= WORKLOAD_MOST_RUNS / workload->problems->len ||
         error_set(error, ERROR_INPUT, "that is over the limit of %d runs a heuristic; lower --%s",
                   WORKLOAD_MOST_RUNS, option);
}

// The jobs from `first` up to `end` are running.
typedef struct {
  Progress progress;
  size_t first, end, count;
} Part;

static void report_part(double fraction, void *data) {
  Part *part = data;
  const double done = (double)part->first + fraction * (double)(part->end - part->first);
  progress_update(&part->progress, done / (double)part->count, NULL);
}

bool workload_measure(const Workload *workload, const Cli *cli, const char *label, Job *jobs,
                      size_t count, Metrics *metrics) {
  Part part = {progress_start(label, cli->quiet), .count = count};
  search_set_progress(workload->search, report_part, &part);
  bool complete = true;
  for (; part.first < count; part.first = part.end) {
    part.end = part.first + metrics_batch_size(jobs + part.first, count - part.first);
    complete &= metrics_measure(workload->search, jobs + part.first, part.end - part.first,
                                signals_catch(), metrics + part.first);
    report_part(1, &part);
  }
  search_set_progress(workload->search, NULL, NULL);
  progress_finish(&part.progress);
  // The runs that finished first are the short ones, and would mislead.
  for (size_t i = 0; i < count; i++)
    if (metrics[i].runs < jobs[i].problem_count * jobs[i].runs)
      metrics[i].runs = 0;
  return complete;
}
