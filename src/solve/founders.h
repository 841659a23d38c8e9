// The heuristics that a search begins with, in the order in which they enter it.
#pragma once

#include "lang/library.h"
#include "solve/contender.h"

typedef struct {
  const char *name; // A HEURISTIC argument.
  Family family;
} Founder;

// On a large formula a descent takes long, and the upkeep of clause weights is dear.
bool founders_is_large(const Formula *formula);

// NULL past the last.
const Founder *founders_at(const Formula *formula, bool maxsat, uint32_t index);

// The caller owns it.
Expr *founders_heuristic(const Founder *founder, const Library *library);
