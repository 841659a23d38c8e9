// Besides its one long run, a contender makes batches of independent tries from scratch. They cut
// off the long tail of an unlucky run, and they can be spread over any lanes, threads and ranks.
#pragma once

#include "solve/contender.h"

// Credits the contender with so much work, divided between its run and its tries. The longer the
// whole search has taken, which is `spent`, the more goes to the tries.
void restarts_allot(Contender *contender, double work, double spent);

// Makes a batch if the credit is enough, and enters it in the answer. Returns its work.
double restarts_run(Search *search, Contender *contender, const SolveSettings *settings,
                    const Stop *stop, Answer *answer);
