// Compiling the schemes that update clause weights.
#pragma once

#include "engine/compile/compiler.h"

// Appends the scheme, which is not a When, to the program's.
void compile_scheme(Compiler *compiler, const Expr *scheme);

// The highest weight, if the bitset layout can keep the weights as planes; else 0.
uint32_t compile_weight_limit(const Compiler *compiler, const Expr *heuristic);
