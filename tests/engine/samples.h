// Random formulas and heuristics for the tests of the engine.
#pragma once

#include "engine/run/problem.h"
#include "lang/grammar.h"

// Mostly clauses of two to four literals, and some that are units, long, repeated or tautological.
// There are `rough` of those in a hundred.
Problem *sample_problem(Random *random, uint32_t variables, uint32_t clauses, uint32_t rough);

// The same, with its last `parity` clauses as parity clauses.
Problem *sample_mixed_problem(Random *random, uint32_t variables, uint32_t clauses, uint32_t rough,
                              uint32_t parity);

// From clauses in DIMACS notation, without a header.
Problem *problem_from_text(uint32_t variables, const char *clauses);

// Fails the test if `text` is not a heuristic. Library names can be used.
Expr *heuristic_from_text(const char *text);

// From the grammar that has every primitive.
GPtrArray *sample_heuristics(Random *random, uint32_t count, uint32_t max_size);

// Nine in ten of its ordinary clauses are binary, so that the list layout keeps those as pairs.
Problem *sample_binary_problem(Random *random, uint32_t variables, uint32_t clauses,
                               uint32_t parity);
