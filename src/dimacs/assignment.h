// Assignments: arrays that hold 0 or 1 for each variable.
#pragma once

#include "formula/builder.h"

// What an assignment is to an instance, which may store one of each in comments such as
// "c flipsmith start 1 -2 3".
typedef enum { ASSIGNMENT_START, ASSIGNMENT_SOLUTION } AssignmentRole;
enum { ASSIGNMENT_ROLES = ASSIGNMENT_SOLUTION + 1 };
#define ASSIGNMENT_MARK "flipsmith"

// "start" or "solution".
const char *assignment_role_name(AssignmentRole role);

// As formula_set_start() or formula_set_solution().
void assignment_store(Formula *formula, AssignmentRole role, const uint8_t *values);

// Fails, naming no place, unless the literals give each variable exactly one value. The caller
// frees the result.
uint8_t *assignment_from_literals(const Numbers *literals, uint32_t variables, GError **error);

// Reads a solver's output, bare literals, a string of 0 and 1, or what an instance stores for this
// role. The caller frees the result.
uint8_t *assignment_read_file(const char *path, AssignmentRole role, uint32_t variables,
                              GError **error);

// Reads the file once, unless `path` is NULL, and stores its content in every formula. None may be
// in use yet. As a start, "random" removes the one that a formula has.
bool assignment_apply_file(const char *path, AssignmentRole role, const GPtrArray *formulas,
                           GError **error);

// The Hamming distance.
uint32_t assignment_distance(const uint8_t *a, const uint8_t *b, uint32_t variables);
