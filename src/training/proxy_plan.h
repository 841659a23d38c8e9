// The part of the plan that proxies need: the length of short runs, their instances, and what is
// usual on each of those.
#pragma once

#include "config/settings.h"

// Sets `tuning.metrics` if the probed instances are 3-SAT and too hard for the budget, and says
// whether it did.
bool proxy_plan_take_over(Settings *settings, const GPtrArray *pool);

// Settles `proxy.length` and `proxy.lag` for a group that is not empty.
void proxy_plan_settle(Settings *settings, const GPtrArray *group);

// The instances for short runs: a sample of `offered`, which were training instances before the
// plan was made, without those that it held out. Those that it left unused get ROLE_PROXY.
// `heuristics` are the probing ones.
GPtrArray *proxy_plan_choose(Settings *settings, const GPtrArray *offered,
                             const GPtrArray *heuristics, Random *random);

// Measures what is usual on those instances, and on the ones of gates on metrics. This is done
// again for a resumed run, and counts for no budget of effort. False on a stop.
bool proxy_plan_measure(Evaluator *evaluator, const Settings *settings, const GPtrArray *pool,
                        const GPtrArray *chosen, const GPtrArray *heuristics, Random *random);
