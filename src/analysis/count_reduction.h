// Splits a count into a factor that is known exactly and a formula that is left to estimate.
// Unit propagation fixes some variables, and those that are then in no clause are free.
#pragma once

#include "formula/formula.h"

// The factor and the weights are natural logarithms.
typedef struct {
  Formula *rest;   // NULL if the factor is the whole count.
  double factor;   // -INFINITY if the count is 0.
  double *weights; // For each literal of `rest`.
} CountReduction;

// Answers the question of count_question.h, for a formula without parity clauses. Fails also on a
// projection that hides a variable of the rest, since each of its models would count by itself.
CountReduction *count_reduction_new(const Formula *formula, GError **error);
void count_reduction_free(CountReduction *reduction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CountReduction, count_reduction_free)
