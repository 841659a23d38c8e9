// Lanes go idle as a parcel's last runs end, so parcels should be large. Threads go idle as a
// batch's last parcels end, so those should be small. Hence they shrink as the batch goes on.
#include "cluster/cutter.h"

#include "cluster/parcel.h"
#include "search/compile.h"
#include "search/plan.h"

enum { AMPLE_RUNS_PER_LANE = 8, MOST_RUNS_PER_LANE = 1024 };

static size_t divide_up(size_t dividend, size_t divisor) {
  return (dividend + divisor - 1) / divisor;
}

static size_t runs_of(const Job *job) {
  return job->problem_count * job->runs;
}

// Moves on to the first job from here that has any runs.
static void enter(Cutter *cutter, Job *job) {
  while (job < cutter->end && runs_of(job) == 0)
    job++;
  cutter->job = job;
  cutter->next = 0;
  if (job == cutter->end)
    return;
  g_autoptr(Program) program = program_new(job->heuristic);
  const Problem *problem = job->problems[0];
  cutter->lanes = plan_shape(program, problem, plan_layout(program, problem)).lanes;
}

Cutter cutter_new(Job *jobs, size_t job_count, uint32_t threads) {
  Cutter cutter = {.end = jobs + job_count, .threads = threads};
  for (size_t i = 0; i < job_count; i++)
    cutter.runs += runs_of(&jobs[i]);
  cutter.runs_left = cutter.runs;
  enter(&cutter, jobs);
  return cutter;
}

// A small batch is cut finer, but no lane is left empty for the sake of a second parcel a thread.
static size_t smallest_parcel(const Cutter *cutter) {
  const size_t share = divide_up(cutter->runs, cutter->threads);
  const size_t half = MIN(divide_up(share, 2), (size_t)AMPLE_RUNS_PER_LANE * cutter->lanes);
  return MAX(half, MIN(share, cutter->lanes));
}

// The size of the first of some even parts of `total`, none larger than `most`.
static size_t first_part(size_t total, size_t most) {
  return divide_up(total, divide_up(total, most));
}

static size_t next_size(const Cutter *cutter) {
  const Job *job = cutter->job;
  const size_t guided = cutter->runs_left / (2 * (size_t)cutter->threads);
  const size_t wanted =
      MAX(MIN(guided, (size_t)MOST_RUNS_PER_LANE * cutter->lanes), smallest_parcel(cutter));
  const size_t left = job->runs - cutter->next % job->runs;
  if (left == job->runs && wanted >= left) {
    const size_t problems = job->problem_count - cutter->next / job->runs;
    return job->runs * first_part(problems, (wanted + job->runs / 2) / job->runs);
  }
  const size_t size = first_part(left, wanted);
  if (job->values == NULL)
    return size;
  // A lone run with `values` would take another layout than the same run among others.
  return left <= MAX(size, 2) + 1 ? left : MAX(size, 2);
}

static void advance(Cutter *cutter, size_t runs) {
  cutter->runs_left -= runs;
  cutter->next += runs;
  if (cutter->next == runs_of(cutter->job))
    enter(cutter, cutter->job + 1);
}

Job cutter_next(Cutter *cutter, Job **whole) {
  const size_t size = next_size(cutter);
  const Job part = parcel_cut(cutter->job, cutter->next, size);
  *whole = cutter->job;
  advance(cutter, size);
  return part;
}

bool cutter_has_plenty(const Cutter *cutter) {
  return cutter->runs_left >= smallest_parcel(cutter) * cutter->threads;
}

void cutter_skip(Cutter *cutter, const Job *job) {
  if (job == cutter->job)
    advance(cutter, runs_of(job) - cutter->next);
}
