// A job in the calling thread, under a limit on that thread's CPU time.
#pragma once

#include "base/stop.h"
#include "engine/run/job.h"

// The runs are those of search_run(), up to where `seconds` or the stop ends them. A limit of 0 is
// none. FLIPSMITH_SIMD must be valid.
void timed_run(Job *job, double seconds, const Stop *stop);
