// The scheduler: spreads the groups of a batch over a pool of threads.
#include "engine/run/search.h"

#include "base/workers.h"
#include "engine/compile/compile.h"
#include "engine/run/batch.h"
#include "engine/run/cost.h"
#include "engine/run/paths.h"
#include "engine/run/plan.h"

enum { POLL_MICROSECONDS = 20000, POLLS_PER_REPORT = 5 };

struct Search {
  const Path *path;
  uint32_t threads;
  Workers *workers;
  GAsyncQueue *done; // Each worker puts the batch here when it has finished with it.
  atomic_bool halt;
  SearchProgress progress;
  void *progress_data;
  SearchDelegate delegate;
  void *delegate_data;
  uint32_t delegate_threads;
};

static void work(gpointer batch, gpointer user_data) {
  const Search *search = user_data;
  batch_work(batch, search->path->kernel, search->threads, &search->halt);
  g_async_queue_push(search->done, batch);
}

Search *search_new(uint32_t threads, GError **error) {
  const Path *path = paths_choose(error);
  if (path == NULL)
    return NULL;
  g_autoptr(Search) search = g_new0(Search, 1);
  *search = (Search){.path = path, .threads = threads, .done = g_async_queue_new()};
  search->workers = workers_new(threads, work, search, error);
  return search->workers != NULL ? g_steal_pointer(&search) : NULL;
}

void search_free(Search *search) {
  if (search == NULL)
    return;
  g_clear_pointer(&search->workers, workers_free);
  g_async_queue_unref(search->done);
  g_free(search);
}

const char *search_simd_name(GError **error) {
  const Path *path = paths_choose(error);
  return path != NULL ? path->name : NULL;
}

void search_set_progress(Search *search, SearchProgress progress, void *data) {
  search->progress = progress;
  search->progress_data = data;
}

void search_delegate(Search *search, SearchDelegate delegate, void *data, uint32_t threads) {
  search->delegate = delegate;
  search->delegate_data = data;
  search->delegate_threads = threads;
}

uint32_t search_workers(const Search *search) {
  return search->delegate != NULL ? search->delegate_threads : search->threads;
}

static void run_batch(Search *search, Batch *batch, const Stop *stop) {
  atomic_store(&search->halt, false);
  for (uint32_t i = 0; i < search->threads; i++)
    workers_push(search->workers, batch);
  for (uint32_t working = search->threads, polls = 0; working > 0;) {
    if (g_async_queue_timeout_pop(search->done, POLL_MICROSECONDS) != NULL)
      working--;
    else if (stop_is_due(stop))
      atomic_store(&search->halt, true);
    else if (++polls % POLLS_PER_REPORT == 0 && search->progress != NULL)
      search->progress(batch_share_finished(batch), search->progress_data);
  }
}

bool search_run(Search *search, Job *jobs, size_t job_count, const Stop *stop) {
  size_t runs = 0;
  for (size_t i = 0; i < job_count; i++)
    runs += jobs[i].problem_count * jobs[i].runs;
  if (search->delegate != NULL && runs > 1)
    return search->delegate(search->delegate_data, jobs, job_count, stop, search->progress,
                            search->progress_data);
  g_autoptr(Batch) batch = batch_new(jobs, job_count);
  if (runs > 0 && !stop_is_due(stop))
    run_batch(search, batch, stop);
  return batch_finish(batch);
}

double search_flip_cost(const Expr *heuristic, const Problem *problem) {
  g_autoptr(Programs) programs = programs_new(heuristic);
  const Program *program = plan_program(programs, problem);
  return cost_per_flip_at_most(program, plan_shape(program, problem));
}
