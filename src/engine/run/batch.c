#include "engine/run/batch.h"

#include "engine/compile/compile.h"
#include "engine/run/group.h"

struct Batch {
  GPtrArray *programs;
  GPtrArray *groups;
  atomic_uint started; // How many groups have a thread.
};

void batch_reset_job(Job *job) {
  job->seconds = 0;
  for (size_t i = 0; i < job_runs(job); i++)
    job->results[i] = (RunResult){.lowest = UINT32_MAX, .cost = COST_INFEASIBLE};
}

Batch *batch_new(Job *jobs, size_t job_count) {
  Batch *batch = g_new(Batch, 1);
  *batch = (Batch){.programs = g_ptr_array_new_with_free_func((GDestroyNotify)programs_free),
                   .groups = g_ptr_array_new_with_free_func(group_free)};
  for (Job *job = jobs; job < jobs + job_count; job++) {
    Programs *programs = programs_new(job->heuristic);
    programs->in[LAYOUT_LISTS]->traced = job->trace != NULL;
    g_ptr_array_add(batch->programs, programs);
    group_split(job, programs, batch->groups);
    batch_reset_job(job);
  }
  return batch;
}

void batch_free(Batch *batch) {
  g_ptr_array_unref(batch->groups);
  g_ptr_array_unref(batch->programs);
  g_free(batch);
}

// Every thread on a group has lanes that go idle at its end, so threads take groups of their own
// first, and only then help with the others.
void batch_work(Batch *batch, Kernel *kernel, uint32_t threads, const atomic_bool *halt) {
  const guint count = batch->groups->len;
  for (guint next; (next = atomic_fetch_add(&batch->started, 1)) < 2 * count * threads;)
    group_work(batch->groups->pdata[next % count], kernel, (threads + count - 1) / count, halt);
}

double batch_share_finished(const Batch *batch) {
  size_t runs = 0;
  size_t finished = 0;
  for (guint i = 0; i < batch->groups->len; i++) {
    Group *group = batch->groups->pdata[i];
    runs += group->runs;
    finished += atomic_load(&group->finished);
  }
  return (double)finished / (double)MAX(runs, 1);
}

bool batch_finish(Batch *batch) {
  bool complete = true;
  for (guint i = 0; i < batch->groups->len; i++) {
    Group *group = batch->groups->pdata[i];
    group->job->seconds += (double)atomic_load(&group->nanoseconds) * 1e-9;
    complete &= atomic_load(&group->finished) == group->runs;
  }
  return complete;
}
