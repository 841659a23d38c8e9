// Solving one formula with all lanes and threads.
#pragma once

#include "engine/run/search.h"

// As search_run() for a job of one run with `values`. But on a formula that is small enough for
// the bitset layout, the run is cut short and followed by rounds of independent tries, each round
// with twice as many tries of twice the length. The first try in their order that reaches the
// target gives the assignment, whatever the threads. The cutoff and the result's flips count all
// tries up to that one.
void tries_run(Search *search, Job *job, const Stop *stop);
