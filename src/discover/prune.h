// The post-processor: drops the parts of a winner that do not earn their place, adds a walk that
// makes it provably PAC if that costs no flips, and says what each remaining part is worth.
#pragma once

#include "discover/discovery.h"
#include "evaluate/comparison.h"

typedef struct {
  char *part; // As in Part.
  Ratio loss; // Without the part over with it, by the run's fitness.
  uint64_t runs;
} PartWorth;

typedef struct {
  Expr *heuristic;
  uint32_t pruned_nodes;
  GArray *parts; // Of PartWorth. Empty if the phase ended early.
} Pruned;

// An empty array of PartWorth that owns their texts.
GArray *prune_worths_new(void);

// Spends about `effort` in the evaluator's current phase. With `pruning.enabled` off it only
// measures.
Pruned prune(Discovery *discovery, const Expr *heuristic, double effort, Random *random);
