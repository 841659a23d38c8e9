// A compiled heuristic as C: its properties as constants, and its instructions as straight calls.
// The caller frees the results.
#pragma once

#include "engine/compile/program.h"

#include <glib.h>

// An initializer of a Program, without its code.
char *c_program_constants(const Program *program);

// The body of a function of `Machine *m`, with comments from the `origins` of program_new_traced().
char *c_program_instructions(const Program *program, const GPtrArray *origins);
