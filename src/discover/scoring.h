// Scoring heuristics on the training instances: in whole stages, or in a race.
#pragma once

#include "discover/discovery.h"

// As shown to people. For `successes` it is the paper's score, and higher is better. For `flips`
// it estimates the mean flips (or microseconds) of a run, and for `level` its mean fewest broken
// clauses; these are infinite if a gate was failed. A proxy's score is the product of proxy.h.
double scoring_score(const Discovery *discovery, const Tally *tally);

// Sets the individual's merit, shape and niche from its expression and tally.
void scoring_rate(const Discovery *discovery, Individual *individual);

// The length of its runs over the reference's, within bounds. Cutoffs go with that, so the better
// the leader, the sooner a hopeless run ends. It is 1 where the score is no such length.
double scoring_pace(const Discovery *discovery, const Individual *individual);

// Fills the tallies of a GPtrArray of Individual, and rates them. In a race each gets at least
// `least_runs`. False on a stop.
bool scoring_evaluate(Discovery *discovery, const GPtrArray *individuals, uint64_t least_runs,
                      Random *random);

// For the `least_runs` of so many heuristics that are to found a population. There one that is
// unlucky in its first runs has no relatives to make up for it.
uint64_t scoring_founding_runs(const Discovery *discovery, guint count);

// Whether one of the leaders has had fewer runs than the effort spent so far warrants.
bool scoring_leaders_need_runs(const Discovery *discovery);
// A round that gives those leaders more runs. False on a stop.
bool scoring_confirm_leaders(Discovery *discovery, Random *random);
