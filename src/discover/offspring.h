// The candidates of one round, from their making to their place in the population and the log.
#pragma once

#include "discover/discovery.h"

#define BROOD_LOG_HEADER                                                                           \
  "candidate,round,operator,parent1,parent2,size,score,runs,solved,cached,heuristic\n"
// In the log, this marks a parent that has a name and no number.
#define BROOD_DONOR_PREFIX "library:"

// A member of the population, or else a heuristic from the library.
typedef struct {
  const Expr *expr;
  const Member *member;
  const char *name;
} Parent;

// A brood is a GArray.
GArray *brood_new(void);

// Whether this simplified expression was evaluated before or is in the brood already.
bool brood_knows(const Discovery *discovery, const GArray *brood, const Expr *expr);

// Adds a simplified expression. `origin` is a static string, and the parents may be NULL. The
// returned member is valid until the next call.
Member *brood_add(GArray *brood, const Expr *expr, const char *origin, const Parent *first,
                  const Parent *second);

// Evaluates those that are new, after setting their noise if the settings say so. Then it logs all
// and inserts them. On a stop it leaves the state as it was and returns false.
bool brood_settle(Discovery *discovery, GArray *brood, Random *random);
