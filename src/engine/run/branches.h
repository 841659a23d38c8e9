// How often each branch of a heuristic decides a step.
#pragma once

#include "engine/run/search.h"

// The steps in which the value of one choice was the one that reached the root.
typedef struct {
  uint64_t steps;
  uint64_t idle;    // Those of them that flipped nothing.
  uint64_t updates; // Those of them that updated the clause weights.
} Branch;

// Runs the job in the calling thread, with the same results as search_run(). Returns a Branch for
// each choice of the heuristic, each before its alternatives, or NULL if `halt` cut the job short.
GArray *branches_count(Job *job, const atomic_bool *halt);
