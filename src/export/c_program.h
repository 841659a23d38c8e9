// A compiled heuristic as C: its properties as constants, and its instructions as straight calls.
// The bundle must hold engine/compile/program.h.
#pragma once

#include "engine/compile/program.h"
#include "export/c_bundle.h"

// Defines PROGRAM. Adds what is known of its fields to `facts` (see c_values.h).
char *c_program_constants(const Bundle *bundle, const Program *program, GHashTable *facts);

// Defines heuristic(), with comments from the `origins` of program_new_traced(). Adds the values of
// the instructions' fields to `facts`.
char *c_program_function(const Bundle *bundle, const Program *program, const GPtrArray *origins,
                         GHashTable *facts);
