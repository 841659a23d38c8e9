#include "engine/run/problem_tables.h"

#include "engine/kernel/occurrences.h"
#include "engine/kernel/pages.h"
#include "engine/run/bit_tables.h"

struct Problem {
  Formula *formula;
  Clauses clauses;
  uint32_t *own_starts; // NULL where the formula's arrays serve as they are.
  uint32_t *own_literals;
  gsize bits_ready;
};

// Copies clause `c` without repeats to `out`, if given, and returns its length; 0 for a tautology.
// `seen` remembers for each literal the last clause that held it.
static uint32_t clean_clause(const Formula *formula, uint32_t c, uint32_t *seen, uint32_t *out) {
  uint32_t length = 0;
  for (uint32_t i = formula->starts[c]; i < formula->starts[c + 1]; i++) {
    const Literal literal = formula->literals[i];
    if (seen[literal ^ 1] == c + 1)
      return 0;
    if (seen[literal] == c + 1)
      continue;
    seen[literal] = c + 1;
    if (out != NULL)
      out[length] = literal;
    length++;
  }
  return length;
}

// The same for a parity clause, in which two literals of a variable cancel and leave their signs.
// `*holds` tells a tautology from an empty clause. `is_odd` is all false, before and after.
static uint32_t clean_parity_clause(const Formula *formula, uint32_t c, bool *is_odd, uint32_t *out,
                                    bool *holds) {
  uint32_t negations = 0;
  for (uint32_t i = formula->starts[c]; i < formula->starts[c + 1]; i++) {
    is_odd[formula->literals[i] / 2] ^= true;
    negations ^= formula->literals[i] & 1;
  }
  uint32_t length = 0;
  for (uint32_t i = formula->starts[c]; i < formula->starts[c + 1]; i++) {
    const uint32_t variable = formula->literals[i] / 2;
    if (is_odd[variable]) {
      out[length] = 2 * variable + (length == 0 ? negations : 0);
      length++;
    }
    is_odd[variable] = false;
  }
  *holds = negations == 1;
  return length;
}

static bool is_clean(const Formula *formula) {
  g_autofree uint32_t *seen = g_new0(uint32_t, 2 * (size_t)formula->variables + 1);
  for (uint32_t c = 0; c < formula->clauses; c++) {
    const uint32_t length = formula->starts[c + 1] - formula->starts[c];
    if (length == 0 || clean_clause(formula, c, seen, NULL) != length)
      return false;
  }
  return true;
}

static void copy_clean(Problem *problem) {
  const Formula *formula = problem->formula;
  g_autofree uint32_t *seen = g_new0(uint32_t, 2 * (size_t)formula->variables + 1);
  uint32_t *starts = g_new0(uint32_t, (size_t)formula->clauses + 1);
  uint32_t *literals = g_new(uint32_t, (size_t)formula->starts[formula->clauses] + 1);
  uint32_t count = 0;
  for (uint32_t c = 0; c < formula_ordinary_clauses(formula); c++) {
    const uint32_t length = clean_clause(formula, c, seen, literals + starts[count]);
    problem->clauses.empty += formula->starts[c + 1] == formula->starts[c];
    starts[count + 1] = starts[count] + length;
    count += length > 0;
  }
  g_autofree bool *is_odd = g_new0(bool, formula->variables + 1);
  for (uint32_t c = formula_ordinary_clauses(formula); c < formula->clauses; c++) {
    bool holds = false;
    const uint32_t length =
        clean_parity_clause(formula, c, is_odd, literals + starts[count], &holds);
    problem->clauses.empty += length == 0 && !holds;
    starts[count + 1] = starts[count] + length;
    count += length > 0;
    problem->clauses.parity_count += length > 0;
  }
  problem->clauses.count = count;
  problem->clauses.starts = problem->own_starts = starts;
  problem->clauses.literals = problem->own_literals = literals;
}

static void index_occurrences(Clauses *clauses) {
  const size_t lists = clauses_list_count(clauses);
  const size_t total = clauses->starts[clauses->count];
  clauses->occurrence_starts = g_new0(uint32_t, lists + 1);
  clauses->occurrences = g_new(uint32_t, total + 1);
  pages_advise(clauses->occurrence_starts, lists * sizeof(uint32_t));
  pages_advise(clauses->occurrences, total * sizeof(uint32_t));
  occurrences_index(clauses);
}

Problem *problem_new(Formula *formula) {
  Problem *problem = g_new0(Problem, 1);
  problem->formula = formula_ref(formula);
  problem->clauses = (Clauses){.variables = formula->variables,
                               .count = formula->clauses,
                               .starts = formula->starts,
                               .literals = formula->literals};
  if (formula->parity_clauses > 0 || !is_clean(formula))
    copy_clean(problem);
  index_occurrences(&problem->clauses);
  return problem;
}

void problem_free(Problem *problem) {
  if (problem == NULL)
    return;
  bit_tables_clear(&problem->clauses.bits);
  g_free(problem->clauses.occurrence_starts);
  g_free(problem->clauses.occurrences);
  g_free(problem->own_starts);
  g_free(problem->own_literals);
  formula_unref(problem->formula);
  g_free(problem);
}

const Formula *problem_formula(const Problem *problem) {
  return problem->formula;
}

const Clauses *problem_clauses(const Problem *problem) {
  return &problem->clauses;
}

uint32_t problem_mask_words(const Problem *problem) {
  return (MAX(problem->clauses.count, 1) + BLOCK_CLAUSES - 1) / BLOCK_CLAUSES * BLOCK_WORDS;
}

void problem_prepare_bits(Problem *problem) {
  if (!g_once_init_enter(&problem->bits_ready))
    return;
  problem->clauses.bits = bit_tables_new(&problem->clauses, problem_mask_words(problem));
  g_once_init_leave(&problem->bits_ready, 1);
}
