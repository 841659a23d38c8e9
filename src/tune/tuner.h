// Tuning one heuristic's constants: a generation runs the points of an evolution strategy on the
// same fresh sample. Start from strategy_new() with the heuristic's constants_count().
#pragma once

#include "evaluate/evaluator.h"
#include "tune/strategy.h"

typedef struct {
  uint64_t points;      // In a generation.
  double step;          // The strategy's first.
  double cutoff_factor; // As in Sample.
} TunerSettings;

// One generation, with about `runs` runs for each point. On a stop it leaves the strategy as it was
// and returns false.
bool tuner_step(Evaluator *evaluator, const TunerSettings *settings, const Sampling *sampling,
                uint64_t runs, const Expr *heuristic, Strategy *strategy, Random *random);

// The heuristic with the constants found so far, simplified. The caller owns it.
Expr *tuner_outcome(const Expr *heuristic, const Strategy *strategy);
