// Compiling scores.
#pragma once

#include "engine/compile/compiler.h"

Comparison compile_comparison(const Expr *comparison);

// The column that holds `score` as it is, or COLUMN_NUMBER if it has to be computed.
uint32_t compile_feature(const Compiler *compiler, const Expr *score);

// The columns that computing any score within `expr` reads.
Columns compile_columns_read(const Compiler *compiler, const Expr *expr);

// Each of these emits code that evaluates an expression over the current set, using scratch
// columns from `scratch` upward, and returns the column of the result.
uint32_t compile_score(Compiler *compiler, const Expr *score, uint32_t scratch);
// The result ranks lowest first.
uint32_t compile_key(Compiler *compiler, const Expr *key, uint32_t scratch);
// The result ranks lowest first when read as integers.
uint32_t compile_tie(Compiler *compiler, const Expr *tie, uint32_t scratch);

// Makes `score` the operand `b` of `instruction`. A constant needs no code.
void compile_operand(Compiler *compiler, const Expr *score, uint32_t scratch,
                     Instruction *instruction);

// Once all else is compiled, emits the code that keeps each SurrogateRecord up to date.
void compile_records(Compiler *compiler);

// For an expression whose arguments start with a comparison and its two sides. Emits the code for
// the sides, and returns the instruction that compares them.
Instruction compile_test(Compiler *compiler, Opcode opcode, const Expr *expr);
