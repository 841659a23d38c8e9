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

// For the regular kinds, whose formulas also store assignments.
Formula *regular_draw(const Generator *generator, Random *random, const char *name);
