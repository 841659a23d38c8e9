// Compiles a heuristic to a flat program.
#pragma once

#include "engine/compile/program.h"
#include "lang/expr.h"

Program *program_new(const Expr *heuristic, Layout layout);
// For the list layout. Appends to `origins` the Expr that each instruction comes from, or NULL.
Program *program_new_traced(const Expr *heuristic, GPtrArray *origins);
void program_free(Program *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Program, program_free)

// One heuristic for every layout.
typedef struct {
  Program *in[LAYOUT_COUNT];
} Programs;

Programs *programs_new(const Expr *heuristic);
// The same, but no test reuses the masks of another, so that after a step they tell which branch
// decided it. Number the choices from 0, each before its alternatives. Where choice n was reached
// and has two alternatives, mask 2n + 1 holds the lanes that took the first.
Programs *programs_new_inspectable(const Expr *heuristic);
void programs_free(Programs *programs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Programs, programs_free)
