// CaDiCaL's search, in instalments of counted work. It waits in a thread of its own between them,
// so it searches exactly as it would without a pause. On a weighted formula it lowers the cost.
#pragma once

#include "base/stop.h"
#include "formula/cadical.h"
#include "formula/formula.h"

typedef struct Cdcl Cdcl;

// Does nothing yet.
Cdcl *cdcl_new(Formula *formula, uint64_t seed);
// Returns at once. The thread may take some seconds more to free its memory.
void cdcl_free(Cdcl *cdcl);

// Lets it do so much more work, of which a unit is about a nanosecond. It is left unfinished on a
// stop, or once `needless` is set, and must then not be continued.
CadicalVerdict cdcl_continue(Cdcl *cdcl, double work, const Stop *stop,
                             const atomic_bool *needless);

// The mean length of the clauses that it has learned, or 0 if they are too few to tell.
double cdcl_clause_length(const Cdcl *cdcl);

// Between instalments on a weighted formula: tells it of a feasible assignment.
void cdcl_offer(Cdcl *cdcl, const uint8_t *values, uint64_t cost);

// Writes the best assignment that it knows, and returns its cost, or else COST_INFEASIBLE. It
// raises `*bound` to what it has proved.
uint64_t cdcl_read(Cdcl *cdcl, uint8_t *values, uint64_t *bound);
