// Finding the best of some heuristics within a fixed effort.
#pragma once

#include "evaluate/evaluator.h"

typedef struct {
  const GPtrArray *group; // The instances, probed and hardest first.
  uint64_t cutoff;
  double effort;
  uint64_t max_runs; // For each heuristic.
} Contest;

// The index of the winner. Heuristics drop out as they prove worse or the effort is used up; the
// first slices have short cutoffs, so that hopeless ones cost little. If the phase ends early this
// is the best so far, which at the outset is the first.
size_t contest_run(Evaluator *evaluator, const Contest *contest, const GPtrArray *heuristics,
                   Random *random);
