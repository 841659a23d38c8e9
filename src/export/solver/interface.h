// What a program that embeds the solver sees.
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  FLIPSMITH_UNKNOWN = 0,        // It gave up, or reached the target without a model.
  FLIPSMITH_SATISFIABLE = 10,   // The assignment was checked against every clause.
  FLIPSMITH_UNSATISFIABLE = 20, // There is an empty clause, or unit clauses conflict.
  FLIPSMITH_OPTIMUM_FOUND = 30, // From flipsmith_minimize(): no assignment can cost less.
  FLIPSMITH_BAD_INPUT = -1,     // A literal out of range, no final 0, or too large a formula.
  FLIPSMITH_NO_MEMORY = -2,
  FLIPSMITH_INTERNAL_ERROR = -3, // The check of the assignment failed.
};

// Set the fields that you need, and leave the others 0.
typedef struct {
  uint64_t seed;           // The same seed and formula give the same run on every machine.
  uint64_t cutoff;         // Give up after this many flips; 0 for never.
  uint32_t target;         // Stop once at most this many clauses are broken.
  int (*stop)(void *data); // Asked every few flips. Give up if it returns nonzero.
  void *data;
  size_t parity_clauses;      // So many of the last clauses need an odd number of true literals.
  const unsigned char *start; // The first assignment, laid out as `values`; NULL for a random one.
  int no_preprocessing;       // Nonzero to search the formula as given, unit clauses and all.
} FlipsmithOptions;

typedef struct {
  uint64_t flips;
  uint32_t broken;        // Clauses, but for soft ones, that the assignment returned breaks.
  uint32_t fewest_broken; // The fewest that any assignment of the run broke.
} FlipsmithResult;

// Searches for a model of the `length` numbers at `literals`. They are as in DIMACS: variables from
// 1 to `variables`, negative if negated, and a 0 after each clause. Returns one of the codes above.
//
// After FLIPSMITH_SATISFIABLE or FLIPSMITH_UNKNOWN, values[v - 1] is 1 or 0 as variable v is true
// or false in the last assignment. Each of `options`, `values` and `result` may be NULL.
//
// It prints nothing, keeps nothing, and may be called from many threads at once.
int flipsmith_solve(int variables, const int *literals, size_t length,
                    const FlipsmithOptions *options, unsigned char *values,
                    FlipsmithResult *result);

// In place of a weight; and the cost where no assignment met all hard constraints.
#define FLIPSMITH_HARD UINT64_MAX

// Set the fields that you need, and leave the others 0. Each array has an entry for each clause.
typedef struct {
  // A soft clause's weight, up to 2^63 - 1, or FLIPSMITH_HARD. Without weights, the cost of an
  // assignment is the number of clauses that it breaks.
  const uint64_t *weights;
  const int *bounds; // How many literals must be true. It is 1 for soft and parity clauses.
  uint64_t target;   // Stop once the cost is at most this. It replaces that of the options.
  void (*improved)(void *data, uint64_t cost); // Gets each new lowest cost, and the options' data.
} FlipsmithCosts;

// As flipsmith_solve(), but for the lowest cost. `values` gets the best assignment, however the
// search ends, and `*cost` its cost. With weights, FLIPSMITH_SATISFIABLE says that it meets all
// hard constraints. `costs` and `cost` may be NULL.
int flipsmith_minimize(int variables, const int *literals, size_t length,
                       const FlipsmithCosts *costs, const FlipsmithOptions *options,
                       unsigned char *values, FlipsmithResult *result, uint64_t *cost);

#ifdef __cplusplus
}
#endif
