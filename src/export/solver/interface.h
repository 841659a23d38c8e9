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
  uint32_t broken;        // Clauses that the last assignment breaks.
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

#ifdef __cplusplus
}
#endif
