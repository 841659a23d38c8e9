// CaDiCaL's simplifier. Its C interface cannot list what is left, so this wraps the C++ one.
#pragma once

#include "formula/cnf.h"

#ifdef __cplusplus
extern "C" {
#endif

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

// Simplifies the ordinary clauses, and neither eliminates nor repairs a variable of a parity
// clause. The listener hears of clauses only if the outcome is CADICAL_SIMPLIFIED.
CadicalOutcome cadical_simplify(const Cnf *cnf, const CadicalListener *listener);

#ifdef __cplusplus
}
#endif
