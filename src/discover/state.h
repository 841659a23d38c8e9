// All that changes from round to round, which is what a checkpoint holds.
#pragma once

#include "gp/population.h"
#include "tune/strategy.h"

// The tuning of one member's constants, which takes a round for each generation.
typedef struct {
  Individual parent; // Its `expr` is NULL between bursts, and its `tuned` includes this one.
  Strategy strategy;
  uint64_t generations, runs;
} Burst;

// Where the rounds have climbed to on a ladder: see climb.h. All 0 before that.
typedef struct {
  double run_effort; // As for rung_within().
  double scale;      // In place of the plan's.
} Rung;

typedef struct {
  uint64_t rounds, candidates, bursts;
  double breeding_effort, tuning_effort;
  GArray *population;
  Individual best;   // The best ever scored. Its `expr` is NULL before the first round.
  GHashTable *cache; // From the hash of each expression evaluated to its CacheEntry.
  Burst burst;
  Rung rung;
} State;

typedef struct {
  uint64_t hash;
  Tally tally;
} CacheEntry;

void state_init(State *state);
void state_clear(State *state);

static inline double state_effort(const State *state) {
  return state->breeding_effort + state->tuning_effort;
}

void state_remember(State *state, uint64_t hash, const Tally *tally);
// NULL if this expression has not been evaluated.
const Tally *state_recall(const State *state, const Expr *expr);

void state_set_best(State *state, const Individual *individual);
