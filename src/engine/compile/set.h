// Compiling sets.
#pragma once

#include "engine/compile/bucketing.h"

// Each emits code that loads the current set in the lanes of mask `want`, with `columns` filled in.
void compile_load(Compiler *compiler, Instruction load, uint32_t want, Columns columns);
void compile_set(Compiler *compiler, const Expr *set, uint32_t want, Columns columns);
// At most `count` members.
void compile_some(Compiler *compiler, const Expr *set, int32_t count, uint32_t want,
                  Columns columns);

// As compile_set(), but loads one variable of each bucket.
void compile_buckets(Compiler *compiler, const Expr *set, Bucketing bucketing, uint32_t want,
                     Columns columns);
