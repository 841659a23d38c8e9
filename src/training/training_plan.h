// From probed instances to a plan: which serve what purpose, their weights and cutoffs, and a
// value for each setting that was left on `auto`.
#pragma once

#include "config/settings.h"

// Groups of the pool.
typedef struct {
  GPtrArray *stages[MAX_STAGES];
  GPtrArray *training; // Of all stages without a gate.
  GPtrArray *proxies;  // For short runs; NULL if there are none.
  GPtrArray *validation, *test;
  // On a ladder, else NULL: the instances that selection may use, and the unsolved ones above them.
  // If it has such, `validation` may be empty.
  GPtrArray *ladder, *beyond;
  GPtrArray *upper;    // The rung that the rounds have moved up to, or NULL.
  GPtrArray *unsolved; // Set aside, as are those that the probe had no effort left for.
  guint unprobed, spare, aimed;
  bool validation_is_new, test_is_new; // False where too few instances were there to hold any out.
  Sampling racing, tuning;
  double final_share; // Of the budget, for the stages after the rounds.
  double run_effort;  // Of the reference heuristic, in training.
  double scale;       // Turns a tally's ratio into flips or microseconds.
  double best_level;  // The mean of the best known levels in training.
} TrainingPlan;

// Reads no clock, so the same probe gives the same plan. Fails if nothing is left to train on.
// `probes` are the probing heuristics.
bool training_plan_make(TrainingPlan *plan, GPtrArray *pool, Settings *settings,
                        const GPtrArray *probes, Random *random, GError **error);
void training_plan_clear(TrainingPlan *plan);
