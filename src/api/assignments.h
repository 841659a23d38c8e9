// The options --start and --solution, which replace what the instances store.
#pragma once

#include "api/context.h"

// Each is NULL unless given.
typedef struct {
  const char *start, *solution;
} AssignmentFiles;

Option assignments_start_option(AssignmentFiles *files);
Option assignments_solution_option(AssignmentFiles *files);

// Reads the files once, and gives their content to every formula. None may be in use yet.
bool assignments_load(FlipsmithContext *context, const AssignmentFiles *files,
                      const GPtrArray *formulas, GError **error);
