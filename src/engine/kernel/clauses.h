// A formula as the kernels read it. Constraints that always hold or never do are gone, and so are
// soft clauses that weigh nothing. Only a cardinality constraint may repeat a literal, with the
// copies side by side, and none has both literals of a variable. The kinds are in the order of
// formula/cnf.h.
#pragma once

#include "formula/cnf.h"

// Bitsets fold to FOLD_BITS bits, and a gain that is counted in them has GAIN_BITS.
enum { FOLD_BITS = 256, FOLD_WORDS = FOLD_BITS / 64, GAIN_BITS = 10 };

// What the bitset layout reads. Each clause has a place, which is its bit in every bitset.
typedef struct {
  uint64_t *masks; // For each literal, the places of its clauses.
  // For each variable, the places of its clauses, and then those of each of its literals modulo
  // FOLD_BITS. NULL if two clauses of some variable are a multiple of FOLD_BITS places apart.
  uint64_t *folded;
  uint16_t *places, *clause_at;
  // For each place, `record_width` pairs of 16 bits, the lower first: the length, then the
  // literals.
  uint32_t *records;
  uint32_t record_width;
} BitTables;

typedef struct {
  uint32_t variables;
  uint32_t count;
  uint32_t firsts[CONSTRAINT_KINDS + 1]; // The number of the first of each kind, and the count.
  uint32_t empty;            // How many hard constraints were dropped that can never hold.
  uint32_t longest;          // The length of the longest clause.
  uint32_t most_occurrences; // The length of the longest list of them.

  // Clause c is literals[starts[c]] up to literals[starts[c + 1]].
  const uint32_t *starts;
  const uint32_t *literals;
  uint32_t *copy; // The memory of both, unless they are the formula's own.

  uint32_t *bounds; // For each cardinality constraint.
  bool has_repeats; // In one of those.

  // The rest of a weighted formula.
  bool is_weighted;
  uint64_t *weights;    // For each soft clause.
  uint64_t fixed_cost;  // Of the empty ones.
  uint32_t coarseness;  // Gains count weights without so many bits, and so fit in 63.
  double mean_weight;   // Likewise without them. It is above 0.
  double weight_spread; // The highest over the lowest.

  // As the literals are kept, the ordinary clauses in which each literal occurs. Such lists follow
  // for each other kind that the formula has. A parity clause is under the positive literal.
  uint32_t first_lists[CONSTRAINT_KINDS + 1];
  uint32_t *occurrence_starts;
  uint32_t *occurrences;

  // Where most clauses are binary, those come first in each list of occurrences, and these hold
  // their other literals in the same order. Else both are NULL.
  uint32_t *partner_starts;
  uint32_t *partners;

  BitTables bits; // Zero until the bitset layout needs them.
} Clauses;

static inline uint32_t clauses_ordinary(const Clauses *clauses) {
  return clauses->firsts[CONSTRAINT_CLAUSE + 1];
}

static inline uint32_t clauses_count_of(const Clauses *clauses, ConstraintKind kind) {
  return clauses->firsts[kind + 1] - clauses->firsts[kind];
}

// Whether there is anything but ordinary clauses. The hint keeps the code for that out of the way.
static inline bool clauses_are_mixed(const Clauses *clauses) {
  return __builtin_expect(clauses_ordinary(clauses) < clauses->count, 0);
}

static inline bool clauses_is_ordinary(const Clauses *clauses, uint32_t clause) {
  return __builtin_expect(clause < clauses_ordinary(clauses), 1);
}

static inline ConstraintKind clauses_kind(const Clauses *clauses, uint32_t clause) {
  ConstraintKind kind = CONSTRAINT_CLAUSE;
  while (clause >= clauses->firsts[kind + 1])
    kind++;
  return kind;
}

// How many true literals it needs at least.
static inline uint32_t clauses_bound(const Clauses *clauses, uint32_t clause) {
  const uint32_t index = clause - clauses->firsts[CONSTRAINT_CARDINALITY];
  return index < clauses_count_of(clauses, CONSTRAINT_CARDINALITY) ? clauses->bounds[index] : 1;
}

static inline uint64_t clauses_weight(const Clauses *clauses, uint32_t soft_clause) {
  return clauses->weights[soft_clause - clauses->firsts[CONSTRAINT_SOFT]];
}

// A weight as gains count it. It stays above 0.
static inline int64_t clauses_coarse_weight(const Clauses *clauses, uint32_t soft_clause) {
  return (int64_t)((clauses_weight(clauses, soft_clause) - 1) >> clauses->coarseness) + 1;
}

// The kernels leave what was dropped out of every cost. These two take it out and put it back.
static inline uint64_t clauses_inner_target(const Clauses *clauses, uint64_t target) {
  const uint64_t fixed = clauses->is_weighted ? clauses->fixed_cost : clauses->empty;
  const uint64_t most = clauses->is_weighted ? COST_INFEASIBLE - 1 : clauses->count;
  return target < fixed ? 0 : target - fixed < most ? target - fixed : most;
}

static inline uint64_t clauses_outer_cost(const Clauses *clauses, uint64_t cost) {
  if (cost == COST_INFEASIBLE || (clauses->is_weighted && clauses->empty > 0))
    return COST_INFEASIBLE;
  return cost + clauses->fixed_cost + clauses->empty;
}

static inline bool clauses_is_pair(const Clauses *clauses, uint32_t clause) {
  return clauses->starts[clause + 1] - clauses->starts[clause] == 2 &&
         clause < clauses_ordinary(clauses);
}

static inline uint32_t clauses_partner_count(const Clauses *clauses) {
  return clauses->partners != NULL ? clauses->partner_starts[2 * (size_t)clauses->variables] : 0;
}

static inline uint32_t clauses_list_count(const Clauses *clauses) {
  return clauses->first_lists[CONSTRAINT_KINDS];
}

static inline uint32_t clauses_list(const Clauses *clauses, ConstraintKind kind, uint32_t literal) {
  return clauses->first_lists[kind] + (kind == CONSTRAINT_PARITY ? literal & ~1U : literal);
}

// The list of occurrences that literals[i] belongs in.
static inline uint32_t clauses_list_of(const Clauses *clauses, uint32_t i) {
  ConstraintKind kind = CONSTRAINT_CLAUSE;
  while (i >= clauses->starts[clauses->firsts[kind + 1]])
    kind++;
  return clauses_list(clauses, kind, clauses->literals[i]);
}

typedef struct {
  const uint32_t *next, *end;
} ClauseRange;

static inline ClauseRange clauses_in_lists(const Clauses *clauses, uint32_t list, uint32_t count) {
  const uint32_t *starts = &clauses->occurrence_starts[list];
  return (ClauseRange){clauses->occurrences + starts[0], clauses->occurrences + starts[count]};
}

// The constraints with this literal, or variable, of a kind that the formula has.
static inline ClauseRange clauses_with_literal(const Clauses *clauses, ConstraintKind kind,
                                               uint32_t literal) {
  return clauses_in_lists(clauses, clauses_list(clauses, kind, literal), 1);
}

static inline ClauseRange clauses_with_variable(const Clauses *clauses, ConstraintKind kind,
                                                uint32_t variable) {
  return clauses_in_lists(clauses, clauses_list(clauses, kind, 2 * variable), 2);
}

static inline uint32_t range_length(ClauseRange range) {
  return (uint32_t)(range.end - range.next);
}

// The kinds from `first` on that the formula has.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument names the variable that this declares.
#define EACH_KIND(kind, clauses, first)                                                            \
  for (ConstraintKind kind = (first); kind <= CONSTRAINT_SOFT; kind++)                             \
    if (clauses_count_of(clauses, kind) > 0)
// NOLINTEND(bugprone-macro-parentheses)
