// A survey's runs as a paired comparison.
#include "evaluate/baseline_runs.h"

#include "base/bootstrap.h"

#include <math.h>

// With few instances the bootstrap draws runs instead, in so many pools.
enum { MOST_POOLS = 100 };

Comparison survey_compare(const Survey *survey, guint baseline, bool by_level) {
  const guint runs = survey_runs(survey);
  Comparison result = {survey->instances, runs, .time_ratio = NAN,
                       .over_instances = survey->instances >= BOOTSTRAP_FEWEST_INSTANCES};
  const guint units = result.over_instances ? survey->instances : MIN(runs, MOST_POOLS);
  g_autofree double *sums = g_new0(double, 2 * (size_t)units);
  for (guint side = 0; side < 2; side++) {
    for (guint run = 0; run < runs; run++) {
      const RunResult *outcome = survey_result(survey, side * baseline, run);
      sums[side * units + run % units] += by_level ? outcome->lowest : (double)outcome->flips;
      result.flips[side] += (double)outcome->flips;
      result.levels[side] += outcome->lowest;
      result.failures[side] += !outcome->solved;
    }
  }
  const double *totals = by_level ? result.levels : result.flips;
  result.ratio = bootstrap_ratio(totals[0], totals[1]);
  for (guint side = 0; side < 2; side++) {
    result.flips[side] /= runs;
    result.levels[side] /= runs;
  }
  Random random = random_new(baseline);
  bootstrap_interval(sums, sums + units, units, &random, &result.low, &result.high);
  return result;
}
