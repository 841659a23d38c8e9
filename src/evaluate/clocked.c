#include "evaluate/clocked.h"

#include "dimacs/dimacs.h"
#include "engine/run/timed.h"
#include "evaluate/solver.h"

#include <stdio.h>

// Plain copies of the instances, as few solvers read archives or files as people save them.
typedef struct {
  char *folder;
  GPtrArray *paths;
} Copies;

static void copies_clear(Copies *copies) {
  if (copies->folder == NULL)
    return;
  for (guint i = 0; i < copies->paths->len; i++)
    (void)remove(copies->paths->pdata[i]);
  (void)remove(copies->folder);
  g_ptr_array_unref(copies->paths);
  g_free(copies->folder);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Copies, copies_clear)

static bool copies_write(Copies *copies, const GPtrArray *formulas, const Stop *stop,
                         GError **error) {
  copies->folder = g_dir_make_tmp("flipsmith-XXXXXX", error);
  if (copies->folder == NULL)
    return false;
  copies->paths = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < formulas->len && !stop_is_due(stop); i++) {
    g_ptr_array_add(copies->paths, g_strdup_printf("%s/%u.%s", copies->folder, i + 1,
                                                   dimacs_format_name(formulas->pdata[i])));
    g_autofree char *text = dimacs_format(formulas->pdata[i], NULL);
    if (!g_file_set_contents_full(copies->paths->pdata[i], text, -1, G_FILE_SET_CONTENTS_NONE, 0600,
                                  error))
      return false;
  }
  return true;
}

typedef struct {
  const Replay *replay;
  const Copies *copies;
  const Stop *stop;
} Schedule;

static Timing run_heuristic(Job *job, double limit, const Stop *stop) {
  timed_run(job, limit, stop);
  RunResult *result = job->results;
  if (limit > 0 && job->seconds >= limit) {
    result->solved = false;
    return (Timing){job->seconds, .ending = ENDING_TIMEOUT};
  }
  // The watch began a moment before the job's own clock.
  const Ending cut = stop_is_due(stop) ? ENDING_NONE : ENDING_TIMEOUT;
  return (Timing){job->seconds, .ending = result->solved     ? ENDING_SOLVED
                                          : result->finished ? ENDING_UNKNOWN
                                                             : cut};
}

// The contenders take turns, so that a slow spell of the machine is shared among them.
static void run_one(size_t index, void *data) {
  const Schedule *schedule = data;
  const Replay *replay = schedule->replay;
  const guint contender = (guint)(index % replay_contenders(replay));
  index /= replay_contenders(replay);
  const uint32_t run = (uint32_t)(index % replay->runs);
  index /= replay->runs;
  const size_t problem = index % replay->problems->len;
  Job job = replay_job(replay, contender, (guint)(index / replay->problems->len), problem, 1);
  job.results += run;
  job.first_run = run;
  job.runs = 1;
  Timing *timing = &replay->timings[job.results - replay->results];
  if (job.heuristic != NULL) {
    *timing = run_heuristic(&job, replay->seconds, schedule->stop);
  } else {
    *timing =
        solver_run(replay->solvers->pdata[contender - replay->heuristics->len],
                   replay->inputs->pdata[problem], schedule->copies->paths->pdata[problem],
                   (uint32_t)((replay->seed + run) % INT32_MAX), replay->seconds, schedule->stop);
    job.results->solved = timing->ending == ENDING_SOLVED;
  }
  job.results->finished = timing->ending != ENDING_NONE;
}

// No proof is checked, but any run's model refutes a claim that there is none.
static void refute_claims(const Replay *replay, size_t problem) {
  const size_t stride = replay->problems->len * replay->runs;
  Timing *first = replay->timings + problem * replay->runs;
  const size_t count = replay_contenders(replay) * replay->runs;
  bool satisfiable = false;
  for (size_t i = 0; i < count; i++)
    satisfiable |= first[i / replay->runs * stride + i % replay->runs].ending == ENDING_SOLVED;
  for (size_t i = 0; satisfiable && i < count; i++) {
    Timing *timing = &first[i / replay->runs * stride + i % replay->runs];
    if (timing->ending == ENDING_UNSATISFIABLE)
      *timing = (Timing){timing->seconds, ENDING_WRONG,
                         "it answered unsatisfiable, and another run found a model"};
  }
}

bool clocked_run(Replay *replay, const Parallel *parallel, GError **error) {
  g_auto(Copies) copies = {0};
  if (replay->solvers->len > 0 && !copies_write(&copies, replay->inputs, parallel->stop, error))
    return false;
  Schedule schedule = {replay, &copies, parallel->stop};
  replay_make_rows(replay);
  parallel_for(parallel, replay_all_runs(replay), run_one, &schedule);
  for (size_t problem = 0; replay->solvers->len > 0 && problem < replay->problems->len; problem++)
    refute_claims(replay, problem);
  const ReplayRows *rows = replay_rows(replay);
  for (size_t row = 0; row < rows->count; row++)
    for (size_t i = 0; i < job_runs(&rows->jobs[row]); i++)
      rows->jobs[row].seconds += rows->benchmarks[row].timings[i].seconds;
  return true;
}
