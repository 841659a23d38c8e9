// Finding terms by tuning. A score is given many terms at once, each with the coefficient 0, and
// keeps those that tuning moves far. So every run tells of every term, where a race of children
// would spend each run on one.
#pragma once

#include "discover/discovery.h"
#include "tune/strategy.h"

// The heuristic with such terms, as far as the grammar, its size and the price of its flips allow.
// The caller owns it.
Expr *widening_widen(const Discovery *discovery, const Expr *heuristic, Random *random);

// The tidied result of tuning any heuristic, without the terms that began at 0 and stayed near it.
// The caller owns it.
Expr *widening_outcome(const Expr *heuristic, const Strategy *strategy);
