// From clauses under construction to a formula.
#pragma once

#include "formula/formula.h"
#include "formula/numbers.h"

// Both leave the builder empty. The second follows builder_seal().
Formula *builder_finish(Builder *builder, const char *name, uint32_t variables);
Formula *builder_finish_sealed(Builder *builder, const char *name, uint32_t variables);
