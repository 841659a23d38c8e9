// A heuristic as a tree in Graphviz's dot language.
#pragma once

#include "lang/expr.h"

// `title` is any text. The caller frees the result.
char *dot_render(const Expr *heuristic, const char *title);
