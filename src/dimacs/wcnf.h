// Tells weighted MAX-SAT from CNF that has lost its header. Since 2022 WCNF has no header either,
// and unless it has a hard clause, it is only lines of numbers that each begin with a weight.
#pragma once

#include "formula/cnf.h"

// So many clauses of a CNF hardly all begin with a positive literal. If they do, it is trivial.
enum { WCNF_TELLING_CLAUSES = 8 };

// Whether the first number of every clause is positive, and more likely a weight than a literal:
// it comes again in its own clause, or is above all the other variables, or the clauses are many.
static inline bool wcnf_is_likely(const Cnf *cnf) {
  uint32_t highest_first = 0;
  uint32_t highest_other = 0;
  bool repeats = false;
  bool has_unit = false;
  for (uint32_t clause = 0; clause < cnf->clauses; clause++) {
    const uint32_t start = cnf->starts[clause];
    const uint32_t end = cnf->starts[clause + 1];
    if (start == end || cnf->literals[start] % 2 == 1)
      return false;
    const uint32_t first = cnf->literals[start] / 2;
    highest_first = first > highest_first ? first : highest_first;
    has_unit |= end == start + 1;
    for (uint32_t i = start + 1; i < end; i++) {
      const uint32_t other = cnf->literals[i] / 2;
      highest_other = other > highest_other ? other : highest_other;
      repeats |= other == first;
    }
  }
  // A weight alone would be an empty clause, which is rare. A lone clause may just run downward.
  const bool stands_out = highest_first > highest_other + (cnf->clauses == 1);
  return cnf->parity_clauses == 0 &&
         (repeats || (!has_unit && (stands_out || cnf->clauses >= WCNF_TELLING_CLAUSES)));
}
