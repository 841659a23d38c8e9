#include "analysis/convergence.h"

#include <math.h>

// What changed up to each point in time, over all runs. Integer sums do not depend on the order in
// which threads add to them. A fall wraps around, which the running totals undo.
struct Convergence {
  _Atomic uint64_t levels[CONVERGENCE_POINTS], squares[CONVERGENCE_POINTS];
};

// The first point at or after `flips`. Up to 16 there is one at each flip, then 8 to a doubling.
static size_t point_after(uint64_t flips) {
  uint64_t rest = MAX(flips, 1) - 1;
  size_t point = 0;
  for (; rest >= 16; rest /= 2)
    point += 8;
  return point + (size_t)rest;
}

static double flips_at(size_t point) {
  return point < 16 ? (double)point + 1 : ldexp((double)(point % 8 + 9), (int)(point / 8 - 1));
}

static void note(void *data, uint64_t flips, uint64_t level, uint64_t before) {
  Convergence *convergence = data;
  const size_t point = point_after(flips);
  atomic_fetch_add(&convergence->levels[point], level - before);
  atomic_fetch_add(&convergence->squares[point], level * level - before * before);
}

Convergence *convergence_watch(Job *job) {
  job->improved = note;
  job->improved_data = g_new0(Convergence, 1);
  return job->improved_data;
}

void convergence_curve(const Convergence *convergence, const Job *job, ConvergenceCurve *curve) {
  const size_t runs = job_runs(job);
  uint64_t longest = 1;
  for (size_t i = 0; i < runs; i++)
    longest = MAX(longest, job->results[i].flips);
  curve->count = point_after(longest) + 1;
  uint64_t levels = 0;
  uint64_t squares = 0;
  for (size_t point = 0; point < curve->count; point++) {
    levels += convergence->levels[point];
    squares += convergence->squares[point];
    const double mean = (double)levels / (double)runs;
    curve->flips[point] = fmin(flips_at(point), (double)longest);
    curve->mean[point] = mean;
    curve->deviation[point] = sqrt(fmax((double)squares / (double)runs - mean * mean, 0));
  }
}
