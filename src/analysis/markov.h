// Watanabe's three views of a local search on planted regular formulas with clauses of three
// literals: its execution, a Markov process on a census of the variables, and the mean-field
// recurrence of that process. markov_chain.h describes the process.
#pragma once

#include "base/random.h"
#include "engine/run/search.h"

enum { MARKOV_MAX_DEGREE = 12 };

typedef struct {
  bool parity; // The clauses are parity clauses.
  uint32_t variables, degree;

  // A variable is flipped in proportion to the weight of its penalty, its broken clauses.
  double weights[MARKOV_MAX_DEGREE + 1];
  bool greedy;    // In place of the weights, the highest penalty always wins.
  bool flip_once; // Only a variable with a penalty that was never flipped may be chosen.
} MarkovModel;

// The mean, over some runs, of what a model follows: the Hamming distance to the solution for
// parity clauses, else the variables of penalty 0. A run that has ended keeps its last value.
typedef struct {
  uint32_t steps;
  double *sums; // For the start, and after each step.
  uint32_t runs, solved;
  double broken; // Clauses at the end, summed over the runs.
} MarkovCurve;

static inline MarkovCurve markov_curve_new(uint32_t steps) {
  return (MarkovCurve){.steps = steps, .sums = g_new0(double, (size_t)steps + 1)};
}
static inline void markov_curve_clear(MarkovCurve *curve) {
  g_clear_pointer(&curve->sums, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MarkovCurve, markov_curve_clear)

static inline double markov_curve_mean(const MarkovCurve *curve, uint32_t step) {
  return curve->sums[step] / curve->runs;
}

// The slides' limit for closest-solution search: twice the starting distance.
static inline uint32_t markov_step_limit(uint32_t variables, double distance) {
  return (uint32_t)(2 * distance * variables + 0.5);
}

// Adds one run on each formula to `curve`. They have a start and a solution, and either only parity
// clauses or none. Returns false if `stop`, which may be NULL, cut the runs short.
bool markov_execute(Search *search, const Expr *heuristic, const GPtrArray *formulas, uint64_t seed,
                    const Stop *stop, MarkovCurve *curve);

typedef struct MarkovChain MarkovChain;

MarkovChain *markov_chain_new(const MarkovModel *model);
void markov_chain_free(MarkovChain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MarkovChain, markov_chain_free)

// Adds one run of the process to `curve`. Of `formula`, an instance of the model with a start and
// a solution, it takes only the census at the start.
void markov_simulate(const MarkovChain *chain, const Formula *formula, Random *random,
                     MarkovCurve *curve);

// Adds the recurrence to `curve` as one run, from a start with the share `distance` wrong.
void markov_recur(const MarkovChain *chain, double distance, MarkovCurve *curve);

// The distance, up to 1/2, beyond which the recurrence no longer reaches a solution within `steps`,
// or within markov_step_limit() if that is 0.
double markov_threshold(const MarkovChain *chain, uint32_t steps);
