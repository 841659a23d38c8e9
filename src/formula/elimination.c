#include "formula/elimination.h"

#include "formula/builder.h"

typedef struct {
  const Stop *stop;
  Builder kept;
  Builder *repairs;
} Collector;

static void add_clause(Builder *builder, const int *literals, size_t length) {
  for (size_t i = 0; i < length; i++)
    builder_add(builder, (uint32_t)abs(literals[i]) - 1, literals[i] < 0);
  builder_end_clause(builder);
}

static bool should_stop(void *collector) {
  return stop_is_due(((const Collector *)collector)->stop);
}

static void note_kept(void *collector, const int *clause, size_t length) {
  add_clause(&((Collector *)collector)->kept, clause, length);
}

static void note_removed(void *data, const int *clause, size_t length, const int *witness,
                         size_t count) {
  const Collector *collector = data;
  add_clause(collector->repairs, clause, length);
  add_clause(collector->repairs, witness, count);
}

CadicalOutcome elimination_run(Elimination *elimination, const Formula *formula, const Stop *stop) {
  const Cnf cnf = formula_cnf(formula);
  Collector collector = {stop, .repairs = &elimination->repairs};
  const CadicalOutcome outcome =
      cadical_simplify(&cnf, &(CadicalListener){should_stop, note_kept, note_removed, &collector});
  if (outcome != CADICAL_SIMPLIFIED)
    return outcome;
  if (!builder_seal(&elimination->repairs))
    g_error("%s: out of memory", formula->name);
  for (uint32_t clause = cnf_ordinary_clauses(&cnf); clause < cnf.clauses; clause++) {
    for (uint32_t i = cnf.starts[clause]; i < cnf.starts[clause + 1]; i++)
      numbers_add(&collector.kept.literals, cnf.literals[i]);
    builder_end_clause(&collector.kept);
  }
  elimination->formula = builder_finish(&collector.kept, formula->name, cnf.variables);
  formula_set_parity_clauses(elimination->formula, cnf.parity_clauses);
  return outcome;
}

void elimination_clear(Elimination *elimination) {
  g_clear_pointer(&elimination->formula, formula_unref);
  builder_clear(&elimination->repairs);
}

void elimination_restore(const Elimination *elimination, uint8_t *values) {
  const Cnf repairs = {.clauses = elimination->repairs.ends.count,
                       .starts = elimination->repairs.ends.items,
                       .literals = elimination->repairs.literals.items};
  for (uint32_t clause = 0; clause < repairs.clauses; clause += 2) {
    if (cnf_clause_holds(&repairs, clause, values))
      continue;
    for (uint32_t i = repairs.starts[clause + 1]; i < repairs.starts[clause + 2]; i++)
      values[repairs.literals[i] / 2] = repairs.literals[i] % 2 == 0;
  }
}
