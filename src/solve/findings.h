// Entering what the searches have found in the answer, in terms of the input.
#pragma once

#include "solve/turns.h"

// Returns whether preprocessing has settled the formula. A model is then one of its own input.
bool findings_take_preprocessed(Answer *answer, const Preprocessed *preprocessed);

// Local search has got down to `level`, at `values` if the arena keeps the best or if that is the
// target.
void findings_take_level(Answer *answer, const SolveSettings *settings, const Contender *contender,
                         uint32_t level, const uint8_t *values);

// `given` is the portfolio's first arena.
void findings_take_turn(Answer *answer, const SolveSettings *settings, const Arena *given,
                        const Turn *turn);

// Once the search is over, fills in what no finding has. `leader` is the first of the contenders.
void findings_conclude(Answer *answer, const Contender *leader);

static inline bool findings_settle(const Answer *answer) {
  return answer->found || answer->refutation != NULL;
}
