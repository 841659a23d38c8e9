// The heuristics being bred: a GArray of Individual, best first.
#pragma once

#include "evaluate/fitness.h"
#include "lang/expr.h"

typedef struct {
  Expr *expr;
  uint64_t id;     // From 1, in the order of their making.
  uint64_t family; // The id of its first parent's first parent, and so on back to the start.
  uint64_t tuned;  // Generations of tuning that its constants have had.
  uint64_t shape;  // See constants_shape().
  Tally tally;
  double merit; // What it is ranked by: lower is better.
} Individual;

typedef enum { REPLACE_WORST, REPLACE_BY_RANK } Replacement;

typedef struct {
  uint64_t size;
  uint64_t max_size, random_size; // The most nodes in a child, and in a random heuristic.
  unsigned replacement;           // A Replacement.
} PopulationSettings;

// An empty array of individuals that owns their expressions.
GArray *population_new(void);

static inline Individual *population_at(const GArray *population, size_t rank) {
  return &g_array_index(population, Individual, rank);
}

// Adds a copy of the individual at the end.
void population_append(GArray *population, const Individual *individual);
void population_sort(GArray *population);

// NULL if there is no such individual.
Individual *population_find(const GArray *population, uint64_t id);

// A rank from 0 to count - 1, with a chance in proportion to count - rank.
uint32_t population_pick_rank(uint32_t count, Random *random);

// Adds a copy of the individual, and keeps the order and the size limit. By rank, it replaces a
// random one, the worse the likelier, though not the best if `spares_leader`. Otherwise it competes
// with the one of its own shape if there is any, and else with the worst.
void population_insert(GArray *population, const Individual *individual,
                       const PopulationSettings *settings, bool spares_leader, Random *random);
