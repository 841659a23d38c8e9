#include "evaluate/replay.h"

#include "base/error.h"
#include "dimacs/instances.h"
#include "evaluate/solver.h"

enum { BEST_LEVEL_RUNS = 4 };

GPtrArray *replay_problems(const GPtrArray *sets) {
  GPtrArray *problems = g_ptr_array_new_with_free_func((GDestroyNotify)problem_free);
  for (guint i = 0; i < sets->len; i++) {
    const InstanceSet *set = sets->pdata[i];
    for (guint j = 0; j < set->formulas->len; j++)
      g_ptr_array_add(problems, problem_new(set->formulas->pdata[j]));
  }
  return problems;
}

bool replay_make_room(Replay *replay, GError **error) {
  const size_t pairs = (size_t)replay_contenders(replay) * replay->targets->len;
  if (pairs * replay->problems->len > REPLAY_MOST_RUNS / replay->runs)
    return error_set(error, ERROR_INPUT, "that is over the limit of %d runs in all; lower --runs",
                     REPLAY_MOST_RUNS);
  const size_t sets = pairs * replay->sets->len;
  const size_t instances = replay->per_instance ? pairs * replay->problems->len : 0;
  replay->results = g_new0(RunResult, replay_all_runs(replay));
  replay->timings = replay->by_clock ? g_new0(Timing, replay_all_runs(replay)) : NULL;
  replay->by_set = (ReplayRows){g_new(Job, sets), g_new(Benchmark, sets), 0};
  replay->by_instance = (ReplayRows){g_new(Job, instances), g_new(Benchmark, instances), 0};
  return true;
}

void replay_clear(Replay *replay) {
  g_free(replay->results);
  g_free(replay->timings);
  for (size_t i = 0; i < replay->by_set.count; i++)
    g_free(replay->by_set.benchmarks[i].convergence);
  g_free(replay->by_set.jobs);
  g_free(replay->by_set.benchmarks);
  g_free(replay->by_instance.jobs);
  g_free(replay->by_instance.benchmarks);
}

static Job job_on_all(const Replay *replay, guint contender) {
  const GPtrArray *heuristics = replay->heuristics;
  return (Job){.heuristic = contender < heuristics->len ? heuristics->pdata[contender] : NULL,
               .problems = (Problem *const *)replay->problems->pdata,
               .problem_count = replay->problems->len,
               .runs = (uint32_t)replay->runs,
               .seed = replay->seed,
               .cutoff = replay->cutoff};
}

// NULL on a stop.
static uint64_t *find_best_levels(const Replay *replay, Search *search, const Stop *stop) {
  const uint32_t runs = (uint32_t)MIN(replay->runs, BEST_LEVEL_RUNS);
  const size_t problems = replay->problems->len;
  const guint job_count = replay->heuristics->len;
  g_autofree Job *jobs = g_new(Job, job_count);
  g_autofree RunResult *results = g_new(RunResult, job_count * problems * runs);
  for (guint i = 0; i < job_count; i++) {
    jobs[i] = job_on_all(replay, i);
    jobs[i].runs = runs;
    jobs[i].results = results + i * problems * runs;
  }
  if (!search_run(search, jobs, job_count, stop))
    return NULL;
  uint64_t *best = g_new(uint64_t, problems);
  for (size_t problem = 0; problem < problems; problem++) {
    best[problem] = COST_INFEASIBLE;
    for (size_t i = 0; i < job_count; i++)
      for (size_t run = 0; run < runs; run++)
        best[problem] = MIN(best[problem], jobs[i].results[problem * runs + run].cost);
  }
  return best;
}

bool replay_find_targets(Replay *replay, Search *search, const Stop *stop) {
  g_autofree uint64_t *best = NULL;
  for (guint i = 0; i < replay->targets->len; i++) {
    Target *target = &g_array_index(replay->targets, Target, i);
    if (!target->above_best)
      continue;
    if (best == NULL && (best = find_best_levels(replay, search, stop)) == NULL)
      return false;
    target->levels = g_new(uint64_t, replay->problems->len);
    for (size_t problem = 0; problem < replay->problems->len; problem++)
      target->levels[problem] = best[problem] + MIN(target->level, UINT64_MAX - best[problem]);
  }
  return true;
}

Job replay_job(const Replay *replay, guint contender, guint target, size_t first, size_t count) {
  const Target *aim = &g_array_index(replay->targets, Target, target);
  const size_t pair = (size_t)target * replay_contenders(replay) + contender;
  Job job = job_on_all(replay, contender);
  job.problems += first;
  job.problem_count = count;
  job.target = aim->level;
  job.targets = aim->levels != NULL ? aim->levels + first : NULL;
  job.results = replay->results + (pair * replay->problems->len + first) * replay->runs;
  return job;
}

// The same runs by the first contender are `back` rows earlier.
static void add_row(const Replay *replay, ReplayRows *rows, Benchmark benchmark, Job job,
                    size_t back) {
  rows->jobs[rows->count] = job;
  benchmark.job = &rows->jobs[rows->count];
  benchmark.baseline = back > 0 ? &rows->benchmarks[rows->count - back] : NULL;
  benchmark.timings = replay->by_clock ? replay->timings + (job.results - replay->results) : NULL;
  benchmark.limit = replay->seconds;
  rows->benchmarks[rows->count++] = benchmark;
}

static const char *contender_name(const Replay *replay, guint contender) {
  if (contender < replay->heuristics->len)
    return replay->names[contender];
  return ((const Solver *)replay->solvers->pdata[contender - replay->heuristics->len])->name;
}

static void add_rows(Replay *replay, const InstanceSet *set, size_t first, guint target_index) {
  const Target *target = &g_array_index(replay->targets, Target, target_index);
  const size_t instances = set->formulas->len;
  for (guint contender = 0; contender < replay_contenders(replay); contender++) {
    Job job = replay_job(replay, contender, target_index, first, instances);
    Benchmark benchmark = {contender_name(replay, contender), set->name,
                           .target = replay->targets->len > 1 || target->above_best ? target->name
                                                                                    : NULL};
    if (replay->watches_convergence)
      benchmark.convergence = convergence_watch(&job);
    add_row(replay, &replay->by_set, benchmark, job, contender);
    for (size_t i = 0; replay->per_instance && i < instances; i++) {
      Job part = replay_job(replay, contender, target_index, first + i, 1);
      part.improved = job.improved;
      part.improved_data = job.improved_data;
      add_row(replay, &replay->by_instance, benchmark, part, contender * instances);
    }
  }
}

void replay_make_rows(Replay *replay) {
  size_t first = 0;
  for (guint i = 0; i < replay->sets->len; i++) {
    const InstanceSet *set = replay->sets->pdata[i];
    for (guint target = 0; target < replay->targets->len; target++)
      add_rows(replay, set, first, target);
    first += set->formulas->len;
  }
}

bool replay_run(Replay *replay, Search *search, const Stop *stop) {
  replay_make_rows(replay);
  return search_run(search, replay_rows(replay)->jobs, replay_rows(replay)->count, stop);
}
