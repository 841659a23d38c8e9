#include "tune/tuner.h"

#include "lang/simplify.h"

#include <math.h>

// With fewer runs for each point, the strategy moves more slowly.
static const double TRUSTED_RUNS = 5;
static const double LOWEST_RATE = 0.4;

// Beyond so many runs of each, further points tell more than further runs: they cover more
// directions. Fewer runs would leave lanes idle.
enum { ENOUGH_RUNS = 12, ENOUGH_POINTS = 48 };

// Of a whole tuning.
enum { FEWEST_GENERATIONS = 4, USUAL_GENERATIONS = 16, FEWEST_POINTS = 8, MOST_RUNS = 1024 };

Expr *tuner_move_constants(const void *heuristic, const double *point) {
  return constants_move(heuristic, point);
}

bool tuner_step(Evaluator *evaluator, const TunerSettings *settings, const Sampling *sampling,
                uint64_t runs, const Expr *heuristic, Strategy *strategy, Random *random) {
  return tuner_step_in(evaluator, settings, sampling, runs, tuner_move_constants, heuristic,
                       strategy, random);
}

bool tuner_step_in(Evaluator *evaluator, const TunerSettings *settings, const Sampling *sampling,
                   uint64_t runs, TunerMake make, const void *data, Strategy *strategy,
                   Random *random) {
  const uint64_t all_runs = settings->points * runs;
  const size_t count = MAX(settings->points, MIN(all_runs / ENOUGH_RUNS / 2 * 2, ENOUGH_POINTS));
  runs = all_runs / count;
  g_autofree Point *points = g_new0(Point, count);
  strategy_sample(strategy, points, count, random);
  g_autoptr(GPtrArray) exprs = expr_array_new();
  for (size_t i = 0; i < count; i++)
    g_ptr_array_add(exprs, make(data, points[i].at));

  g_auto(Sample) sample = sampling_draw(sampling, runs, settings->cutoff_factor, random);
  g_autoptr(Measurement) measurement = evaluator_run(evaluator, exprs, &sample);
  if (measurement == NULL)
    return false;
  g_autofree double *losses = g_new(double, count);
  for (size_t i = 0; i < count; i++)
    losses[i] = measurement->tallies[i].loss;
  double rate = sqrt((double)runs / TRUSTED_RUNS) / evaluator_spread(evaluator, sampling);
  strategy_update(strategy, points, losses, count, CLAMP(rate, LOWEST_RATE, 1));
  return true;
}

bool tuner_run(Evaluator *evaluator, const TunerSettings *settings, const Sampling *sampling,
               double effort, TunerMake make, const void *data, Strategy *strategy,
               Random *random) {
  TunerSettings sized = *settings;
  sized.points = MIN(settings->points, MAX(2 * (uint64_t)strategy->dimensions, FEWEST_POINTS));
  const double end = evaluator->effort + effort;
  // Of one run for each point. Points are mostly worse than the reference, and so take longer
  // unless their runs are of one length.
  const double slowness = fitness_is_anytime(evaluator->fitness) ? 1 : 2;
  double pass_effort = slowness * (double)sized.points * sampling->run_effort;
  if (effort < FEWEST_GENERATIONS * pass_effort)
    return false;
  // That guess counts as one such pass. Samples differ in hardness, so all of them count too.
  double passes = 1;
  for (int left = USUAL_GENERATIONS; left > 0 && end - evaluator->effort >= pass_effort; left--) {
    const double start = evaluator->effort;
    const double runs = CLAMP(floor((end - start) / left / pass_effort), 1, MOST_RUNS);
    if (!tuner_step_in(evaluator, &sized, sampling, (uint64_t)runs, make, data, strategy, random))
      return false;
    pass_effort = (passes * pass_effort + evaluator->effort - start) / (passes + runs);
    passes += runs;
  }
  return true;
}

Expr *tuner_outcome(const Expr *heuristic, const Strategy *strategy) {
  g_autoptr(Expr) moved = constants_move(heuristic, strategy->result.at);
  return simplify(moved);
}
