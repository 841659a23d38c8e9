// The one description from which both the simulation and the recurrence follow.
//
// Each place of a variable in a clause has a bit. In an ordinary clause it says that the literal is
// true, and the clause is broken if no bit is set. In a parity clause it says that the variable is
// wrong, and the clause is broken if an odd number is set. A place has one of six types: its own
// bit, and how many of the clause's other two are set. A variable's state is how many places of
// each type it has, and the census is how many variables are in each state. One step:
//
//   1. Choose a variable by the weight of its state, and invert the own bit of all its places.
//   2. In each of its clauses, the other two places see that bit change. Their types are known, but
//      their variables are not: each is taken at random among all places of its type.
//
// Step 2 is the only approximation. It forgets who is whose neighbour.
#pragma once

#include "analysis/markov.h"

enum { PLACE_TYPES = 6 };

static inline uint32_t place_type(uint32_t own, uint32_t others) {
  return 3 * own + others;
}

// Where the last index is 0 or 1, it is the flipped variable's bit before the flip.
typedef struct {
  uint8_t places[PLACE_TYPES];
  bool spent; // It was flipped, and may be flipped only once.
  uint32_t penalty;
  bool followed; // Such variables are what the curve counts.
  bool eligible; // It may be chosen, by the weight of its penalty.

  uint32_t after_flip;                      // The state that its own flip leads to,
  uint8_t neighbours[PLACE_TYPES][2];       // and the places that see it.
  uint32_t after_neighbour[PLACE_TYPES][2]; // The state after one of its places saw a flip.
} MarkovState;

struct MarkovChain {
  MarkovModel model;
  double weights[MARKOV_MAX_DEGREE + 1]; // All above 0, also for a greedy model.
  MarkovState *states;
  uint32_t count;
  GHashTable *by_key; // The same states, by their places and `spent`.
};

// The state of a variable that was never flipped.
uint32_t markov_chain_find(const MarkovChain *chain, const uint8_t places[PLACE_TYPES]);

// The chance of a state at the start, where each variable is wrong with probability `distance`.
double markov_chain_start_chance(const MarkovChain *chain, const MarkovState *state,
                                 double distance);
