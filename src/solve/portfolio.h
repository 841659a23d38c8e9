// The search of `solve`: a race of heuristics on the formula, with their offspring and CDCL beside
// it.
//
// It goes in rounds that grow with the work done so far. Each part of the search earns credit by
// its share of the round, and takes a turn once that buys one. Work is counted, never timed, so a
// seed fixes the whole course of the search.
#pragma once

#include "solve/question.h"

// With a heuristic in the settings, that alone searches, in more and more runs. The answer must
// come with blank `values`, UINT32_MAX as `lowest` and COST_INFEASIBLE, or with a feasible start.
void portfolio_run(Search *search, const Preprocessed *preprocessed, const SolveSettings *settings,
                   const Stop *stop, Answer *answer);
