// The state that the parts of the compiler share: compile.c for choices and conditions,
// compile_set.c for sets, compile_score.c for scores, compile_trim.c for the last pass.
#pragma once

#include "engine/compile/compile.h"

// A radius at which the heuristic reads the surrogate.
typedef struct {
  int32_t radius;
  bool has_record;
} Radius;

typedef struct {
  Program *program;
  GArray *code;        // Instruction
  GArray *schemes;     // Scheme
  GArray *noise_rules; // NoiseRule
  GArray *radii;       // Radius
  GPtrArray *memos;    // The Expr of each ranking that is written more than once.
  bool weighted;       // The heuristic has a Reweight. Without one, all weights stay 1.
  Columns all_columns; // What the heuristic's tests and scores read.
  uint32_t next_site;
  const Expr *origin; // The innermost choice or score being compiled.
  GPtrArray *origins; // If not NULL, gets that for each instruction.
  bool keeps_tests;   // See program_new_inspectable().
  uint32_t choices;   // How many have been begun.
} Compiler;

static inline void compiler_emit(Compiler *compiler, Instruction instruction) {
  g_array_append_val(compiler->code, instruction);
  if (compiler->origins != NULL)
    g_ptr_array_add(compiler->origins, (gpointer)compiler->origin);
}

static inline Comparison compile_comparison(const Expr *comparison) {
  return (Comparison)(IS_LESS + (comparison->primitive - PRIM_LESS));
}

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

// Removes needless work from the finished code. No result changes, and no instruction moves.
void compile_trim(Compiler *compiler);

// For an expression whose arguments start with a comparison and its two sides. Emits the code for
// the sides, and returns the instruction that compares them.
Instruction compile_test(Compiler *compiler, Opcode opcode, const Expr *expr);

// Whether the set is made of BC0 and its successors.
bool compile_is_drawn(const Expr *set);

// Each emits code that loads the current set in the lanes of mask `want`, with `columns` filled in.
void compile_load(Compiler *compiler, Instruction load, uint32_t want, Columns columns);
void compile_set(Compiler *compiler, const Expr *set, uint32_t want, Columns columns);
