// The heuristics being bred: a GArray of Individual, best first.
#pragma once

#include "evaluate/fitness.h"
#include "lang/expr.h"

// As `tuned`: its constants are those of a tuned parent, and still suit it.
enum { TUNED_BY_PARENT = 1 };

typedef struct {
  Expr *expr;
  uint64_t id;    // From 1, in the order of their making.
  uint64_t tuned; // The tuning that its constants have had, in generations of a first burst.
  uint64_t shape; // See constants_shape().
  uint32_t niche; // See niche_of().
  Tally tally;
  double merit; // What it is ranked by: lower is better.
} Individual;

typedef enum { REPLACE_WORST, REPLACE_BY_RANK } Replacement;

typedef struct {
  uint64_t size;
  uint64_t niche_size;            // The most members of a niche at each stage of tuning, or 0.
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

// Whether no better member has its niche.
bool population_leads_niche(const GArray *population, size_t rank);

// A rank from 0 to count - 1, with a chance in proportion to count - rank.
uint32_t population_pick_rank(uint32_t count, Random *random);

// The leader of one of the `count` best niches, the better the likelier.
const Individual *population_pick_niche(const GArray *population, uint64_t count, Random *random);

// Adds a copy of the individual, and keeps the order and the size limit. By rank, it replaces a
// random one, the worse the likelier, though not the best if `spares_leader`. Otherwise it competes
// with the one of its own shape if there is any. Then the worst of an overfull niche leave, and if
// that is not enough, the worst that is not the best of its kind.
void population_insert(GArray *population, const Individual *individual,
                       const PopulationSettings *settings, bool spares_leader, Random *random);
