// Building the tables of the bitset layout.
#pragma once

#include "engine/kernel/clauses.h"

// Masks are padded to whole blocks, the widest register of any path.
enum { BLOCK_WORDS = 8, BLOCK_CLAUSES = 64 * BLOCK_WORDS };

// The bitset layout packs literals into 16 bits, and gains into GAIN_BITS.
enum { BITS_MAX_VARIABLES = 16384, BITS_MAX_CLAUSES = 16384, BITS_MAX_LENGTH = 127 };
enum { BITS_MAX_OCCURRENCES = (1 << GAIN_BITS) - 1 };

// The clauses must be within those limits. Each mask gets `words` words.
BitTables bit_tables_new(const Clauses *clauses, uint32_t words);
void bit_tables_clear(BitTables *tables);
