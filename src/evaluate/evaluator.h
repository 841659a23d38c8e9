// Runs heuristics side by side on common instances and seeds, and keeps account of the effort.
//
// Effort is search time by the model of search_flip_cost(), in seconds of one reference core. It
// reads no clock.
#pragma once

#include "engine/run/search.h"
#include "evaluate/fitness.h"
#include "evaluate/proxy.h"
#include "evaluate/sample.h"

typedef struct {
  size_t runs;        // Of each heuristic.
  RunResult *results; // results[heuristic * runs + instance * sample.runs + run]
  double *losses;     // In the same order.
  double *efforts;    // Likewise.
  // Likewise, but NULL unless the sample is timed. Runs share a processor's lanes, so the time is
  // measured for all on instances of one size, and divided among them by their efforts.
  double *seconds;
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
  const FitnessSettings *fitness;
  const ProxySettings *proxy; // May be NULL if no run is a short one.
  Search *search;
  Stop *stop;
  double effort; // Since the phase began.
  uint64_t step, cut;
} Evaluator;

// `cut` and `deadline` may each be 0 for none.
void evaluator_begin(Evaluator *evaluator, uint64_t cut, gint64 deadline);

// One step. NULL if the phase has ended, by its cut, its deadline or a signal.
Measurement *evaluator_run(Evaluator *evaluator, const GPtrArray *heuristics, const Sample *sample);

static inline bool evaluator_has_ended(const Evaluator *evaluator) {
  return evaluator->cut != 0 && evaluator->step >= evaluator->cut;
}

// Whether a signal came.
bool evaluator_interrupted(const Evaluator *evaluator);

// About the relative standard deviation of one run's loss. A real run's length varies by its mean.
double evaluator_spread(const Evaluator *evaluator, const Sampling *sampling);

// The effort of one flip.
double evaluator_flip_effort(const Expr *heuristic, const Instance *instance);
// Its median over some heuristics, which one very slow one does not move.
double evaluator_median_flip_effort(const GPtrArray *heuristics, const Instance *instance);
// Its mean.
double evaluator_mean_flip_effort(const GPtrArray *heuristics, const Instance *instance);

// The effort of one short run of the reference heuristic, over a group that is not empty.
double evaluator_short_effort(const ProxySettings *proxy, const GPtrArray *group);
