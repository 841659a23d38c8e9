#include "base/random.h"

#include "base/portable.h"

#include <math.h>

// Lemire's method: the high half of a product, redrawn in the few cases that would add bias.
uint32_t random_below(Random *random, uint32_t bound) {
  for (;;) {
    const uint64_t product = (random_next(random) >> 32) * bound;
    const uint32_t low = (uint32_t)product;
    if (low >= bound || low >= -bound % bound)
      return (uint32_t)(product >> 32);
  }
}

double random_uniform(Random *random) {
  return (double)(random_next(random) >> 11) * 0x1p-53;
}

bool random_chance(Random *random, double probability) {
  return random_uniform(random) < probability;
}

// Marsaglia's polar method.
double random_normal(Random *random) {
  for (;;) {
    const double x = 2 * random_uniform(random) - 1;
    const double y = 2 * random_uniform(random) - 1;
    const double square = x * x + y * y;
    if (square > 0 && square < 1)
      return x * sqrt(-2 * portable_log(square) / square);
  }
}

void random_shuffle(Random *random, uint32_t *items, uint32_t count) {
  for (uint32_t left = count; left > 1; left--) {
    const uint32_t chosen = random_below(random, left);
    const uint32_t item = items[chosen];
    items[chosen] = items[left - 1];
    items[left - 1] = item;
  }
}
