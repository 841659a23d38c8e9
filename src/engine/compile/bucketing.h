// Whether a choice can go through the buckets of lists/buckets.h: its set is the whole formula or
// its broken part, and its filters and its score are the same for all variables of a bucket.
#pragma once

#include "engine/compile/compiler.h"

typedef struct {
  uint32_t gain;    // The column of the gain to sort by, or 0 if buckets will not do.
  bool by_history;  // It also matters whether a variable was flipped, or is moved.
  bool broken_only; // The set starts from BrokenVars.
} Bucketing;

// `choice` is an AnyBest or a Sample.
Bucketing bucketing_of(const Compiler *compiler, const Expr *choice);
