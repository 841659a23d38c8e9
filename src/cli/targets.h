// The levels of `replay --target`: numbers, or the best known level of each instance.
#pragma once

#include "engine/run/search.h"

typedef struct {
  char name[16];   // "3", "best" or "best+2".
  bool above_best; // Whether `level` counts from the best known level.
  uint32_t level;
  uint32_t *levels; // If `above_best`: one for each problem, once targets_find_best() has run.
} Target;

// An array of Target from a list such as "5,3,0" or "best,best+1".
GArray *targets_parse(const char *text, GError **error);

// Fills in the `levels`, if any are needed. The best known level is the lowest that the first few
// runs of any of the jobs reach. The jobs differ only in their heuristic. False on a stop.
bool targets_find_best(GArray *targets, Search *search, const Job *jobs, size_t job_count,
                       const Stop *stop);
