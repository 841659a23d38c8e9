// MAX-SAT in discovery: each instance's target and best known level, and a run's level as a loss.
#pragma once

#include "evaluate/evaluator.h"

// A run on the instance ends once at most this many clauses are broken.
uint32_t levels_target(const Settings *settings, const Instance *instance);

// For `measure: level`: positive, and about the levels by which the run missed the best known one.
// Runs on one level rank by how soon they got there.
double levels_loss(const Instance *instance, const RunResult *result, uint64_t cutoff);

// Finds the best known level of the instances that need one, as far as a share of the planned
// effort reaches. Returns the group whose hardness is still to be probed. With `measure: level`,
// that is empty. This settles `probe.level_cutoff`, and the cutoffs that follow from it.
GPtrArray *levels_find(Evaluator *evaluator, Settings *settings, const GPtrArray *pool,
                       const GPtrArray *heuristics, Random *random);

// The best known levels as one line, for a checkpoint, and back. The caller frees the text.
char *levels_to_text(const GPtrArray *pool);
void levels_from_text(GPtrArray *pool, const char *text);
