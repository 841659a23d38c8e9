// Lanes go idle as a work unit's last runs end, so units should be large. Threads go idle as a
// batch's last units end, so those should be small. Hence they shrink as the batch goes on.
//
// No batch ends before its longest run. So the runs that may last longest go out first, and units
// are measured in work rather than runs, which gives such a run few neighbours to slow its steps.
// Discovery sets cutoffs in proportion to hardness, so they also tell how long runs tend to be.
#include "cluster/partitioner.h"

#include "cluster/work_unit.h"
#include "engine/compile/compile.h"
#include "engine/run/cost.h"
#include "engine/run/plan.h"

#include <math.h>

enum { AMPLE_RUNS_PER_LANE = 8, MOST_RUNS_PER_LANE = 1024, FLIPS_TO_START = 100 };

// A unit is at most this part of a thread's share of what is left. Work is counted up to the
// cutoffs, which a good heuristic seldom reaches and a poor one always does.
static const double UNITS_AHEAD = 4;

struct Remainder {
  Job *job;
  size_t taken;   // Runs.
  bool backwards; // Whether its problems are taken from the last on.
  uint32_t lanes; // That a thread can fill with its runs.
  double flip_cost;
  double work;     // That is left,
  double run_work; // and of the next run.
  GSequenceIter *place;
};

// The problem that is taken after so many others.
static size_t problem_in_turn(const Remainder *rest, size_t turn) {
  return rest->backwards ? rest->job->problem_count - 1 - turn : turn;
}

static double run_work_in_turn(const Remainder *rest, size_t turn) {
  const Job *job = rest->job;
  const uint64_t cutoff =
      job->cutoffs != NULL ? job->cutoffs[problem_in_turn(rest, turn)] : job->cutoff;
  return ((double)cutoff + FLIPS_TO_START) * rest->flip_cost;
}

static Remainder remainder_of(Job *job) {
  g_autoptr(Programs) programs = programs_new(job->heuristic);
  const Problem *problem = job->problems[0];
  const Program *program = plan_program(programs, problem);
  const Shape shape = plan_shape(program, problem);
  Remainder rest = {job, .lanes = shape.lanes, .flip_cost = cost_per_flip(program, shape)};
  rest.backwards = !job->until_solved && job->cutoffs != NULL &&
                   job->cutoffs[job->problem_count - 1] > job->cutoffs[0];
  for (size_t turn = 0; turn < job->problem_count; turn++)
    rest.work += job->runs * run_work_in_turn(&rest, turn);
  return rest;
}

static gint longest_first(gconstpointer left, gconstpointer right, G_GNUC_UNUSED gpointer data) {
  const Remainder *a = left;
  const Remainder *b = right;
  if (a->run_work != b->run_work)
    return a->run_work > b->run_work ? -1 : 1;
  return (a->job > b->job) - (a->job < b->job);
}

static void enqueue(Partitioner *partitioner, Remainder *rest) {
  rest->run_work = run_work_in_turn(rest, rest->taken / rest->job->runs);
  rest->place = g_sequence_insert_sorted(partitioner->queue, rest, longest_first, NULL);
}

Partitioner partitioner_new(Job *jobs, size_t job_count, uint32_t threads) {
  Partitioner partitioner = {jobs, g_new0(Remainder, job_count), g_sequence_new(NULL),
                             .threads = threads};
  for (size_t i = 0; i < job_count; i++) {
    if (job_runs(&jobs[i]) == 0)
      continue;
    partitioner.remainders[i] = remainder_of(&jobs[i]);
    enqueue(&partitioner, &partitioner.remainders[i]);
    partitioner.runs += job_runs(&jobs[i]);
    partitioner.work += partitioner.remainders[i].work;
  }
  partitioner.runs_left = partitioner.runs;
  partitioner.work_left = partitioner.work;
  return partitioner;
}

void partitioner_clear(Partitioner *partitioner) {
  g_clear_pointer(&partitioner->queue, g_sequence_free);
  g_clear_pointer(&partitioner->remainders, g_free);
}

static Remainder *first_in_queue(const Partitioner *partitioner) {
  return g_sequence_get(g_sequence_get_begin_iter(partitioner->queue));
}

// A small batch is cut finer, but no lane is left empty for the sake of a second unit a thread.
static double least_work(const Partitioner *partitioner, const Remainder *rest) {
  const double share = partitioner->work / partitioner->threads;
  const double full_lanes = rest->lanes * rest->run_work;
  return fmax(fmin(share / 2, AMPLE_RUNS_PER_LANE * full_lanes), fmin(share, full_lanes));
}

static double wanted_work(const Partitioner *partitioner, const Remainder *rest) {
  const double most = MOST_RUNS_PER_LANE * rest->lanes * rest->run_work;
  return fmax(fmin(partitioner->work_left / (UNITS_AHEAD * partitioner->threads), most),
              least_work(partitioner, rest));
}

// The size of each of the fewest even parts of `total` that are no larger than `most`.
static double even_part(double total, double most) {
  return total / fmax(ceil(total / most), 1);
}

typedef struct {
  size_t runs;
  double work;
} Portion;

static Portion whole_problems(const Remainder *rest, double wanted) {
  const Job *job = rest->job;
  const double goal = even_part(rest->work, wanted);
  Portion portion = {0};
  for (size_t turn = rest->taken / job->runs; turn < job->problem_count; turn++) {
    const double work = job->runs * run_work_in_turn(rest, turn);
    if (portion.runs > 0 && portion.work + work / 2 > goal)
      break;
    portion = (Portion){portion.runs + job->runs, portion.work + work};
  }
  return portion;
}

static Portion next_portion(const Partitioner *partitioner, const Remainder *rest) {
  const Job *job = rest->job;
  const double wanted = wanted_work(partitioner, rest);
  const double wanted_runs = ceil(wanted / rest->run_work);
  const size_t left = job->runs - rest->taken % job->runs;
  if (left == job->runs && wanted_runs >= (double)left)
    return whole_problems(rest, wanted);
  size_t runs = (size_t)ceil(even_part((double)left, wanted_runs));
  // A lone run with `values` would take another layout than the same run among others.
  if (job->values != NULL)
    runs = left <= MAX(runs, 2) + 1 ? left : MAX(runs, 2);
  return (Portion){runs, (double)runs * rest->run_work};
}

static void take(Partitioner *partitioner, Remainder *rest, Portion portion) {
  partitioner->runs_left -= portion.runs;
  partitioner->work_left -= portion.work;
  rest->taken += portion.runs;
  rest->work -= portion.work;
  g_clear_pointer(&rest->place, g_sequence_remove);
  if (rest->taken < job_runs(rest->job))
    enqueue(partitioner, rest);
}

Job partitioner_next(Partitioner *partitioner, Job **whole) {
  Remainder *rest = first_in_queue(partitioner);
  Job *job = *whole = rest->job;
  const Portion portion = next_portion(partitioner, rest);
  const size_t begin = problem_in_turn(rest, rest->taken / job->runs);
  const size_t end = problem_in_turn(rest, (rest->taken + portion.runs - 1) / job->runs);
  const size_t first = MIN(begin, end) * job->runs + rest->taken % job->runs;
  take(partitioner, rest, portion);
  return work_unit_cut(job, first, portion.runs);
}

bool partitioner_has_plenty(const Partitioner *partitioner) {
  return partitioner->work_left >=
         least_work(partitioner, first_in_queue(partitioner)) * partitioner->threads;
}

void partitioner_skip(Partitioner *partitioner, const Job *job) {
  Remainder *rest = &partitioner->remainders[job - partitioner->jobs];
  if (rest->place != NULL)
    take(partitioner, rest, (Portion){job_runs(job) - rest->taken, rest->work});
}
