// Tuning the constants of members, in bursts of an evolution strategy. Most bursts are short trials
// of new structures, as inherited or random constants say little of what a structure can do. Ever
// fewer members go on to ever longer bursts, and each length gets the same effort. The outcome of a
// burst is a candidate like any other.
#pragma once

#include "discover/discovery.h"

// Whether a burst is under way, or tuning has had less than its share and has a member to work on.
bool tuning_is_due(const Discovery *discovery);

// One generation, or the race of a finished burst's outcome. False on a stop.
bool tuning_round(Discovery *discovery, Random *random);
