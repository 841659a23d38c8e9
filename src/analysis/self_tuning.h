// A search that sets its own noise as it goes, by the optimality invariant.
#pragma once

#include "engine/run/search.h"
#include "lang/parameter.h"

// After `flips` flips, the search settles on a new value.
typedef void (*SelfTuned)(void *data, uint64_t flips, double value);

// As search_run() for a job of one run with `values`, with the parameter's heuristic for its own.
// The run is made of stretches, each with one value. A stretch takes over only the assignment that
// the last one left in `values`: ages and clause weights start afresh. `tuned` may be NULL.
void self_tuning_run(Search *search, Job *job, const OpenParameter *parameter, SelfTuned tuned,
                     void *data, const Stop *stop);
