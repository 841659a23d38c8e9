// The clock's correction of the cost model, for the races at the end of a timed run.
//
// Breeding favours whatever the model prices too low, so its errors are largest on the finalists.
// The readings are kept in `budget.prices`, where a repeat of the run finds them without a clock.
#pragma once

#include "discover/discovery.h"
#include "evaluate/race.h"

// For each heuristic of the field, a factor on its modelled time, from a timing on the race's
// instances. That takes a part of the race's effort, which is lowered by it. NULL where time is not
// the objective, the run has no clock, or the effort is too small to time. The caller frees it.
double *pricing_measure(Discovery *discovery, Race *race, const GPtrArray *field,
                        const Random *random);
