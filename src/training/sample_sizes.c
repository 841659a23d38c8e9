#include "training/sample_sizes.h"

#include "evaluate/rung.h"
#include "evaluate/score.h"

#include <math.h>

// Samples are sized so that the planned effort pays for this many.
static const double FIRST_SAMPLES = 60000;
static const double TUNING_GENERATIONS = 4000;
// But it must pay for this many first samples of a whole batch, or generations, however small.
static const double FEWEST_STEPS = 20;
// Of the rounds' part of the planned effort, a ladder leaves about this share after probing.
static const double LADDER_ROUNDS_SHARE = 0.67;
// Where flips are the objective, a run of the leaders soon takes about so many of the reference.
static const double FLIPS_DEARNESS = 6;

// All threads wait for the longest run of a step, which takes as long as a hundred others. Children
// differ more than the points of a generation, and cost rank 0 more.
static const double TUNING_RUNS_PER_THREAD = 768;
static const double RACING_RUNS_PER_THREAD = 1152;
// Wide steps are few. The effort must pay for this many, over the root of the threads.
static const double WIDE_STEPS = 7000;
// Rank 0 makes and logs the children in one thread, so further runs are cheaper than further
// children.
static const double CHILDREN_PER_THREAD = 3;

static void settle(uint64_t *setting, double value, double highest) {
  if (*setting == 0)
    *setting = (uint64_t)CLAMP(value, 1, highest);
}

// The runs of a step that keep the threads busy, as far as so many runs in all allow that.
static double step_runs(const Settings *settings, double runs, double per_thread) {
  const double threads = settings->breeding.workers;
  return fmin(per_thread * threads, runs * sqrt(threads) / WIDE_STEPS);
}

// The effort of the rounds, at the prices of the reference.
static double rounds_effort(const Settings *settings, double final_share) {
  const FitnessSettings *fitness = &settings->fitness;
  const bool is_dear = fitness->measure == MEASURE_FLIPS && fitness->objective == OBJECTIVE_FLIPS;
  return settings->probe.planned_effort / (is_dear ? FLIPS_DEARNESS : 1) *
         (settings->ladder ? LADDER_ROUNDS_SHARE * (1 - final_share) : 1);
}

void sample_sizes_settle(Settings *settings, double racing_effort, double tuning_effort,
                         double final_share) {
  const double effort = rounds_effort(settings, final_share);
  const double racing_runs = effort / racing_effort;
  const double racing_step = step_runs(settings, racing_runs, RACING_RUNS_PER_THREAD);
  const double children =
      fmin(CHILDREN_PER_THREAD * settings->breeding.workers, racing_step / RUNG_REPEATS);
  settle(&settings->breeding.batch, fmax(children, USUAL_BATCH), 10000);

  // Scored runs vary less, and have no lanes to fill.
  const bool is_scored = settings->fitness.measure == MEASURE_SCORE;
  // Most of a batch fails its first runs.
  const double batch = (double)settings->breeding.batch;
  const double affordable =
      racing_runs / FEWEST_STEPS / batch / fmax(settings->racing.first_cutoff_factor, 1);
  const double first = CLAMP(racing_runs / FIRST_SAMPLES,
                             fmin(affordable, is_scored ? SCORE_FEWEST_RUNS : RUNG_REPEATS), 64);
  settle(&settings->racing.first_runs, fmax(first, racing_step / batch), 100000);

  const double points = (double)settings->tuning.tuner.points;
  const double tuning_runs = effort / tuning_effort;
  const double each =
      CLAMP(settings->tuning.share * tuning_runs / TUNING_GENERATIONS / points,
            fmin(tuning_runs / FEWEST_STEPS / points, is_scored ? 1 : RUNG_REPEATS), 256);
  settle(&settings->tuning.runs,
         fmax(each, step_runs(settings, tuning_runs, TUNING_RUNS_PER_THREAD) / points), 100000);
}
