// The post-processor: drops branches and terms that cost time without earning it.
#pragma once

#include "discover/discovery.h"

// The heuristic without every part whose removal passed a paired test on the training instances:
// at 95% confidence, the loss rises by less than the tolerance. Spends at most about `effort` in
// the evaluator's current phase. The caller owns the result.
Expr *prune(Discovery *discovery, const Expr *heuristic, double effort, Random *random);
