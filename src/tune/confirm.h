// Holding the choice of a sweep to real runs, as the invariants mislead on some heuristics.
#pragma once

#include "analysis/sweep.h"

typedef enum {
  CONFIRMATION_IMPOSSIBLE, // Too few runs were solved to tell.
  CONFIRMATION_KEPT,
  CONFIRMATION_CHANGED,
} ConfirmationOutcome;

typedef struct {
  ConfirmationOutcome outcome;
  uint64_t runs, cutoff; // For each value.
  double first_choice;   // That of the invariants.
  double gain;           // Its flips to a model, over those of the value that replaced it.
} Confirmation;

// Runs the choice beside the parameter's default and a few values on either side, for some million
// flips each, on the first `problem_count` problems of the plan. One that is clearly better becomes
// the sweep's choice. False if it was cut short.
bool confirm_choice(Sweep *sweep, const SweepPlan *plan, size_t problem_count,
                    Confirmation *confirmation);
