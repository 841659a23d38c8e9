// Moving the rounds up a ladder. The first rung is cheap enough to try many structures, but what
// wins there often fails on larger formulas. So the population moves once, to the highest rung that
// its leader can afford, and is judged anew.
#pragma once

#include "discover/discovery.h"

bool climb_is_due(const Discovery *discovery);

// The round that does so. False on a stop.
bool climb_round(Discovery *discovery, Random *random);

// Points the plan at the rung that the state names, if it names one.
void climb_follow_state(Discovery *discovery);
