// From constraints under construction to a formula. Each function leaves them empty.
#pragma once

#include "formula/constraints.h"
#include "formula/formula.h"

// Of ordinary clauses.
Formula *builder_finish(Builder *builder, const char *name, uint32_t variables);

Formula *constraints_finish(Constraints *constraints, const char *name, uint32_t variables);
// After constraints_seal(), which made the view.
Formula *constraints_finish_sealed(Constraints *constraints, const char *name, const Cnf *cnf);

// A formula of ordinary clauses as a weighted one, in which each is soft and weighs 1.
Formula *formula_soften(const Formula *formula);

// The way back: adds all of the formula. Its weights must be ones that they take.
void constraints_add_formula(Constraints *constraints, const Formula *formula);
