// The MaxSAT Evaluation's measure of an anytime run.
#pragma once

#include "formula/cnf.h"

// 1 at the best known cost, less above it, and 0 without a feasible assignment.
static inline double score_of_cost(uint64_t cost, uint64_t best) {
  return cost == COST_INFEASIBLE ? 0 : ((double)best + 1) / ((double)cost + 1);
}
