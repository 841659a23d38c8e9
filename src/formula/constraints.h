// Constraints of all kinds under construction, in any order. Start from `{0}`. This is plain C, as
// exported solvers carry it.
//
// Literals go into the open constraint, and the function that ends it says what kind it is.
#pragma once

#include "formula/numbers.h"

typedef struct {
  Builder of[CONSTRAINT_KINDS]; // The open constraint is at the end of the first.
  Numbers bounds;
  Numbers weight_halves; // The low one first.
  uint64_t total_weight;
  bool is_weighted;  // Set it for a weighted formula that may have no soft clause.
  uint64_t *weights; // From constraints_seal().
} Constraints;

static inline Builder *constraints_clauses(Constraints *constraints) {
  return &constraints->of[CONSTRAINT_CLAUSE];
}

static inline void constraints_add(Constraints *constraints, Literal literal) {
  numbers_add(&constraints_clauses(constraints)->literals, literal);
}

static inline uint32_t constraints_open_length(const Constraints *constraints) {
  const Builder *clauses = &constraints->of[CONSTRAINT_CLAUSE];
  const Numbers *ends = &clauses->ends;
  return clauses->literals.count - (ends->count == 0 ? 0 : ends->items[ends->count - 1]);
}

// Of those that have ended.
static inline uint32_t constraints_count(const Constraints *constraints) {
  uint32_t count = 0;
  for (size_t kind = 0; kind < CONSTRAINT_KINDS; kind++)
    count += constraints->of[kind].ends.count;
  return count;
}

static inline uint64_t constraints_count_literals(const Constraints *constraints) {
  uint64_t count = 0;
  for (size_t kind = 0; kind < CONSTRAINT_KINDS; kind++)
    count += constraints->of[kind].literals.count;
  return count;
}

static inline bool constraints_have_failed(const Constraints *constraints) {
  bool failed = constraints->bounds.failed || constraints->weight_halves.failed;
  for (size_t kind = 0; kind < CONSTRAINT_KINDS; kind++)
    failed |= builder_has_failed(&constraints->of[kind]);
  return failed;
}

// `negation` is 1 to negate every literal.
static inline void constraints_move(Constraints *constraints, ConstraintKind kind,
                                    uint32_t negation) {
  Numbers *open = &constraints_clauses(constraints)->literals;
  const uint32_t first = open->count - constraints_open_length(constraints);
  for (uint32_t i = first; i < open->count; i++)
    numbers_add(&constraints->of[kind].literals, open->items[i] ^ negation);
  open->count = first;
  builder_end_clause(&constraints->of[kind]);
}

static inline void constraints_end_clause(Constraints *constraints) {
  builder_end_clause(constraints_clauses(constraints));
}

static inline void constraints_end_parity(Constraints *constraints) {
  constraints_move(constraints, CONSTRAINT_PARITY, 0);
}

// At least `bound` of the literals are true, or else at most. It may be any number.
static inline void constraints_end_cardinality(Constraints *constraints, int64_t bound,
                                               bool at_most) {
  const int64_t length = constraints_open_length(constraints);
  bound = bound < -1 ? -1 : bound > length ? length + 1 : bound;
  bound = at_most ? length - bound : bound;
  numbers_add(&constraints->bounds, bound < 0 ? 0 : (uint32_t)bound);
  constraints_move(constraints, CONSTRAINT_CARDINALITY, at_most);
}

static inline bool constraints_take_weight(const Constraints *constraints, uint64_t weight) {
  return weight <= CNF_MAX_WEIGHT && weight < COST_INFEASIBLE - constraints->total_weight;
}

// The weight must be one that they take.
static inline void constraints_end_soft(Constraints *constraints, uint64_t weight) {
  numbers_add(&constraints->weight_halves, (uint32_t)weight);
  numbers_add(&constraints->weight_halves, (uint32_t)(weight >> 32));
  constraints->total_weight += weight;
  constraints->is_weighted = true;
  constraints_move(constraints, CONSTRAINT_SOFT, 0);
}

// As the formula's constraint `clause`, with so many true literals taken out of it.
static inline void constraints_end_like(Constraints *constraints, const Cnf *cnf, uint32_t clause,
                                        uint32_t true_literals) {
  Numbers *open = &constraints_clauses(constraints)->literals;
  switch (cnf_kind(cnf, clause)) {
  case CONSTRAINT_CLAUSE:
    constraints_end_clause(constraints);
    break;
  case CONSTRAINT_CARDINALITY:
    constraints_end_cardinality(constraints, (int64_t)cnf_bound(cnf, clause) - true_literals,
                                false);
    break;
  case CONSTRAINT_PARITY:
    // Each true literal negates the rest.
    if (constraints_open_length(constraints) > 0)
      open->items[open->count - 1] ^= true_literals % 2;
    constraints_end_parity(constraints);
    break;
  case CONSTRAINT_SOFT:
    constraints_end_soft(constraints, cnf_weight(cnf, clause));
    break;
  }
}

// Adds those of the formula, from number `first` on. The weights must be ones that they take.
static inline void constraints_copy(Constraints *constraints, const Cnf *cnf, uint32_t first) {
  constraints->is_weighted |= cnf->weights != NULL;
  for (uint32_t clause = first; clause < cnf->clauses; clause++) {
    for (uint32_t i = cnf->starts[clause]; i < cnf->starts[clause + 1]; i++)
      constraints_add(constraints, cnf->literals[i]);
    constraints_end_like(constraints, cnf, clause, 0);
  }
}

static inline bool constraints_join_weights(Constraints *constraints) {
  const uint32_t *halves = constraints->weight_halves.items;
  const size_t count = constraints->weight_halves.count / 2;
  uint64_t *weights = constraints->weights = malloc((count + 1) * sizeof *weights);
  for (size_t i = 0; weights != NULL && i < count; i++)
    weights[i] = (uint64_t)halves[2 * i + 1] << 32 | halves[2 * i];
  numbers_clear(&constraints->weight_halves);
  return weights != NULL;
}

// Puts them in order, as a view that lasts until they are cleared. None may be open, and nothing
// may be added after. Returns false if memory ran out, now or before.
static inline bool constraints_seal(Constraints *constraints, uint32_t variables, Cnf *cnf) {
  Builder *all = constraints_clauses(constraints);
  *cnf = (Cnf){.variables = variables,
               .clauses = constraints_count(constraints),
               .cardinalities = constraints->of[CONSTRAINT_CARDINALITY].ends.count,
               .parity_clauses = constraints->of[CONSTRAINT_PARITY].ends.count,
               .soft_clauses = constraints->of[CONSTRAINT_SOFT].ends.count};
  if (constraints_have_failed(constraints))
    return false;
  for (Builder *more = all + 1; more < all + CONSTRAINT_KINDS; more++) {
    for (uint32_t clause = 0, i = 0; clause < more->ends.count; clause++) {
      for (; i < more->ends.items[clause]; i++)
        numbers_add(&all->literals, more->literals.items[i]);
      builder_end_clause(all);
    }
    builder_clear(more);
  }
  if (!builder_seal(all) || (constraints->is_weighted && !constraints_join_weights(constraints)))
    return false;
  cnf->starts = all->ends.items;
  cnf->literals = all->literals.items;
  cnf->bounds = constraints->bounds.items;
  cnf->weights = constraints->weights;
  return true;
}

static inline void constraints_clear(Constraints *constraints) {
  for (size_t kind = 0; kind < CONSTRAINT_KINDS; kind++)
    builder_clear(&constraints->of[kind]);
  numbers_clear(&constraints->bounds);
  numbers_clear(&constraints->weight_halves);
  free(constraints->weights);
  *constraints = (Constraints){.is_weighted = false};
}
