// Which choices the list layout can make in one pass over drawn clauses (instructions/sums.h): a
// Best by a sum of the usual terms, which is what discovery mostly breeds.
#pragma once

#include "engine/compile/compiler.h"

// As ranking_compile().
bool sum_compile(Compiler *compiler, const Expr *choice, Instruction *instruction);
