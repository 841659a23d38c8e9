// A formula prepared for search. Make one per formula and keep it: each state layout builds its
// tables on first use. Threads may share a problem.
#pragma once

#include "engine/run/bit_tables.h"
#include "formula/formula.h"

typedef struct Problem Problem;

// Keeps a reference to `formula`.
Problem *problem_new(Formula *formula);
void problem_free(Problem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, problem_free)

const Formula *problem_formula(const Problem *problem);

// The formula as the kernels read it.
const Clauses *problem_clauses(const Problem *problem);

// The words in each of the masks.
uint32_t problem_mask_words(const Problem *problem);

// Fills in the BitTables, once. The problem must be within the limits of bit_tables.h.
void problem_prepare_bits(Problem *problem);
