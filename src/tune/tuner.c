#include "tune/tuner.h"

#include "lang/simplify.h"

#include <math.h>

// With fewer runs for each point, the strategy moves more slowly.
static const double TRUSTED_RUNS = 128;
static const double LOWEST_RATE = 0.4;

bool tuner_step(Evaluator *evaluator, const TunerSettings *settings, const Sampling *sampling,
                uint64_t runs, const Expr *heuristic, Strategy *strategy, Random *random) {
  size_t count = settings->points;
  g_autofree Point *points = g_new0(Point, count);
  strategy_sample(strategy, points, count, random);
  g_autoptr(GPtrArray) exprs = expr_array_new();
  for (size_t i = 0; i < count; i++)
    g_ptr_array_add(exprs, constants_move(heuristic, points[i].at));

  g_auto(Sample) sample = sampling_draw(sampling, runs, settings->cutoff_factor, random);
  g_autoptr(Measurement) measurement = evaluator_run(evaluator, exprs, &sample);
  if (measurement == NULL)
    return false;
  g_autofree double *losses = g_new(double, count);
  for (size_t i = 0; i < count; i++)
    losses[i] = measurement->tallies[i].loss;
  double rate = sqrt((double)runs / TRUSTED_RUNS) / sampling_spread(sampling);
  strategy_update(strategy, points, losses, count, CLAMP(rate, LOWEST_RATE, 1));
  return true;
}

Expr *tuner_outcome(const Expr *heuristic, const Strategy *strategy) {
  g_autoptr(Expr) moved = constants_move(heuristic, strategy->result.at);
  return simplify(moved);
}
