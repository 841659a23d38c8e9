#include "formula/units.h"

typedef struct {
  const Formula *formula;
  uint32_t *first;   // Literal l is in clauses[first[l]] up to clauses[first[l + 1]].
  uint32_t *clauses; // A clause is listed once for a literal that it repeats.
  uint32_t *open;    // For each clause, its different literals that have not been propagated false.
  bool *is_true;     // For each literal.
  Literal *trail;
  uint32_t trail_size;
} Propagation;

static void propagation_clear(Propagation *state) {
  g_free(state->first);
  g_free(state->clauses);
  g_free(state->open);
  g_free(state->is_true);
  g_free(state->trail);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Propagation, propagation_clear)

uint32_t units_count_empty_clauses(const Formula *formula) {
  uint32_t count = 0;
  for (uint32_t clause = 0; clause < formula->clauses; clause++)
    count += formula->starts[clause] == formula->starts[clause + 1];
  return count;
}

static bool has_unit(const Formula *formula) {
  for (uint32_t clause = 0; clause < formula->clauses; clause++) {
    uint32_t i = formula->starts[clause] + 1;
    while (i < formula->starts[clause + 1] && formula->literals[i] == formula->literals[i - 1])
      i++;
    if (i == formula->starts[clause + 1])
      return true;
  }
  return false;
}

static void file_clause(Propagation *state, Literal literal, uint32_t clause, bool filing) {
  if (filing)
    state->clauses[--state->first[literal]] = clause;
  else
    state->first[literal]++;
}

// A parity clause is filed under both literals of each variable that it holds an odd number of
// times.
static void index_parity_clauses(Propagation *state, bool filing) {
  const Formula *formula = state->formula;
  g_autofree bool *is_odd = g_new0(bool, formula->variables);
  for (uint32_t clause = formula_ordinary_clauses(formula); clause < formula->clauses; clause++) {
    for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++)
      is_odd[formula->literals[i] / 2] ^= true;
    for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++) {
      const Literal literal = formula->literals[i];
      if (!is_odd[literal / 2])
        continue;
      is_odd[literal / 2] = false;
      file_clause(state, literal, clause, filing);
      file_clause(state, literal ^ 1, clause, filing);
      state->open[clause] += filing;
    }
  }
}

// A counting sort: the first pass counts each literal's clauses, and the second files them.
static void index_clauses(Propagation *state, bool filing) {
  const Formula *formula = state->formula;
  g_autofree uint32_t *seen_in = g_new0(uint32_t, 2 * (size_t)formula->variables);
  index_parity_clauses(state, filing);
  for (uint32_t clause = 0; clause < formula_ordinary_clauses(formula); clause++) {
    for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++) {
      const Literal literal = formula->literals[i];
      if (seen_in[literal] == clause + 1)
        continue;
      seen_in[literal] = clause + 1;
      file_clause(state, literal, clause, filing);
      state->open[clause] += filing;
    }
  }
}

static void make_true(Propagation *state, Literal literal) {
  if (!state->is_true[literal])
    state->trail[state->trail_size++] = literal;
  state->is_true[literal] = true;
}

// In the exclusive or of the unassigned literals, pairs of one variable leave only their signs.
// Adding 2 to each tells the first variable from none.
static bool satisfy_parity(Propagation *state, uint32_t clause) {
  const Formula *formula = state->formula;
  uint32_t rest = 0;
  for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++) {
    const Literal literal = formula->literals[i];
    if (!state->is_true[literal ^ 1])
      rest ^= state->is_true[literal] ? 1 : literal + 2;
  }
  if (rest >= 2)
    make_true(state, rest - 2);
  return rest != 0;
}

// For a clause with at most one literal left. Returns false on a conflict.
static bool satisfy(Propagation *state, uint32_t clause) {
  const Formula *formula = state->formula;
  if (clause >= formula_ordinary_clauses(formula))
    return satisfy_parity(state, clause);
  for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++) {
    const Literal literal = formula->literals[i];
    if (state->is_true[literal ^ 1])
      continue;
    make_true(state, literal);
    return true;
  }
  return false;
}

static bool propagate(Propagation *state) {
  for (uint32_t clause = 0; clause < state->formula->clauses; clause++)
    if (state->open[clause] <= 1 && !satisfy(state, clause))
      return false;
  for (uint32_t next = 0; next < state->trail_size; next++) {
    const Literal falsified = state->trail[next] ^ 1;
    for (uint32_t i = state->first[falsified]; i < state->first[falsified + 1]; i++)
      if (--state->open[state->clauses[i]] <= 1 && !satisfy(state, state->clauses[i]))
        return false;
  }
  return true;
}

bool units_conflict(const Formula *formula) {
  if (units_count_empty_clauses(formula) > 0)
    return true;
  if (formula->parity_clauses == 0 && !has_unit(formula))
    return false;
  const size_t literals = 2 * (size_t)formula->variables;
  const size_t filed = 2 * (size_t)formula->starts[formula->clauses] -
                       formula->starts[formula_ordinary_clauses(formula)];
  g_auto(Propagation) state = {.formula = formula,
                               .first = g_new0(uint32_t, literals + 1),
                               .clauses = g_new(uint32_t, filed),
                               .open = g_new0(uint32_t, formula->clauses),
                               .is_true = g_new0(bool, literals),
                               .trail = g_new(Literal, formula->variables)};
  index_clauses(&state, false);
  for (size_t literal = 0; literal < literals; literal++)
    state.first[literal + 1] += state.first[literal];
  index_clauses(&state, true);
  return !propagate(&state);
}
