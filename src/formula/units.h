// The cheap proofs of unsatisfiability that a local search solver can offer.
#pragma once

#include "formula/formula.h"

// And other hard constraints that are too short to hold.
uint32_t units_count_empty_clauses(const Formula *formula);

// Whether unit propagation alone ends in a conflict. Takes linear time.
bool units_conflict(const Formula *formula);
