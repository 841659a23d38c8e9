#include "engine/compile/trim.h"

// A ranking that is written more than once keeps only the columns that some copy of it reads.
static void trim_memos(Instruction *code, guint length, guint memos) {
  Columns read[MAX_MEMOS] = {0};
  for (guint i = 0; i < length; i++)
    if (code[i].opcode == OP_COPY && code[i].a >= 1 && code[i].a <= memos)
      read[code[i].a - 1] |= code[i].columns;
  for (guint i = 0; i < length; i++)
    if (code[i].opcode == OP_ONCE)
      code[code[i].count - 1].columns = read[code[i].a];
}

// The number of the top two that instruction `i` could share, or MAX_TOP_TWOS.
static uint32_t top_two_number(const Instruction *code, guint i) {
  const Instruction *op = &code[i];
  const bool novelty = op->opcode == OP_NOVELTY || op->opcode == OP_RNOVELTY;
  if (!novelty || !column_is(op->a, GAIN_COLUMNS))
    return MAX_TOP_TWOS;
  const Instruction *load = op - 1;
  if (load->opcode != OP_CLAUSES || load->count != 1)
    return MAX_TOP_TWOS;
  return (op->a - COLUMN_NEG) * MAX_CLAUSE_DRAWS + load->a;
}

// Novelty schemas that rank one clause by one gain differ only in their noise.
static void share_top_twos(Instruction *code, guint length) {
  uint32_t users[MAX_TOP_TWOS + 1] = {0};
  for (guint i = 0; i < length; i++)
    users[top_two_number(code, i)]++;
  for (guint i = 0; i < length; i++) {
    const uint32_t number = top_two_number(code, i);
    if (number < MAX_TOP_TWOS && users[number] > 1)
      code[i].count = (int32_t)number + 1;
  }
}

void compile_trim(Compiler *compiler) {
  Instruction *code = &g_array_index(compiler->code, Instruction, 0);
  trim_memos(code, compiler->code->len, compiler->memos->len);
  share_top_twos(code, compiler->code->len);
}
