// Tuning one heuristic's constants: a generation runs the points of an evolution strategy on the
// same fresh sample. Start from strategy_new() with the heuristic's constants_count().
#pragma once

#include "evaluate/evaluator.h"
#include "tune/strategy.h"

typedef struct {
  uint64_t points;      // In a generation, at least.
  double step;          // The strategy's first.
  double cutoff_factor; // As in Sample.
} TunerSettings;

// One generation, with about `runs` runs for each point. On a stop it leaves the strategy as it was
// and returns false.
bool tuner_step(Evaluator *evaluator, const TunerSettings *settings, const Sampling *sampling,
                uint64_t runs, const Expr *heuristic, Strategy *strategy, Random *random);

// The heuristic that a point stands for. The caller owns it.
typedef Expr *(*TunerMake)(const void *data, const double *point);

// The same generation, in a space other than that of a heuristic's constants.
bool tuner_step_in(Evaluator *evaluator, const TunerSettings *settings, const Sampling *sampling,
                   uint64_t runs, TunerMake make, const void *data, Strategy *strategy,
                   Random *random);

// The TunerMake of tuner_step(), whose data is the heuristic.
Expr *tuner_move_constants(const void *heuristic, const double *point);

// A whole tuning by real runs, whose generations are sized to spend about `effort`. False if that
// pays for too few of them to mean anything, or on a stop.
bool tuner_run(Evaluator *evaluator, const TunerSettings *settings, const Sampling *sampling,
               double effort, TunerMake make, const void *data, Strategy *strategy, Random *random);

// About the fewest runs with which that does well.
enum { TUNER_USUAL_RUNS = 800 };

// The heuristic with the constants found so far, simplified. The caller owns it.
Expr *tuner_outcome(const Expr *heuristic, const Strategy *strategy);
