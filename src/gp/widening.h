// Finding terms by tuning. A score is given many terms at once, each with the coefficient 0, and
// keeps those that tuning moves far. So every run tells of every term, where a race of children
// would spend each run on one.
#pragma once

#include "evaluate/evaluator.h"
#include "lang/grammar.h"

typedef struct {
  const Grammar *grammar;
  uint64_t max_size;
  const Instance *instance; // On which flips are priced.
  double most_price;        // Of a flip, over its price without the terms.
} WideningLimits;

// The heuristic with such terms, as far as the limits allow. The caller owns it.
Expr *widening_widen(const Expr *heuristic, const WideningLimits *limits, Random *random);

// The tidied result of tuning any heuristic, without the terms that began at 0 and stayed near it.
// `moves` is as for constants_move(). The caller owns the result.
Expr *widening_outcome(const Expr *heuristic, const double *moves);
