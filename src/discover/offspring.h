// The candidates of one round, from their making to their place in the population and the log.
#pragma once

#include "discover/discovery.h"

#define OFFSPRING_LOG_HEADER                                                                       \
  "candidate,round,operator,parent1,parent2,size,score,runs,solved,cached,heuristic\n"
// In the log, this marks a parent that has a name and no number.
#define OFFSPRING_LIBRARY_PREFIX "library:"

// A member of the population, or else a heuristic from the library.
typedef struct {
  const Expr *expr;
  const Individual *individual;
  const char *name;
} Parent;

// The offspring are a GArray.
GArray *offspring_new(void);

// Whether this simplified expression was evaluated before or is among the offspring already.
bool offspring_knows(const Discovery *discovery, const GArray *offspring, const Expr *expr);

// Adds a simplified expression. `origin` is a static string, and the parents may be NULL. The
// returned member is valid until the next call.
Individual *offspring_add(GArray *offspring, const Expr *expr, const char *origin,
                          const Parent *first, const Parent *second);

// Evaluates those that are new, after setting their noise if the settings say so. Then it logs all
// and inserts them. On a stop it leaves the state as it was and returns false. `least_runs` is as
// for scoring_evaluate().
bool offspring_admit(Discovery *discovery, GArray *offspring, uint64_t least_runs, Random *random);
