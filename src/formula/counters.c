#include "formula/counters.h"

#include "formula/builder.h"

enum { LITERALS_PER_CELL = 5 };

static uint64_t count_cells(const Cnf *cnf, uint32_t clause) {
  const uint64_t length = cnf->starts[clause + 1] - cnf->starts[clause];
  const uint64_t bound = cnf_bound(cnf, clause);
  return bound > 1 && bound < length ? bound * (length - bound) : 0;
}

uint64_t counters_count_literals(const Formula *formula) {
  const Cnf cnf = formula_cnf(formula);
  uint64_t count = cnf.starts[cnf.clauses];
  for (uint32_t clause = cnf_ordinary_clauses(&cnf); clause < cnf_first_parity(&cnf); clause++)
    count += LITERALS_PER_CELL * count_cells(&cnf, clause);
  return count;
}

// The cell in row r and column c must be true once r + 1 of the first r + c + 1 literals are false.
static void add_counter(Builder *clauses, const Literal *literals, uint32_t columns, uint32_t rows,
                        uint32_t first_cell) {
  for (uint32_t row = 0; row <= rows; row++) {
    for (uint32_t column = 0; column < columns; column++) {
      const uint32_t cell = first_cell + row * columns + column;
      numbers_add(&clauses->literals, literals[row + column]);
      if (row > 0)
        builder_add(clauses, cell - columns, true);
      if (row < rows)
        builder_add(clauses, cell, false);
      builder_end_clause(clauses);
      if (row < rows && column > 0) {
        builder_add(clauses, cell - 1, true);
        builder_add(clauses, cell, false);
        builder_end_clause(clauses);
      }
    }
  }
}

Formula *counters_encode(Formula *formula) {
  if (formula->cardinalities == 0)
    return formula_ref(formula);
  const Cnf cnf = formula_cnf(formula);
  Constraints encoded = {0};
  uint32_t variables = cnf.variables;
  for (uint32_t clause = 0; clause < cnf_first_parity(&cnf); clause++) {
    const Literal *literals = cnf.literals + cnf.starts[clause];
    const uint32_t length = cnf.starts[clause + 1] - cnf.starts[clause];
    const uint32_t bound = cnf_bound(&cnf, clause);
    if (bound == 1 || bound > length) {
      for (uint32_t i = 0; bound == 1 && i < length; i++)
        constraints_add(&encoded, literals[i]);
      constraints_end_clause(&encoded);
    } else {
      add_counter(constraints_clauses(&encoded), literals, bound, length - bound, variables);
      variables += (uint32_t)count_cells(&cnf, clause);
    }
  }
  constraints_copy(&encoded, &cnf, cnf_first_parity(&cnf));
  return constraints_finish(&encoded, formula->name, variables);
}
