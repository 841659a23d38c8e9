#include "analysis/level_sampler.h"

#include <math.h>
#include <stdlib.h>

// In sweeps, each of as many proposals as there are variables.
enum { TUNING = 600, SETTLING = 400, INTERVAL = 10, LONGEST_WAIT = 20000, SHORTEST_WAIT = 200 };

// LONGEST_WAIT and LOWEST_ODDS suit formulas up to this many variables.
static const double SMALL_FORMULA = 100;

// A temperature of 0.25. A colder walk would stay in the first basin that it finds.
static const double LOWEST_ODDS = 0.0183;

// The factor by which they shrink for a larger one.
static double shrinkage(const Landscape *landscape) {
  return SMALL_FORMULA / fmax(landscape->clauses->variables, SMALL_FORMULA);
}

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

static void sweep(LevelSampler *sampler) {
  Landscape *landscape = sampler->landscape;
  const uint32_t variables = landscape->clauses->variables;
  for (uint32_t i = 0; i < variables; i++) {
    // One proposal is to stay, or a walk that accepts all would keep its parity.
    const uint32_t variable = random_below(&sampler->random, variables + 1);
    if (variable < variables && accepts(sampler, landscape->gains[variable]))
      landscape_flip(landscape, variable);
  }
}

// Walks on, and notes after each sweep whether it has come closer to the level than ever.
static void approach(LevelSampler *sampler, uint32_t sweeps) {
  for (uint32_t done = 0; done < sweeps && !stop_is_due(sampler->stop); done++) {
    sweep(sampler);
    const uint32_t now = sampler->landscape->level;
    const uint32_t distance = MAX(now, sampler->level) - MIN(now, sampler->level);
    sampler->stalled = distance < sampler->closest ? 0 : sampler->stalled + 1;
    sampler->closest = MIN(sampler->closest, distance);
  }
}

// The temperature is steered until the walk hovers around the level, and is then left alone. At
// fixed odds the level grows with the formula, so a large one needs lower odds for the same level.
LevelSampler level_sampler_new(Landscape *landscape, uint32_t level, Random random,
                               const Stop *stop) {
  LevelSampler sampler = {landscape, random, level, stop, .odds = 0.25, .closest = UINT32_MAX};
  const double lowest_odds = LOWEST_ODDS * shrinkage(landscape);
  landscape_move_at_random(landscape, &sampler.random);
  for (uint32_t done = 0; done < TUNING && !stop_is_due(stop); done++) {
    sweep(&sampler);
    const double step = 1 + 4.0 / (20 + done);
    if (landscape->level > level)
      sampler.odds = fmax(sampler.odds / step, lowest_odds);
    else if (landscape->level < level)
      sampler.odds = fmin(sampler.odds * step, 1 / LOWEST_ODDS);
  }
  approach(&sampler, SETTLING);
  return sampler;
}

// A walk on the level spreads by about its square root. One that has never been that near, and gets
// no nearer, is not worth the whole wait where sweeps are long.
static bool is_out_of_reach(const LevelSampler *sampler) {
  const double wait = fmax(LONGEST_WAIT * shrinkage(sampler->landscape), SHORTEST_WAIT);
  return 2.0 * sampler->closest > sqrt(sampler->level) &&
         (double)sampler->stalled > SETTLING + wait;
}

bool level_sampler_next(LevelSampler *sampler) {
  for (uint32_t waited = 0; waited < LONGEST_WAIT; waited += INTERVAL) {
    if (stop_is_due(sampler->stop) || is_out_of_reach(sampler))
      return false;
    approach(sampler, INTERVAL);
    if (sampler->landscape->level == sampler->level)
      return true;
  }
  return false;
}
