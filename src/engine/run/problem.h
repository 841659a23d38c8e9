// A formula prepared for search. Make one per formula and keep it: each state layout builds its
// tables on first use. Threads may share a problem.
#pragma once

#include "formula/formula.h"

typedef struct Problem Problem;

// Keeps a reference to `formula`.
Problem *problem_new(Formula *formula);
void problem_free(Problem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, problem_free)

const Formula *problem_formula(const Problem *problem);
