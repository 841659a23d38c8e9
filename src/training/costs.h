// Weighted instances in discovery: the time of a run, and each instance's best known cost.
#pragma once

#include "config/settings.h"

// The best known costs come from runs this many times as long as those of training, so that few
// candidates get below them. Validation and the test are as long, which shows who stalls.
enum { COSTS_LONG_RUN = 4 };

// Probes as many instances as a share of the planned effort reaches, and leaves the others without
// a hardness. This settles `fitness.run_time`, `fitness.gap_unit` and the stages' cutoffs.
void costs_find(Evaluator *evaluator, Settings *settings, const GPtrArray *pool,
                const GPtrArray *heuristics, Random *random);
