#include "engine/run/problem.h"

#include "engine/kernel/pages.h"
#include "engine/kernel/prepare.h"
#include "engine/run/bit_tables.h"

struct Problem {
  Formula *formula;
  Clauses clauses;
  gsize bits_ready;
};

// GLib ends the program if there is no memory, so this never gives NULL.
static void *allocate_table(size_t count, size_t size) {
  void *table = g_malloc0_n(count, size);
  pages_advise(table, count * size);
  return table;
}

Problem *problem_new(Formula *formula) {
  Problem *problem = g_new0(Problem, 1);
  problem->formula = formula_ref(formula);
  const Cnf cnf = formula_cnf(formula);
  prepare_clauses(&problem->clauses, &cnf, allocate_table);
  return problem;
}

void problem_free(Problem *problem) {
  if (problem == NULL)
    return;
  bit_tables_clear(&problem->clauses.bits);
  prepare_release(&problem->clauses);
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
