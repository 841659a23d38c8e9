// Tuning the constants of good members, in bursts of an evolution strategy. The first bursts go to
// the most promising of different families. After that, long bursts on the leader alternate with
// short ones on the least tuned of the best members. The outcome of a burst is a candidate like any
// other.
#pragma once

#include "discover/discovery.h"

// Whether a burst is under way, or tuning has had less than its share and has a member to work on.
bool tuning_is_due(const Discovery *discovery);

// One generation, or the race of a finished burst's outcome. False on a stop.
bool tuning_round(Discovery *discovery, Random *random);
