// The options --start and --solution, which replace what the instances store.
#pragma once

#include "api/assignments.h"
#include "cli/cli.h"

// Reads the files once, and gives their content to every formula. None may be in use yet.
bool assignments_apply(const AssignmentFiles *files, const GPtrArray *formulas, GError **error);
