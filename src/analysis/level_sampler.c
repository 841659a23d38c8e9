#include "analysis/level_sampler.h"

#include <math.h>
#include <stdlib.h>

// In sweeps, each of as many proposals as there are variables.
enum { TUNING = 600, SETTLING = 400, INTERVAL = 10, LONGEST_WAIT = 20000 };

// A temperature of 0.25. A colder walk would stay in the first basin that it finds.
static const double LOWEST_ODDS = 0.0183;

static bool accepts(LevelSampler *sampler, int32_t gain) {
  const bool uphill = sampler->odds > 1;
  if (uphill ? gain >= 0 : gain <= 0)
    return true;
  const double factor = uphill ? 1 / sampler->odds : sampler->odds;
  const double draw = random_uniform(&sampler->random);
  double chance = factor;
  for (int32_t left = abs(gain); left > 1 && draw < chance; left--)
    chance *= factor;
  return draw < chance;
}

static void walk(LevelSampler *sampler, uint32_t sweeps) {
  Landscape *landscape = sampler->landscape;
  const uint32_t variables = landscape->clauses->variables;
  for (uint32_t sweep = 0; sweep < sweeps && !stop_is_due(sampler->stop); sweep++) {
    for (uint32_t i = 0; i < variables; i++) {
      // One proposal is to stay, or a walk that accepts all would keep its parity.
      const uint32_t variable = random_below(&sampler->random, variables + 1);
      if (variable < variables && accepts(sampler, landscape->gains[variable]))
        landscape_flip(landscape, variable);
    }
  }
}

// The temperature is steered until the walk hovers around the level, and is then left alone.
LevelSampler level_sampler_new(Landscape *landscape, uint32_t level, Random random,
                               const Stop *stop) {
  LevelSampler sampler = {landscape, random, level, stop, .odds = 0.25};
  landscape_move_at_random(landscape, &sampler.random);
  for (uint32_t sweep = 0; sweep < TUNING; sweep++) {
    walk(&sampler, 1);
    const double step = 1 + 4.0 / (20 + sweep);
    if (landscape->level > level)
      sampler.odds = fmax(sampler.odds / step, LOWEST_ODDS);
    else if (landscape->level < level)
      sampler.odds = fmin(sampler.odds * step, 1 / LOWEST_ODDS);
  }
  walk(&sampler, SETTLING);
  return sampler;
}

bool level_sampler_next(LevelSampler *sampler) {
  for (uint32_t waited = 0; waited < LONGEST_WAIT && !stop_is_due(sampler->stop);
       waited += INTERVAL) {
    walk(sampler, INTERVAL);
    if (sampler->landscape->level == sampler->level)
      return true;
  }
  return false;
}
