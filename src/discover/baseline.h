// The heuristic to beat: the best of the hand-made ones, after the best few were tuned.
#pragma once

#include "discover/discovery.h"

typedef struct {
  char *name; // With its arguments, if tuning helped.
  Expr *expr;
  uint32_t tuned; // How many heuristics were tuned.
  bool untuned;   // The effort was too small to tune them as the settings ask.
} Baseline;

// Spends about `effort` in the evaluator's current phase. If that ends early, it is the best so
// far.
Baseline baseline_find(Discovery *discovery, double effort, Random *random);
void baseline_clear(Baseline *baseline);
