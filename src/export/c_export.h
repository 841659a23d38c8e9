// A heuristic as one C file that needs nothing else: the engine's own kernel for one lane, cut down
// to what the heuristic reaches, between the hand-written parts in solver/.
#pragma once

#include "lang/expr.h"

// `title` may be any text, or empty. The caller frees the result.
char *c_export_render(const Expr *heuristic, const char *title);
