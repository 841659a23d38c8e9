// Pools of instances, as if they had been probed.
#pragma once

#include "support/support.h"

// Adds random 3-SAT with 30 variables, whose hardness is 1,000.
void support_add_formulas(GPtrArray *pool, const char *count, const char *clauses);
