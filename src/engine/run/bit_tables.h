// Building the tables of the bitset layout.
#pragma once

#include "engine/kernel/clauses.h"

// The clauses must be within the limits in problem_tables.h. Each mask gets `words` words.
BitTables bit_tables_new(const Clauses *clauses, uint32_t words);
void bit_tables_clear(BitTables *tables);
