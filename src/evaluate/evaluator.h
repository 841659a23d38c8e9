// Runs heuristics side by side on common instances and seeds, and keeps account of the effort.
#pragma once

#include "config/settings.h"
#include "engine/run/search.h"
#include "evaluate/pool.h"

// What is known of one heuristic: sums over its runs. Those are all real or all short. For short
// ones the loss is that of proxy.h, weighted, and `expected` is the sum of the weights.
typedef struct {
  double loss;     // Weighted flips or time, with failures charged extra.
  double expected; // What the reference heuristic is expected to lose in the same runs.
  double points;   // Weighted successes; for `measure: level`, the levels above the best known.
  double solved_flips, effort;
  uint64_t runs, solved;
} Tally;

void tally_add(Tally *sum, const Tally *part);

// The loss relative to the reference heuristic's, or infinity if there were no runs that count.
double tally_ratio(const Tally *tally);

// Runs to make. The slice owns the array, but not the instances.
typedef struct {
  GPtrArray *instances;
  uint32_t runs; // On each instance.
  uint64_t seed;
  uint64_t cutoff;      // In place of each instance's own, unless 0.
  double cutoff_factor; // Unless 0, also end a run after this many times the instance's hardness.
  bool patient;         // Give even a very slow heuristic the whole cutoff.
  // If not NULL, the runs are short ones, whose losses come from their metrics with these weights.
  const PerMetric *weights;
} Slice;

// About `runs` runs on a fresh sample of the group, with at least `repeats` on each instance.
Slice slice_draw(const GPtrArray *group, uint64_t runs, uint64_t repeats, Random *random);
void slice_clear(Slice *slice);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Slice, slice_clear)

typedef struct {
  size_t runs;        // Of each heuristic.
  RunResult *results; // results[heuristic * runs + instance * slice.runs + run]
  double *losses;     // In the same order.
  RunRecord *records; // Likewise, but NULL for real runs.
  Tally *tallies;     // One for each heuristic.
} Measurement;

// The means over one heuristic's short runs.
Metrics measurement_metrics(const Measurement *measurement, size_t heuristic);

void measurement_free(Measurement *measurement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Measurement, measurement_free)

// Work is done in phases, and a phase in steps: calls of evaluator_run(). If the deadline ends a
// phase, `cut` records at which step. Given that number, a later run ends the phase at the same
// step without a clock.
typedef struct {
  const Settings *settings;
  Search *search;
  Stop *stop;
  double effort; // Since the phase began.
  uint64_t step, cut;
} Evaluator;

// `cut` and `deadline` may each be 0 for none.
void evaluator_begin(Evaluator *evaluator, uint64_t cut, gint64 deadline);

// One step. NULL if the phase has ended, by its cut, its deadline or a signal.
Measurement *evaluator_run(Evaluator *evaluator, const GPtrArray *heuristics, const Slice *slice);

bool evaluator_interrupted(const Evaluator *evaluator);

// The effort of one flip.
double evaluator_flip_effort(const Expr *heuristic, const Instance *instance);
// Its mean over some heuristics.
double evaluator_mean_flip_effort(const GPtrArray *heuristics, const Instance *instance);

// The effort of one short run of the reference heuristic, over a group that is not empty.
double evaluator_short_effort(const Settings *settings, const GPtrArray *group);
