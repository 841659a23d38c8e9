// Entering what the searches have found in the answer, in terms of the input.
#pragma once

#include "solve/turns.h"

// Returns whether preprocessing has settled the formula. `outer`, unless NULL, made its
// input from that of the answer.
bool findings_take_preprocessed(Answer *answer, const Preprocessed *preprocessed,
                                const Preprocessed *outer);

// Local search has got down to so many broken hard constraints, and to this cost: at `values`, if
// the arena keeps the best or if that is the target.
void findings_take_cost(Answer *answer, const SolveSettings *settings, const Contender *contender,
                        uint32_t lowest, uint64_t cost, const uint8_t *values);

// Tells the settings of a cost, if that is below the answer's.
void findings_report(const Answer *answer, const SolveSettings *settings, uint64_t cost);

// `given` is the portfolio's first arena.
void findings_take_turn(Answer *answer, const SolveSettings *settings, const Arena *given,
                        const Turn *turn);

// Once the search is over, fills in what no finding has. `leader` is the first of the contenders.
void findings_conclude(Answer *answer, const Contender *leader);

static inline bool findings_settle(const Answer *answer) {
  return answer->found || answer->refutation != NULL;
}
