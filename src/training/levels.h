// MAX-SAT in discovery: each instance's best known level.
#pragma once

#include "config/settings.h"

// Finds the best known level of the instances that need one, as far as a share of the planned
// effort reaches. Returns the group whose hardness is still to be probed. With `measure: level`,
// that is empty. This settles `probe.level_cutoff`, and the cutoffs that follow from it.
GPtrArray *levels_find(Evaluator *evaluator, Settings *settings, const GPtrArray *pool,
                       const GPtrArray *heuristics, Random *random);

// The best known levels as one line, for a checkpoint, and back. The caller frees the text.
char *levels_to_text(const GPtrArray *pool);
void levels_from_text(GPtrArray *pool, const char *text);
