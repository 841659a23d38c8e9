// CaDiCaL's simplifier and its search. Its C interface can neither list what is left nor count
// conflicts, so this wraps the C++ one.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

#include "formula/cnf.h"

// Literals are as in DIMACS.
typedef struct {
  bool (*should_stop)(void *data);
  void (*keep)(void *data, const int *clause, size_t length);
  // The clauses that were removed, the last one first. To repair a model of those that were kept,
  // go through them in this order, and wherever one is broken make its witness's literals true.
  void (*remove)(void *data, const int *clause, size_t length, const int *witness, size_t count);
  void *data;
} CadicalListener;

typedef enum { CADICAL_SIMPLIFIED, CADICAL_REFUTED, CADICAL_STOPPED } CadicalOutcome;

// Simplifies the ordinary clauses, and neither eliminates nor repairs a variable of any other
// constraint. The listener hears of clauses only if the outcome is CADICAL_SIMPLIFIED.
CadicalOutcome cadical_simplify(const Cnf *cnf, const CadicalListener *listener);

// What a search has done so far. It does not depend on the clock.
typedef struct {
  uint64_t loaded; // Literals of the formula.
  uint64_t polls;  // About one for each decision, and for each step of simplification.
  uint64_t conflicts;
  uint64_t learned; // Literals.
} CadicalEffort;

// Called all the time, and may block. Returns whether to go on.
typedef bool (*CadicalPace)(void *data, const CadicalEffort *effort);

typedef enum { CADICAL_UNKNOWN, CADICAL_SATISFIABLE, CADICAL_UNSATISFIABLE } CadicalVerdict;

// Here and below, the formula has no cardinality constraint. A model is written to `values`.
CadicalVerdict cadical_search(const Cnf *cnf, uint64_t seed, CadicalPace pace, void *data,
                              uint8_t *values);

// How a search for a low cost deals with others. Assignments are of the first `variables`, which
// include all those of the soft clauses.
typedef struct {
  uint32_t variables;
  CadicalPace pace;
  // It has a feasible assignment of this cost, and has proved that none is below `bound`. If the
  // others know a better one, this replaces both.
  void (*trade)(void *data, uint8_t *values, uint64_t *cost, uint64_t bound);
  void *data;
} CadicalExchange;

// Lowers the cost of a weighted formula. CADICAL_SATISFIABLE means that it has met the bound.
CadicalVerdict cadical_minimize(const Cnf *cnf, uint64_t seed, const CadicalExchange *exchange);

#ifdef __cplusplus
}
#endif
