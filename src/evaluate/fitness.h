// Fitness: what a run costs the heuristic that made it, beside the reference heuristic's runs.
#pragma once

#include "evaluate/pool.h"

typedef enum { MEASURE_FLIPS, MEASURE_SUCCESSES, MEASURE_LEVEL, MEASURE_SCORE } Measure;
typedef enum { OBJECTIVE_FLIPS, OBJECTIVE_TIME } Objective;

// The config keys under `fitness` give their meanings.
typedef struct {
  unsigned measure, objective; // A Measure and an Objective.
  double failure_penalty, cutoff_factor, hardness_power, size_pressure, cost_pressure, slow_limit;
  double run_time, gap_unit;
} FitnessSettings;

// Whether runs are judged by how low they get within their cutoff.
static inline bool fitness_is_anytime(const FitnessSettings *settings) {
  return settings->measure == MEASURE_LEVEL || settings->measure == MEASURE_SCORE;
}

// What is known of one heuristic: sums over its runs. Those are all real or all short. For short
// ones the loss is that of proxy.h, weighted, and `expected` is the sum of the weights.
typedef struct {
  double loss;     // Weighted flips or time, with failures charged extra.
  double expected; // What the reference heuristic is expected to lose in the same runs.
  // By the measure: weighted successes, the levels above the best known, the gaps, or the runs
  // that took the very flips of the run before them.
  double points;
  double solved_flips, effort;
  uint64_t runs, solved;
} Tally;

void tally_add(Tally *sum, const Tally *part);

// The loss relative to the reference heuristic's, or infinity if there were no runs that count.
double tally_ratio(const Tally *tally);

// The gap of a scored run, with its ties broken: by the time to its cost, which counts for less
// than a cost of 1, or else by the hard constraints that it left broken. It is negative below
// `best`.
double fitness_fine_gap(const RunResult *result, uint64_t best, uint64_t cutoff);

// The loss, expected loss and points of one run, whose flips each had the effort `cost`.
Tally fitness_of_run(const FitnessSettings *settings, const Instance *instance,
                     const RunResult *result, uint64_t cutoff, double cost);

// The same for a short run with this loss by its proxy.
Tally fitness_of_short_run(const FitnessSettings *settings, const Instance *instance, double loss,
                           double cost);
