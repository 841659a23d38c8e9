// Small random formulas with every kind of constraint, and their optimum by brute force.
#pragma once

#include "formula/builder.h"

typedef struct {
  uint32_t variables, clauses, longest_clause, cardinalities, parities, soft_clauses;
  uint64_t heaviest; // Weights are from 0 to this.
  bool repeats;      // A cardinality constraint may hold a variable twice.
} Mix;

// It is weighted if it has soft clauses. Some of those are empty.
Formula *support_mix(const Mix *mix, Random *random);

// The lowest cost, as cnf_cost() counts it.
uint64_t support_optimum(const Formula *formula);
