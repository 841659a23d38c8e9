// What a Markov model is held against: runs of a heuristic on the engine.
#pragma once

#include "analysis/markov.h"
#include "engine/run/search.h"

// Adds one run on each formula to `curve`. They have a start and a solution, and either only parity
// clauses or none. Returns false if `stop`, which may be NULL, cut the runs short.
bool markov_execute(Search *search, const Expr *heuristic, const GPtrArray *formulas, uint64_t seed,
                    const Stop *stop, MarkovCurve *curve);
