// What the scheduler and the kernels tell each other.
#pragma once

#include "engine/compile/program.h"
#include "engine/kernel/clauses.h"

#include <stddef.h>

// The state that a kernel allocates: room for the largest of the formulas that it will be given.
typedef struct {
  Layout layout;
  uint32_t lanes; // How many to use, at most.
  uint32_t variables, clauses, literals, longest, most_occurrences;
  uint32_t mask_words;    // Bitsets only, and the same for all the formulas.
  uint32_t weight_planes; // Bitsets only; 0 where weights are kept in an array, or not at all.
  uint32_t other_kinds;   // Lists only: the constraints that are not ordinary clauses,
  uint32_t soft_clauses;  // and the soft ones among them.
  bool is_weighted;       // Lists with one lane only.
  uint32_t partners;      // Lists only: the literals of the binary clauses that are kept as pairs.
} Shape;

// The list layout with one lane, for just this formula.
static inline Shape shape_for(const Clauses *clauses) {
  return (Shape){.layout = LAYOUT_LISTS,
                 .lanes = 1,
                 .variables = clauses->variables,
                 .clauses = clauses->count,
                 .literals = clauses->starts[clauses->count],
                 .other_kinds = clauses->count - clauses_ordinary(clauses),
                 .soft_clauses = clauses_count_of(clauses, CONSTRAINT_SOFT),
                 .is_weighted = clauses->is_weighted,
                 .partners = clauses_partner_count(clauses),
                 .longest = clauses->longest,
                 .most_occurrences = clauses->most_occurrences};
}

// One run.
typedef struct {
  const Clauses *clauses;
  uint64_t key; // Fixes every random draw.
  uint64_t cutoff;
  uint64_t target; // A cost. Like those below, it is an inner one (clauses.h).
  uint8_t *values; // If not NULL, gets the last assignment.
  size_t number;   // For the scheduler's own use.
  uint8_t *best;   // If not NULL, gets the first assignment of the lowest cost. See Feed.improve.

  // The outcome.
  uint64_t flips;
  uint64_t idle_steps;      // Those among the flips that flipped nothing.
  uint32_t lowest;          // The fewest broken hard constraints.
  uint64_t cost;            // The lowest, as cnf_cost() counts it.
  uint64_t lowest_flips;    // When the later of the two was reached.
  double work, lowest_work; // From kernel_counted(): in all, and up to `lowest_flips`.

  // Each may be NULL, or holds 0 or 1 for each variable.
  const uint8_t *start;    // In place of a random assignment.
  const uint8_t *solution; // Only to find `distance`, that of the last assignment.
  uint32_t distance;
  uint32_t *trace; // For a traced program, as in Job.
  void *recorder;  // For the scheduler's own use.
} Task;
