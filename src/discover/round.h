// One round of a discovery. It does the first of these that is due:
//
//   fill the first population (breed.h)
//   move up a ladder (climb.h)
//   give the leaders more runs (scoring.h)
//   one generation of tuning (tuning.h)
//   breed a batch of children (breed.h)
//
// A round's random stream depends only on the seed and the round's number. What a round does
// depends on the effort spent but never on the budget, so a longer run continues a shorter one.
// A round changes the state only after its last run of the engine, so a stop loses just that round.
#pragma once

#include "discover/discovery.h"

// False if a signal or the deadline, which may be 0 for none, came first. If the deadline ends the
// first round, the settings record that.
bool round_run(Discovery *discovery, gint64 deadline);
