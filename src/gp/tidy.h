// Keeping bred heuristics readable. Unlike simplify(), this changes what one does a little, so it
// is only for those that have not been evaluated yet.
#pragma once

#include "lang/expr.h"

// Merges like terms, drops a key's common factor, puts one walk in place of the branches that are
// taken very seldom, and simplifies. The caller owns the result.
Expr *tidy(const Expr *heuristic);
