// The different models that a count has come across. Threads may share one.
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct ModelSet ModelSet;

// `weights` must outlive it, and holds a natural logarithm for each literal. If it is NULL, every
// model weighs 1. All other weights are such logarithms too.
ModelSet *model_set_new(uint32_t variables, const double *weights);
void model_set_free(ModelSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ModelSet, model_set_free)

// Returns the model's weight.
double model_set_add(ModelSet *set, const uint8_t *values);

// Of all the different ones, whatever the order in which they came. Beyond about a million of them
// it is only a lower bound.
double model_set_weight(ModelSet *set);
