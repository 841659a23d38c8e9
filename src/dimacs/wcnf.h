// Tells weighted MAX-SAT from CNF that has lost its header. Since 2022 WCNF has no header either,
// and until it has a hard clause, it is only lines of numbers that each begin with a weight. So it
// is read as CNF at first, and converted once it shows what it is.
#pragma once

#include "formula/constraints.h"

// So many clauses of a CNF hardly all begin with a positive literal. If they do, it is trivial.
enum { WCNF_TELLING_CLAUSES = 8 };

// A soft clause that was read as CNF. With the weight 0 that made two clauses, the first empty.
typedef struct {
  uint32_t weight;
  uint32_t start, end; // Of its literals.
  uint32_t next;       // The clause after.
  bool is_negative;
} Misread;

static inline Misread wcnf_misread(const Builder *clauses, uint32_t clause) {
  const uint32_t *ends = clauses->ends.items;
  const uint32_t start = clause == 0 ? 0 : ends[clause - 1];
  if (start == ends[clause]) {
    const uint32_t body = clause + (clause + 1 < clauses->ends.count);
    return (Misread){0, start, ends[body], body + 1, false};
  }
  const Literal first = clauses->literals.items[start];
  return (Misread){first / 2 + 1, start + 1, ends[clause], clause + 1, first % 2 == 1};
}

// Whether the first number of every clause is positive, and more likely a weight than a literal:
// it comes again in its own clause, or is above all the other variables, or the clauses are many.
static inline bool wcnf_is_likely(const Builder *clauses) {
  uint32_t highest_first = 0;
  uint32_t highest_other = 0;
  uint32_t count = 0;
  uint32_t bare = 0;
  bool repeats = false;
  for (uint32_t clause = 0; clause < clauses->ends.count; count++) {
    const Misread soft = wcnf_misread(clauses, clause);
    if (soft.is_negative)
      return false;
    highest_first = soft.weight > highest_first ? soft.weight : highest_first;
    bare += soft.start == soft.end;
    for (uint32_t i = soft.start; i < soft.end; i++) {
      const uint32_t other = clauses->literals.items[i] / 2 + 1;
      highest_other = other > highest_other ? other : highest_other;
      repeats |= other == soft.weight;
    }
    clause = soft.next;
  }
  // A weight alone would be an empty clause, which is rare. A lone clause may just run downward.
  const bool stands_out = highest_first > highest_other + (count == 1);
  return repeats || (bare == 0 && stands_out) ||
         (count >= WCNF_TELLING_CLAUSES && bare <= count / WCNF_TELLING_CLAUSES);
}

// Makes soft clauses of all the clauses so far, of which none is open, and finds their highest
// variable. Fails if one begins with a negative number.
static inline bool wcnf_convert(Constraints *constraints, uint32_t *highest) {
  Builder clauses = *constraints_clauses(constraints);
  *constraints_clauses(constraints) = (Builder){.ends.failed = builder_has_failed(&clauses)};
  constraints->is_weighted = true;
  *highest = 0;
  Misread soft = {.next = 0};
  while (soft.next < clauses.ends.count && !soft.is_negative) {
    soft = wcnf_misread(&clauses, soft.next);
    for (uint32_t i = soft.start; i < soft.end; i++) {
      const Literal literal = clauses.literals.items[i];
      constraints_add(constraints, literal);
      *highest = literal / 2 >= *highest ? literal / 2 + 1 : *highest;
    }
    constraints_end_soft(constraints, soft.weight);
  }
  builder_clear(&clauses);
  return !soft.is_negative;
}
