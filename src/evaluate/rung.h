// A ladder is a group of instances of mixed hardness, and a rung a stretch of similar ones on it.
#pragma once

#include "evaluate/pool.h"

// Runs on instances of different sizes cannot share a processor's lanes, and a run alone takes over
// twice the time. So a sample of a rung makes this many runs on each of fewer instances.
enum { RUNG_REPEATS = 4 };

// The highest rung of a probed group on which a run of the reference takes at most `run_effort` on
// average, or else the lowest. It is hardest first, and has at least a quarter of the group and, if
// there are as many, three instances. If all are of one size, it has all below its top. The caller
// frees the array.
GPtrArray *rung_within(const GPtrArray *group, double run_effort);
