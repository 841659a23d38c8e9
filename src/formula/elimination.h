// Probing, equivalent literals and variable elimination, by CaDiCaL, and the way back.
#pragma once

#include "base/stop.h"
#include "formula/cadical.h"
#include "formula/formula.h"
#include "formula/numbers.h"

// Start it from `{0}`.
typedef struct {
  Formula *formula; // What is left, over the same variables. It may have unit clauses.
  Builder repairs;  // By turns a clause that was removed, and the literals that repair it.
} Elimination;

// The fields are set only if the outcome is CADICAL_SIMPLIFIED. `stop` may be NULL. After a
// stop, a thread may take some seconds more to free its memory; nothing has to wait for it.
CadicalOutcome elimination_run(Elimination *elimination, Formula *formula, const Stop *stop);
void elimination_clear(Elimination *elimination);

// Turns a model of what is left into one of the input, in one pass that writes only `values`.
void elimination_restore(const Elimination *elimination, uint8_t *values);
