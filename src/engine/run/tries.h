// Independent tries on one formula, with all lanes, threads and ranks.
#pragma once

#include "engine/run/search.h"

// The fewest tries that keep two threads and their lanes busy, and the time of a flip among them
// over that in a single run.
typedef struct {
  uint32_t fewest;
  double relative_cost;
} TriesPlan;

TriesPlan tries_plan(const Expr *heuristic, const Problem *problem);

// As search_run() for a job of one run with `values`, but with so many runs, each up to the cutoff.
// They count as if made one after another, up to the first that reaches the target, whatever the
// threads. The result sums their flips, and `values` come from the first that got lowest.
void tries_run(Search *search, const Job *job, uint32_t tries, const Stop *stop);
