// The random families behind generator_draw(). The settings have passed generator_finish().
#pragma once

#include "base/random.h"
#include "formula/builder.h"
#include "generate/encode.h"
#include "generate/generator.h"

// Each adds its clauses to `builder` and returns the number of variables.
uint32_t ksat_draw(const Generator *generator, Random *random, Builder *builder);
uint32_t coloring_draw(const Generator *generator, Random *random, Builder *builder);
uint32_t rb_draw(const Generator *generator, Random *random, Builder *builder);
uint32_t quasigroup_draw(const Generator *generator, Random *random, Builder *builder);
// `random` only renames the variables. If it is NULL, they are the numbers in order.
uint32_t waerden_draw(const Generator *generator, Random *random, Builder *builder);

// The same for the weighted kinds.
uint32_t cover_draw(const Generator *generator, Random *random, Constraints *constraints);
uint32_t independent_draw(const Generator *generator, Random *random, Constraints *constraints);
uint32_t roster_draw(const Generator *generator, Random *random, Constraints *constraints);

// Ends a soft clause with a random weight.
static inline void end_with_weight(const Generator *generator, Random *random,
                                   Constraints *constraints) {
  constraints_end_soft(constraints, 1 + random_below(random, (uint32_t)generator->weights));
}

// For the regular kinds, whose formulas also store assignments.
Formula *regular_draw(const Generator *generator, Random *random, const char *name);
