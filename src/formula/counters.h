// Cardinality constraints as ordinary clauses, for solvers that know no others: Sinz's sequential
// counter, cut down as by Knuth to k (n - k) new variables for k of n literals.
#pragma once

#include "formula/formula.h"

// How many literals the formula would have, at most.
uint64_t counters_count_literals(const Formula *formula);

// Those must be within the limits. The new variables come after the formula's own, and each of its
// models extends to them.
Formula *counters_encode(Formula *formula);
