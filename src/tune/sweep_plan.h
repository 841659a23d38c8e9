// Sizing the runs of a sweep over a parameter.
#pragma once

#include "analysis/sweep.h"

// Short runs on the problems in random order, so that the first few stand for them all. `runs` on
// each, and their `length`, are chosen here if they are 0. The caller fills in the rest of the
// plan.
SweepPlan sweep_plan_new(const GPtrArray *problems, uint64_t runs, uint64_t length, uint64_t seed);
void sweep_plan_clear(SweepPlan *plan);

// Real runs on all `count` problems of the plan, from which it borrows. `runs` may be 0 as above.
SweepPlan sweep_plan_to_verify(const SweepPlan *plan, size_t count, uint64_t runs, uint64_t cutoff);
