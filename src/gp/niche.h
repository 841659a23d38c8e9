// Niches: heuristics that search in much the same way, at much the same cost of a flip. They
// compete among themselves, so that no lineage fills the population.
#pragma once

#include "lang/expr.h"

// The same number for heuristics that agree in the widest set that they choose from (one broken
// clause, several, or the whole formula), in their clause weights (none, counted, scaled,
// transferred or mixed), and in whether they have a Novelty schema.
uint32_t niche_of(const Expr *heuristic);
