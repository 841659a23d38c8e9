#include "solve/founders.h"

enum { MOST_SMALL_VARIABLES = 20000 };

// Chosen on generated formulas of twenty kinds. The first ones differ the most, as a large
// formula has time and memory for only a few.
static const Founder FOUNDERS[] = {
    {"champion-flat", FAMILY_WEIGHTS},
    {"probsat", FAMILY_WALK},
    {"rnovelty+:0.15", FAMILY_GREEDY},
    {"tassat", FAMILY_TRANSFER},
    {"starter-sparse", FAMILY_RESTARTS},
    {"adaptnovelty+", FAMILY_GREEDY},
    {"walksat:0.4", FAMILY_WALK},
    {"saps", FAMILY_WEIGHTS},
    {"starter-lean-noisy", FAMILY_GREEDY},
    {"novelty+:0.3", FAMILY_GREEDY},
    {"sparrow", FAMILY_WEIGHTS},
    {"walksat:0.2", FAMILY_GREEDY},
    {"paws", FAMILY_WEIGHTS},
    {"g2wsat", FAMILY_GREEDY},
    {"starter-lean-pair", FAMILY_GREEDY},
    {"rnovelty+:0.3", FAMILY_GREEDY},
    {"ddfw", FAMILY_TRANSFER},
    {"walksat-tabu:3", FAMILY_GREEDY},
    {"ccanr", FAMILY_WEIGHTS},
    {"starter-sparse:1", FAMILY_RESTARTS},
};

// For weighted formulas, chosen likewise. Here the families are the ways to weigh soft clauses.
static const Founder WEIGHTED_FOUNDERS[] = {
    {"spb", FAMILY_TRANSFER},
    {"below-best:200,1", FAMILY_GREEDY},
    {"nuwls", FAMILY_WEIGHTS},
    {"usw", FAMILY_WALK},
    {"soft-price:10,0.05,1,1,0.001,100000", FAMILY_TRANSFER},
};

// Without hard constraints there is nothing to weigh the soft clauses against.
static const Founder SOFT_FOUNDERS[] = {
    {"nuwls", FAMILY_WEIGHTS},
    {"anneal", FAMILY_WALK},
    {"below-best:200,1", FAMILY_GREEDY},
    {"anneal:0.8,0.2", FAMILY_WALK},
};

// These go before the others where they apply.
static const Founder FOR_MAXSAT = {"adapt-greedy", FAMILY_GREEDY};
static const Founder FOR_LARGE = {"novelty+", FAMILY_GREEDY};

bool founders_is_large(const Formula *formula) {
  return formula->variables > MOST_SMALL_VARIABLES;
}

const Founder *founders_at(const Formula *formula, bool maxsat, uint32_t index) {
  const Cnf cnf = formula_cnf(formula);
  if (formula_is_weighted(formula) && cnf_hard_clauses(&cnf) == 0)
    return index < G_N_ELEMENTS(SOFT_FOUNDERS) ? &SOFT_FOUNDERS[index] : NULL;
  if (formula_is_weighted(formula))
    return index < G_N_ELEMENTS(WEIGHTED_FOUNDERS) ? &WEIGHTED_FOUNDERS[index] : NULL;
  if (maxsat || founders_is_large(formula)) {
    if (index == 0)
      return maxsat ? &FOR_MAXSAT : &FOR_LARGE;
    index--;
  }
  return index < G_N_ELEMENTS(FOUNDERS) ? &FOUNDERS[index] : NULL;
}

Expr *founders_heuristic(const Founder *founder, const Library *library) {
  Expr *heuristic = library_resolve(library, founder->name, NULL);
  if (heuristic != NULL)
    return heuristic;
  // A user's entry has taken the name for something that is no heuristic.
  return library_resolve(library, FOR_LARGE.name, NULL);
}
