// Scoring heuristics on the training instances: in whole stages, or in a race.
#pragma once

#include "discover/discovery.h"

// As shown to people. For `successes` it is the paper's score, and higher is better. For `flips`
// it estimates the mean flips (or microseconds) of a run, and for `level` its mean fewest broken
// clauses; these are infinite if a gate was failed. A proxy's score is the product of proxy.h.
double fitness_score(const Discovery *discovery, const Tally *tally);

// Sets the member's merit and shape from its expression and tally.
void fitness_rate(const Discovery *discovery, Member *member);

// Fills the tallies of the members, a GPtrArray of Member, and rates them. False on a stop.
bool fitness_evaluate(Discovery *discovery, const GPtrArray *members, Random *random);

// Whether one of the leaders has had fewer runs than the effort spent so far warrants.
bool fitness_leaders_need_runs(const Discovery *discovery);
// A round that gives those leaders more runs. False on a stop.
bool fitness_confirm_leaders(Discovery *discovery, Random *random);
