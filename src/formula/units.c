#include "formula/units.h"

#include "formula/propagation.h"

#include <string.h>

uint32_t units_count_empty_clauses(const Formula *formula) {
  const Cnf cnf = formula_cnf(formula);
  uint32_t count = 0;
  for (uint32_t clause = 0; clause < cnf_hard_clauses(&cnf); clause++)
    count += cnf.starts[clause + 1] - cnf.starts[clause] < cnf_bound(&cnf, clause);
  return count;
}

bool units_conflict(const Formula *formula) {
  const Cnf cnf = formula_cnf(formula);
  g_autofree uint8_t *values = g_malloc((size_t)cnf.variables + 1);
  memset(values, VALUE_OPEN, cnf.variables);
  const Propagated outcome = propagation_fix(&cnf, values);
  if (outcome == PROPAGATION_NO_MEMORY)
    g_error("%s: out of memory", formula->name);
  return outcome == PROPAGATION_CONFLICT;
}
