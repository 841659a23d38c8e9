// The heuristics being bred: a GArray of Member, best first.
#pragma once

#include "evaluate/evaluator.h"

typedef struct {
  Expr *expr;
  uint64_t id;     // Its row in the log, from 1.
  uint64_t family; // The id of its first parent's first parent, and so on back to the start.
  uint64_t tuned;  // Generations of tuning that its constants have had.
  uint64_t shape;  // See constants_shape().
  Tally tally;
  double merit; // What it is ranked by: lower is better.
} Member;

// An empty array of members that owns their expressions.
GArray *population_new(void);

static inline Member *population_at(const GArray *population, size_t rank) {
  return &g_array_index(population, Member, rank);
}

// Adds a copy of the member at the end.
void population_append(GArray *population, const Member *member);
void population_sort(GArray *population);

// NULL if there is no such member.
Member *population_find(const GArray *population, uint64_t id);

// A rank from 0 to count - 1, with a chance in proportion to count - rank.
uint32_t population_pick_rank(uint32_t count, Random *random);

// Adds a copy of the member, and keeps the order and the size limit. By rank, it replaces a random
// member, the worse the likelier. Otherwise it competes with the member of its own shape if there
// is one, and else with the worst.
void population_insert(GArray *population, const Member *member, const Settings *settings,
                       Random *random);
