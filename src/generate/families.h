// The random families behind generator_draw(). The settings have passed generator_finish().
#pragma once

#include "base/random.h"
#include "formula/builder.h"
#include "generate/generator.h"

// Each adds its clauses to `builder` and returns the number of variables.
uint32_t ksat_draw(const Generator *generator, Random *random, Builder *builder);
uint32_t coloring_draw(const Generator *generator, Random *random, Builder *builder);

static inline bool family_is_regular(const Generator *generator) {
  return generator->kind == GENERATOR_REGULAR || generator->kind == GENERATOR_PARITY;
}

// For those two kinds, whose formulas also store assignments.
Formula *regular_draw(const Generator *generator, Random *random, const char *name);

// How many pairs of vertices may get an edge.
uint64_t coloring_possible_edges(const Generator *generator);
