// What the engine reads of a problem.
#pragma once

#include "engine/kernel/clauses.h"
#include "engine/run/problem.h"

// Masks are padded to whole blocks, the widest register of any path.
enum { BLOCK_WORDS = 8, BLOCK_CLAUSES = 64 * BLOCK_WORDS };

// The bitset layout packs literals into 16 bits, and gains into GAIN_BITS.
enum { BITS_MAX_VARIABLES = 16384, BITS_MAX_CLAUSES = 16384, BITS_MAX_LENGTH = 127 };
enum { BITS_MAX_OCCURRENCES = (1 << GAIN_BITS) - 1 };

const Clauses *problem_clauses(const Problem *problem);

// The words in each of the masks.
uint32_t problem_mask_words(const Problem *problem);

// Fills in the BitTables, once. The problem must be within the limits above.
void problem_prepare_bits(Problem *problem);
