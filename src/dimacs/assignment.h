// The files of --start and --solution.
#pragma once

#include "dimacs/listing.h"
#include "formula/formula.h"

// Reads a solver's output, bare literals, a string of 0 and 1, or what an instance stores for this
// role, unless `path` is NULL. Gives it to every formula; none may be in use yet. A start may be
// partial, and is filled in for each formula; "random" removes the one that a formula has.
bool assignment_apply_file(const char *path, AssignmentRole role, const GPtrArray *formulas,
                           GError **error);
