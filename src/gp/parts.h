// The parts of a heuristic that it could do without: branches, filters, weights and terms.
#pragma once

#include "lang/expr.h"

typedef struct {
  char *text;    // A term, or a node with "..." for what stays.
  Expr *without; // The heuristic that lacks it, simplified.
} Part;

// A GArray of Part, in the order of the text. No two leave the same heuristic.
GArray *parts_list(const Expr *heuristic);
