// Learning from instances that probing does not solve. Each gets a target: the fewest broken
// clauses that any probing heuristic reaches in a short run. From then on it is an instance like
// any other, on which a heuristic is judged by its time to that level.
#pragma once

#include "config/settings.h"

// Gives a target and a first hardness to those of the group that were tried in vain, as far as a
// share of the planned effort reaches, and returns the highest cutoff that this took, or 0. An
// instance on whose lowest level the heuristics all settle at once can teach nothing, and gets
// none.
uint64_t unsolved_aim(Evaluator *evaluator, const Settings *settings, const GPtrArray *group,
                      const GPtrArray *heuristics, Random *random);

// The same targets again, from the best levels of a checkpoint.
void unsolved_restore(GPtrArray *pool);
