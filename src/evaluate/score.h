// The MaxSAT Evaluation's measure of an anytime run.
#pragma once

#include "formula/cnf.h"

// Runs that are scored end after a time, which is counted work and not read from a clock. Their
// cutoffs are in microseconds.
#define SCORE_TICK 1e-6
enum { SCORE_WORK_PER_TICK = 1000 };

// Scores lie so close to 1 that results are stated as gaps: what is lost of the score, in
// millionths.
#define SCORE_WHOLE_GAP 1e6

// The loss of a scored run varies by about this share of its mean, so such runs can be fewer.
#define SCORE_SPREAD 0.4
enum { SCORE_FEWEST_RUNS = 2 };

// 1 at the best known cost, less above it, and 0 without a feasible assignment.
static inline double score_of_cost(uint64_t cost, uint64_t best) {
  return cost == COST_INFEASIBLE   ? 0
         : best == COST_INFEASIBLE ? 1
                                   : ((double)best + 1) / ((double)cost + 1);
}

static inline double score_gap(uint64_t cost, uint64_t best) {
  return SCORE_WHOLE_GAP * (1 - score_of_cost(cost, best));
}
