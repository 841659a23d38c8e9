#include "formula/builder.h"

Formula *builder_finish(Builder *builder, const char *name, uint32_t variables) {
  Constraints constraints = {.of[CONSTRAINT_CLAUSE] = *builder};
  *builder = (Builder){0};
  return constraints_finish(&constraints, name, variables);
}

Formula *constraints_finish(Constraints *constraints, const char *name, uint32_t variables) {
  Cnf cnf;
  if (!constraints_seal(constraints, variables, &cnf))
    g_error("%s: out of memory", name);
  return constraints_finish_sealed(constraints, name, &cnf);
}

// GLib's memory is that of malloc().
Formula *constraints_finish_sealed(Constraints *constraints, const char *name, const Cnf *cnf) {
  *constraints = (Constraints){0};
  return formula_new_take_all(name, cnf);
}

Formula *formula_soften(const Formula *formula) {
  Constraints soft = {.is_weighted = true};
  for (uint32_t clause = 0; clause < formula->clauses; clause++) {
    for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++)
      constraints_add(&soft, formula->literals[i]);
    constraints_end_soft(&soft, 1);
  }
  Formula *softened = constraints_finish(&soft, formula->name, formula->variables);
  formula_set_start(softened, formula->start);
  formula_set_solution(softened, formula->solution);
  return softened;
}

void constraints_add_formula(Constraints *constraints, const Formula *formula) {
  const Cnf cnf = formula_cnf(formula);
  g_assert(cnf.weights != NULL || cnf.soft_clauses == 0);
  constraints_copy(constraints, &cnf, 0);
}
