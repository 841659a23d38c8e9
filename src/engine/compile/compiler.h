// The state that the parts of the compiler share. Each part calls only those after it: compile.c,
// choice.c, set.c, ranking.c, sum.c, score.c.
#pragma once

#include "engine/compile/opcode.h"
#include "lang/expr.h"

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
  GArray *rankings;    // Ranking
  GArray *sums;        // Sum
  GArray *summands;    // Summand
  GArray *radii;       // Radius
  GPtrArray *memos;    // The Expr of each ranking that is written more than once.
  bool weighted;       // The heuristic has a Reweight. Without one, all weights stay 1.
  Columns all_columns; // What the heuristic's tests and scores read.
  uint32_t next_site;
  const Expr *origin; // The innermost choice or score being compiled.
  GPtrArray *origins; // If not NULL, gets that for each instruction.
  bool keeps_tests;   // See programs_new_inspectable().
  uint32_t choices;   // How many have been begun.
} Compiler;

static inline void compiler_emit(Compiler *compiler, Instruction instruction) {
  g_array_append_val(compiler->code, instruction);
  if (compiler->origins != NULL)
    g_ptr_array_add(compiler->origins, (gpointer)compiler->origin);
}

static inline uint32_t compiler_fraction(double value) {
  return (uint32_t)(value * FRACTION_ONE);
}

// Whether the set is one of BC0 and its successors, and which.
static inline bool compiler_find_draw(const Expr *set, uint32_t *draw) {
  static const Primitive drawn[] = {PRIM_BC0, PRIM_BC1, PRIM_BC2, PRIM_BC3};
  for (*draw = 0; *draw < G_N_ELEMENTS(drawn); ++*draw)
    if (set->primitive == drawn[*draw])
      return true;
  return false;
}
