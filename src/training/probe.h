// Finding out which instances local search can solve, and how hard each is.
#pragma once

#include "config/settings.h"

// Effort per second on the clock, measured in about `seconds`. 0 if a signal or the deadline came
// first.
double probe_speed(Evaluator *evaluator, const GPtrArray *pool, const GPtrArray *heuristics,
                   double seconds, gint64 deadline);

// Sets the hardness, cost and `tried` of the pool's instances, as far as the probe's share of the
// planned effort reaches. The heuristics run under growing cutoffs until one solves an instance;
// then the best of them measures it. While nothing is solved the probe goes on far beyond its
// share, and `last_deadline` stands in for the evaluator's.
void probe_pool(Evaluator *evaluator, const Settings *settings, GPtrArray *pool,
                const GPtrArray *heuristics, gint64 last_deadline, Random *random);
