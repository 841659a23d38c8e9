// Setting the noise of a bred heuristic, which has no named parameters, by the optimality
// invariant. Its noise is the one of constants_noise(), wherever the same value recurs.
#pragma once

#include "evaluate/evaluator.h"

// The simplified heuristic with this value, made a short one, as its noise. The caller owns it.
Expr *noise_replace(const Expr *heuristic, double value);

// Sweeps each heuristic's noise in about `runs` short runs for each value, on a sample of `group`.
// If the ratio has a minimum, it replaces the heuristic in the array, which owns it. False on a
// stop.
bool noise_set(Evaluator *evaluator, GPtrArray *heuristics, const GPtrArray *group, uint64_t runs,
               Random *random);
