// One formula to its answer.
#pragma once

#include "solve/question.h"

// The library name of the one heuristic for a user who names none, or NULL if a portfolio should
// search.
const char *solve_default_heuristic(const Formula *formula, const SolveSettings *settings);

// Fails only if the assignment does not bear checking against the input. `stop` may be NULL.
bool solve_formula(Search *search, const Preprocessed *preprocessed, const SolveSettings *settings,
                   const Stop *stop, Answer *answer, GError **error);
