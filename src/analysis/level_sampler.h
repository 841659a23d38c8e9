// Drawing assignments uniformly from those that break a given number of clauses.
//
// A Metropolis walk gives all points of a level the same probability, at any temperature. So it is
// read at fixed intervals, and a reading is kept if it lies on the level. The first point that a
// descent reaches would not do: it is markedly harder to escape from.
#pragma once

#include "analysis/landscape.h"
#include "base/stop.h"

typedef struct {
  Landscape *landscape;
  Random random;
  uint32_t level;
  const Stop *stop;
  // The factor by which each further broken clause makes a point less likely. It is above 1 for a
  // level that is worse than a random assignment.
  double odds;
  uint32_t closest; // The least distance to the level since the odds were fixed,
  uint64_t stalled; // and the sweeps since it last fell.
} LevelSampler;

// Starts the walk, and burns it in. `stop` may be NULL.
LevelSampler level_sampler_new(Landscape *landscape, uint32_t level, Random random,
                               const Stop *stop);

// Leaves the landscape at the next sample. False if the walk does not come to the level in a long
// while, or on a stop.
bool level_sampler_next(LevelSampler *sampler);
