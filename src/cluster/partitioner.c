// Lanes go idle as a parcel's last runs end, so parcels should be large. Threads go idle as a
// batch's last parcels end, so those should be small. Hence they shrink as the batch goes on.
//
// No batch ends before its longest run. So the runs that may last longest go out first, and parcels
// are measured in work rather than runs, which gives such a run few neighbours to slow its steps.
// Discovery sets cutoffs in proportion to hardness, so they also tell how long runs tend to be.
#include "cluster/partitioner.h"

#include "cluster/work_unit.h"
#include "engine/compile/compile.h"
#include "engine/run/cost.h"
#include "engine/run/plan.h"

#include <math.h>

enum { AMPLE_RUNS_PER_LANE = 8, MOST_RUNS_PER_LANE = 1024, FLIPS_TO_START = 100 };

struct Remnant {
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
static size_t problem_in_turn(const Remnant *remnant, size_t turn) {
  return remnant->backwards ? remnant->job->problem_count - 1 - turn : turn;
}

static double run_work_in_turn(const Remnant *remnant, size_t turn) {
  const Job *job = remnant->job;
  const uint64_t cutoff =
      job->cutoffs != NULL ? job->cutoffs[problem_in_turn(remnant, turn)] : job->cutoff;
  return ((double)cutoff + FLIPS_TO_START) * remnant->flip_cost;
}

static Remnant remnant_of(Job *job) {
  g_autoptr(Program) program = program_new(job->heuristic);
  const Problem *problem = job->problems[0];
  const Shape shape = plan_shape(program, problem, plan_layout(program, problem));
  Remnant remnant = {job, .lanes = shape.lanes, .flip_cost = cost_per_flip(program, shape)};
  remnant.backwards = !job->until_solved && job->cutoffs != NULL &&
                      job->cutoffs[job->problem_count - 1] > job->cutoffs[0];
  for (size_t turn = 0; turn < job->problem_count; turn++)
    remnant.work += job->runs * run_work_in_turn(&remnant, turn);
  return remnant;
}

static gint longest_first(gconstpointer left, gconstpointer right, G_GNUC_UNUSED gpointer data) {
  const Remnant *a = left;
  const Remnant *b = right;
  if (a->run_work != b->run_work)
    return a->run_work > b->run_work ? -1 : 1;
  return (a->job > b->job) - (a->job < b->job);
}

static void join_line(Cutter *cutter, Remnant *remnant) {
  remnant->run_work = run_work_in_turn(remnant, remnant->taken / remnant->job->runs);
  remnant->place = g_sequence_insert_sorted(cutter->line, remnant, longest_first, NULL);
}

Cutter cutter_new(Job *jobs, size_t job_count, uint32_t threads) {
  Cutter cutter = {jobs, g_new0(Remnant, job_count), g_sequence_new(NULL), .threads = threads};
  for (size_t i = 0; i < job_count; i++) {
    if (job_runs(&jobs[i]) == 0)
      continue;
    cutter.remnants[i] = remnant_of(&jobs[i]);
    join_line(&cutter, &cutter.remnants[i]);
    cutter.runs += job_runs(&jobs[i]);
    cutter.work += cutter.remnants[i].work;
  }
  cutter.runs_left = cutter.runs;
  cutter.work_left = cutter.work;
  return cutter;
}

void cutter_clear(Cutter *cutter) {
  g_clear_pointer(&cutter->line, g_sequence_free);
  g_clear_pointer(&cutter->remnants, g_free);
}

static Remnant *first_in_line(const Cutter *cutter) {
  return g_sequence_get(g_sequence_get_begin_iter(cutter->line));
}

// A small batch is cut finer, but no lane is left empty for the sake of a second parcel a thread.
static double least_work(const Cutter *cutter, const Remnant *remnant) {
  const double share = cutter->work / cutter->threads;
  const double full_lanes = remnant->lanes * remnant->run_work;
  return fmax(fmin(share / 2, AMPLE_RUNS_PER_LANE * full_lanes), fmin(share, full_lanes));
}

static double wanted_work(const Cutter *cutter, const Remnant *remnant) {
  const double most = MOST_RUNS_PER_LANE * remnant->lanes * remnant->run_work;
  return fmax(fmin(cutter->work_left / (2.0 * cutter->threads), most), least_work(cutter, remnant));
}

// The size of each of the fewest even parts of `total` that are no larger than `most`.
static double even_part(double total, double most) {
  return total / fmax(ceil(total / most), 1);
}

typedef struct {
  size_t runs;
  double work;
} Portion;

static Portion whole_problems(const Remnant *remnant, double wanted) {
  const Job *job = remnant->job;
  const double goal = even_part(remnant->work, wanted);
  Portion portion = {0};
  for (size_t turn = remnant->taken / job->runs; turn < job->problem_count; turn++) {
    const double work = job->runs * run_work_in_turn(remnant, turn);
    if (portion.runs > 0 && portion.work + work / 2 > goal)
      break;
    portion = (Portion){portion.runs + job->runs, portion.work + work};
  }
  return portion;
}

static Portion next_portion(const Cutter *cutter, const Remnant *remnant) {
  const Job *job = remnant->job;
  const double wanted = wanted_work(cutter, remnant);
  const double wanted_runs = ceil(wanted / remnant->run_work);
  const size_t left = job->runs - remnant->taken % job->runs;
  if (left == job->runs && wanted_runs >= (double)left)
    return whole_problems(remnant, wanted);
  size_t runs = (size_t)ceil(even_part((double)left, wanted_runs));
  // A lone run with `values` would take another layout than the same run among others.
  if (job->values != NULL)
    runs = left <= MAX(runs, 2) + 1 ? left : MAX(runs, 2);
  return (Portion){runs, (double)runs * remnant->run_work};
}

static void take(Cutter *cutter, Remnant *remnant, Portion portion) {
  cutter->runs_left -= portion.runs;
  cutter->work_left -= portion.work;
  remnant->taken += portion.runs;
  remnant->work -= portion.work;
  g_clear_pointer(&remnant->place, g_sequence_remove);
  if (remnant->taken < job_runs(remnant->job))
    join_line(cutter, remnant);
}

Job cutter_next(Cutter *cutter, Job **whole) {
  Remnant *remnant = first_in_line(cutter);
  Job *job = *whole = remnant->job;
  const Portion portion = next_portion(cutter, remnant);
  const size_t begin = problem_in_turn(remnant, remnant->taken / job->runs);
  const size_t end = problem_in_turn(remnant, (remnant->taken + portion.runs - 1) / job->runs);
  const size_t first = MIN(begin, end) * job->runs + remnant->taken % job->runs;
  take(cutter, remnant, portion);
  return parcel_cut(job, first, portion.runs);
}

bool cutter_has_plenty(const Cutter *cutter) {
  return cutter->work_left >= least_work(cutter, first_in_line(cutter)) * cutter->threads;
}

void cutter_skip(Cutter *cutter, const Job *job) {
  Remnant *remnant = &cutter->remnants[job - cutter->jobs];
  if (remnant->place != NULL)
    take(cutter, remnant, (Portion){job_runs(job) - remnant->taken, remnant->work});
}
