#include "engine/run/group.h"

#include "base/clock.h"
#include "base/random.h"
#include "engine/run/plan.h"
#include "engine/run/recorder.h"

static Group *group_for(Job *job, const Program *program, Shape shape, GPtrArray *groups,
                        guint first) {
  for (guint i = first; i < groups->len; i++) {
    Group *group = groups->pdata[i];
    if (plan_can_merge(group->shape, shape))
      return group;
  }
  Group *group = g_new(Group, 1);
  *group = (Group){job, program, shape, .problems = g_array_new(FALSE, FALSE, sizeof(size_t))};
  g_ptr_array_add(groups, group);
  return group;
}

// The longest runs go first, so that the last ones do not keep a few lanes going alone.
static gint by_cutoff(gconstpointer a, gconstpointer b, gpointer job) {
  const uint64_t *cutoffs = ((const Job *)job)->cutoffs;
  const uint64_t x = cutoffs[*(const size_t *)a];
  const uint64_t y = cutoffs[*(const size_t *)b];
  return (x < y) - (x > y);
}

void group_split(Job *job, const Programs *programs, GPtrArray *groups) {
  const guint first = groups->len;
  for (size_t i = 0; i < job->problem_count; i++) {
    const Problem *problem = job->problems[i];
    const bool one_list_run =
        job->trace != NULL || job->by_work || (job->values != NULL && job->runs == 1);
    const Program *program =
        one_list_run ? programs->in[LAYOUT_LISTS] : plan_program(programs, problem);
    const Shape shape = plan_shape(program, problem);
    Group *group = group_for(job, program, shape, groups, first);
    group->shape = plan_merge(group->shape, shape);
    group->runs += job->runs;
    g_array_append_val(group->problems, i);
  }
  for (guint i = first; job->cutoffs != NULL && i < groups->len; i++)
    g_array_sort_with_data(((Group *)groups->pdata[i])->problems, by_cutoff, job);
}

void group_free(void *group) {
  g_array_unref(((Group *)group)->problems);
  g_free(group);
}

// Runs are handed out problem by problem, so that neighbouring lanes share a formula's tables.
static bool take_run(void *data, Task *task) {
  Group *group = data;
  const Job *job = group->job;
  const size_t next = atomic_fetch_add_explicit(&group->taken, 1, memory_order_relaxed);
  if (next >= group->runs)
    return false;
  const size_t index = g_array_index(group->problems, size_t, next / job->runs);
  const size_t run = next % job->runs;
  Problem *problem = job->problems[index];
  if (group->shape.layout == LAYOUT_BITS)
    problem_prepare_bits(problem);
  const Clauses *clauses = problem_clauses(problem);
  const uint64_t instance = random_derive(job->seed, problem_formula(problem)->fingerprint);
  uint8_t *values = job->values != NULL ? job->values + run * clauses->variables : NULL;
  *task = (Task){.clauses = clauses,
                 .key = random_derive(instance, job->first_run + run),
                 .cutoff = job->cutoffs != NULL ? job->cutoffs[index] : job->cutoff,
                 .target = clauses_inner_target(clauses, job_target(job, index)),
                 .values = job->keeps_best ? NULL : values,
                 .best = job->keeps_best ? values : NULL,
                 .number = index * job->runs + run,
                 .start = job->start != NULL ? job->start : problem_formula(problem)->start,
                 .solution = problem_formula(problem)->solution,
                 .trace = job->trace};
  if (job->records != NULL)
    task->recorder = recorder_new(job->recording, clauses, task->cutoff);
  return true;
}

static void finish_run(void *data, const Task *task, bool halted) {
  Group *group = data;
  const uint32_t lowest = task->lowest + task->clauses->empty;
  const uint64_t cost = clauses_outer_cost(task->clauses, task->cost);
  const bool solved =
      cost != COST_INFEASIBLE && cost <= job_target(group->job, task->number / group->job->runs);
  group->job->results[task->number] =
      (RunResult){.flips = solved || halted ? task->flips : task->cutoff,
                  lowest,
                  solved,
                  .finished = !halted,
                  .distance = task->distance,
                  .cost = cost,
                  .lowest_flips = task->lowest_flips,
                  .idle_steps = task->idle_steps,
                  .work = (float)task->work,
                  .lowest_work = (float)task->lowest_work};
  if (task->recorder != NULL)
    group->job->records[task->number] = recorder_finish(task->recorder);
  if (solved && group->job->until_solved)
    atomic_store(&group->taken, group->runs);
  atomic_fetch_add_explicit(&group->finished, !halted, memory_order_relaxed);
}

static void improve_run(void *data, const Task *task, uint64_t before) {
  const Job *job = ((const Group *)data)->job;
  const uint64_t cost = clauses_outer_cost(task->clauses, task->cost);
  if (job->improved != NULL && cost != COST_INFEASIBLE)
    job->improved(job->improved_data, task->flips, cost,
                  before == COST_INFEASIBLE ? 0 : clauses_outer_cost(task->clauses, before));
}

static void record_steps(const Task *task, const uint32_t *levels, const int32_t *literals,
                         size_t count, size_t stride) {
  recorder_add(task->recorder, levels, literals, count, stride);
}

// The tables serve later jobs too. If they were made as the runs begin, the first job would pay for
// them, and would find them in the cache.
static void prepare_bits(Group *group, const atomic_bool *halt) {
  for (size_t next;
       !atomic_load(halt) && (next = atomic_fetch_add(&group->prepared, 1)) < group->problems->len;)
    problem_prepare_bits(group->job->problems[g_array_index(group->problems, size_t, next)]);
}

void group_work(Group *group, Kernel *kernel, uint32_t sharers, const atomic_bool *halt) {
  if (atomic_load(&group->taken) >= group->runs || atomic_load(halt))
    return;
  if (group->shape.layout == LAYOUT_BITS)
    prepare_bits(group, halt);
  const int64_t start = clock_nanoseconds(CLOCK_THREAD_CPUTIME_ID);
  const bool watched = group->job->improved != NULL || group->job->keeps_best;
  Feed feed = {group->program,
               group->shape,
               take_run,
               finish_run,
               group,
               halt,
               watched ? improve_run : NULL,
               group->job->records != NULL ? record_steps : NULL,
               group->inspector};
  feed.shape.lanes =
      plan_lanes_here(feed.program, feed.shape, (group->runs + sharers - 1) / sharers);
  if (feed.shape.layout == LAYOUT_LISTS && feed.shape.lanes == 1)
    kernel = kernel_single;
  (group->job->by_work ? kernel_counted : kernel)(&feed);
  atomic_fetch_add(&group->nanoseconds, clock_nanoseconds(CLOCK_THREAD_CPUTIME_ID) - start);
}
