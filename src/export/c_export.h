// A heuristic as one C file that needs nothing else. The build joins solver/solver.c.in with the
// headers that it includes, among them the engine's kernel; this fills in the heuristic.
#pragma once

#include "lang/expr.h"

// `title` may be any text, or empty. The caller frees the result.
char *c_export_render(const Expr *heuristic, const char *title);
