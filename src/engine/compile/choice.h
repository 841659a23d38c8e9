// Compiling choices and their conditions.
#pragma once

#include "engine/compile/compiler.h"

// Emits the code that leaves the variable to flip in pick 0.
void compile_heuristic(Compiler *compiler, const Expr *heuristic);
