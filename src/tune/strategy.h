// An evolution strategy for very noisy losses: weighted recombination, mirrored points, and a
// step size for each axis (as in separable NES). No single point is trusted. The result is the
// average of the distribution's recent means.
#pragma once

#include "base/random.h"
#include "lang/constants.h"

#include <stddef.h>

typedef struct {
  double at[MAX_CONSTANTS];
} Point;

// A plain value.
typedef struct {
  uint32_t dimensions;
  uint64_t generation;
  double first_step;
  Point mean, step, result;
} Strategy;

// Starts at the origin.
Strategy strategy_new(uint32_t dimensions, double step);

void strategy_sample(const Strategy *strategy, Point *points, size_t count, Random *random);

// Only the order of the losses matters. `rate`, up to 1, is how far the mean moves toward the
// better points; the noisier the losses, the lower it should be.
void strategy_update(Strategy *strategy, const Point *points, const double *losses, size_t count,
                     double rate);
