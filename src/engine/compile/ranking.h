// Which choices and sets the list layout can take from its pools and rankings (lists/pools.h,
// lists/rankings.h), in a time that does not grow with the formula.
#pragma once

#include "engine/compile/compiler.h"

// Whether a pool has exactly the members of the set, and which.
bool ranking_find_pool(const Compiler *compiler, const Expr *set, PoolKind *pool);
// Whether only improving variables can pass the filter `where`.
bool ranking_keeps_only_improving(const Compiler *compiler, const Expr *where);

// For a choice from a set. If it can, fills in the opcode and the operands of the one
// instruction that makes the whole choice, and notes in the program what that needs.
bool ranking_compile(Compiler *compiler, const Expr *choice, Instruction *instruction);
