// Each round measures the values around the ratio's minimum for one short stretch each, adds that
// to what earlier rounds found, and then searches with the best. Round k searches k / 4 times as
// long as it measures, so the curve gets ever more exact while its share of the time falls.
#include "analysis/self_tuning.h"

#include "analysis/sweep.h"

#include <math.h>

// One stretch is a rough measure, so a round also takes in so many values on either side.
enum { REACH = 2, ROUNDS_TO_PARITY = 4 };

// Sums over the stretches at one value.
typedef struct {
  double stretches, means, deviations;
} Tally;

typedef struct {
  Search *search;
  Job *job; // Its result is the total so far.
  const OpenParameter *parameter;
  const Stop *stop;
  uint32_t stretches;
  uint64_t length; // Of a short stretch.
  size_t count;
  NoisePoint *points;
  Tally *tallies;
} Tuner;

static bool is_over(const Tuner *tuner) {
  const RunResult *total = tuner->job->results;
  return total->solved || !total->finished ||
         (tuner->stretches > 0 && total->flips >= tuner->job->cutoff);
}

static void report_improvement(void *data, uint64_t flips, uint64_t level, uint64_t before) {
  const Job *job = data;
  const RunResult *total = job->results;
  if (total->lowest == UINT32_MAX)
    job->improved(job->improved_data, flips, level, before);
  else if (level < total->lowest)
    job->improved(job->improved_data, total->flips + flips, level, before);
}

// `record` may be NULL.
static void run_stretch(Tuner *tuner, double value, uint64_t length, RunRecord *record) {
  Job *job = tuner->job;
  RunResult *total = job->results;
  if (is_over(tuner))
    return;
  g_autoptr(Expr) heuristic = parameter_apply(tuner->parameter, value, NULL);
  RunResult result;
  Job stretch = *job;
  stretch.heuristic = heuristic;
  stretch.start = tuner->stretches > 0 ? job->values : job->start;
  stretch.first_run += tuner->stretches++;
  stretch.cutoff = MIN(length, job->cutoff - total->flips);
  stretch.results = &result;
  stretch.records = record;
  stretch.recording = (Recording){.skip = RECORD_SKIP_DESCENT};
  stretch.improved = job->improved != NULL ? report_improvement : NULL;
  stretch.improved_data = job;
  search_run(tuner->search, &stretch, 1, tuner->stop);
  job->seconds += stretch.seconds;
  const bool lower = result.lowest < total->lowest;
  result.lowest_flips = lower ? total->flips + result.lowest_flips : total->lowest_flips;
  result.cost = result.lowest = lower ? result.lowest : total->lowest;
  result.flips += total->flips;
  *total = result;
}

static void measure(Tuner *tuner, size_t index) {
  RunRecord record = {.mean = NAN};
  run_stretch(tuner, tuner->points[index].value, tuner->length, &record);
  if (isnan(record.mean))
    return;
  Tally *tally = &tuner->tallies[index];
  *tally = (Tally){tally->stretches + 1, tally->means + record.mean,
                   tally->deviations + sqrt(record.variance)};
  tuner->points[index].mean = tally->means / tally->stretches;
  tuner->points[index].ratio = tally->means / tally->deviations;
}

// Measures each value within reach of the choice once, and follows the choice as it moves.
static NoiseChoice explore(Tuner *tuner, NoiseChoice choice) {
  g_autofree bool *measured = g_new0(bool, tuner->count + 1);
  for (bool news = true; news; choice = invariant_optimum(tuner->points, tuner->count)) {
    news = false;
    const size_t first = MAX(choice.first, REACH) - REACH;
    for (size_t i = MIN(choice.last + REACH + 1, tuner->count); i-- > first;)
      if (!measured[i]) {
        measure(tuner, i);
        measured[i] = news = true;
      }
  }
  return choice;
}

void self_tuning_run(Search *search, Job *job, const OpenParameter *parameter, SelfTuned tuned,
                     void *data, const Stop *stop) {
  g_autoptr(GArray) grid = parameter_grid(parameter);
  g_autofree NoisePoint *points = g_new0(NoisePoint, grid->len + 1);
  g_autofree Tally *tallies = g_new0(Tally, grid->len + 1);
  double value = parameter_default(parameter);
  size_t nearest = 0;
  for (size_t i = 0; i < grid->len; i++) {
    points[i] = (NoisePoint){g_array_index(grid, double, i), NAN, NAN};
    nearest = fabs(points[i].value - value) < fabs(points[nearest].value - value) ? i : nearest;
  }
  const uint64_t length = sweep_run_length(problem_formula(job->problems[0]));
  Tuner tuner = {search, job, parameter, stop, 0, length, grid->len, points, tallies};
  job->seconds = 0;
  *job->results = (RunResult){.lowest = UINT32_MAX, .finished = true};

  run_stretch(&tuner, value, grid->len > 1 ? length : job->cutoff, NULL);
  NoiseChoice choice = {.first = nearest, .last = nearest};
  for (uint64_t round = 1; !is_over(&tuner); round++) {
    const uint64_t before = job->results->flips;
    choice = explore(&tuner, choice);
    const uint64_t spent = job->results->flips - before;
    const double next = isnan(choice.value) ? value : parameter_round(parameter, choice.value);
    if (next != value && tuned != NULL && !is_over(&tuner))
      tuned(data, job->results->flips, next);
    value = next;
    run_stretch(&tuner, value, MAX(round * spent / ROUNDS_TO_PARITY, length), NULL);
  }
}
