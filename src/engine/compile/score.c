#include "engine/compile/score.h"

#include "lang/traits.h"

// How the table says that a score is made. Both are 0 for one that has a case in this file.
static const struct {
  uint32_t column;
  Opcode opcode;
} recipes[PRIM_COUNT] = {
#define FEATURE(id, name, ...) [PRIM_##id] = {.column = COLUMN_##name},
#define OPERATION(id, ...) [PRIM_##id] = {.opcode = OP_##id},
#include "lang/primitives.def"
};

Comparison compile_comparison(const Expr *comparison) {
  static const Comparison comparisons[PRIM_COUNT] = {[PRIM_LESS] = IS_LESS,
                                                     [PRIM_LESS_EQUAL] = IS_AT_MOST,
                                                     [PRIM_EQUAL] = IS_EQUAL,
                                                     [PRIM_NOT_EQUAL] = IS_DIFFERENT,
                                                     [PRIM_GREATER_EQUAL] = IS_AT_LEAST,
                                                     [PRIM_GREATER] = IS_MORE};
  return comparisons[comparison->primitive];
}

uint32_t compile_feature(const Compiler *compiler, const Expr *score) {
  const Primitive unweighted =
      compiler->weighted ? 0 : primitive_info(score->primitive)->unweighted;
  const uint32_t column = recipes[unweighted != 0 ? unweighted : score->primitive].column;
  return column != 0 ? column : COLUMN_NUMBER;
}

Columns compile_columns_read(const Compiler *compiler, const Expr *expr) {
  const uint32_t feature = compile_feature(compiler, expr);
  if (feature != COLUMN_NUMBER)
    return 1U << feature;
  const uint32_t needs = primitive_info(expr->primitive)->needs;
  Columns columns = (needs & NEEDS(AGES) ? COLUMN_BIT(STAMP) : 0) |
                    (needs & NEEDS(FLIP_COUNTS) ? COLUMN_BIT(FLIP_COUNT) : 0) |
                    (needs & NEEDS(HARD_GAINS) ? GAIN_COLUMNS : 0);
  for (uint32_t i = 0; i < expr_arity(expr); i++)
    columns |= compile_columns_read(compiler, expr->args[i]);
  return columns;
}

static uint32_t emit_score(Compiler *compiler, Instruction instruction, uint32_t out) {
  instruction.out = out;
  compiler->program->row_width = MAX(compiler->program->row_width, out + 1);
  compiler_emit(compiler, instruction);
  return out;
}

void compile_operand(Compiler *compiler, const Expr *score, uint32_t scratch,
                     Instruction *instruction) {
  if (score->primitive == PRIM_NUMBER) {
    instruction->b = COLUMN_NUMBER;
    instruction->number = (float)score->number;
  } else {
    instruction->b = compile_score(compiler, score, scratch);
  }
}

// The larger operand goes first, so that scratch columns grow with the logarithm of the size.
static uint32_t compile_binary(Compiler *compiler, Instruction instruction, const Expr *x,
                               const Expr *y, uint32_t scratch) {
  const bool y_first = y->size > x->size;
  if (y_first)
    compile_operand(compiler, y, scratch, &instruction);
  instruction.a = compile_score(compiler, x, scratch + y_first);
  if (!y_first)
    compile_operand(compiler, y, scratch + 1, &instruction);
  return emit_score(compiler, instruction, scratch);
}

// For an OPERATION of the table.
static uint32_t compile_operation(Compiler *compiler, const Expr *score, uint32_t scratch) {
  const PrimitiveInfo *info = primitive_info(score->primitive);
  Instruction instruction = {.opcode = recipes[score->primitive].opcode};
  const Expr *operands[PRIMITIVE_MAX_ARGS];
  uint32_t count = 0;
  for (uint32_t i = 0; i < info->arity; i++) {
    if (info->args[i].slot == SLOT_COMPARISON)
      instruction.comparison = compile_comparison(score->args[i]);
    else if (slot_info(info->args[i].slot)->whole)
      instruction.count = (int32_t)score->args[i]->number;
    else
      operands[count++] = score->args[i];
  }
  g_assert(instruction.opcode != 0 && count <= 2);
  if (count == 2) {
    const bool swap =
        primitive_is(score->primitive, PRIMITIVE_COMMUTES) && operands[0]->primitive == PRIM_NUMBER;
    return compile_binary(compiler, instruction, operands[swap], operands[!swap], scratch);
  }
  if (count == 1)
    instruction.a = compile_score(compiler, operands[0], scratch);
  return emit_score(compiler, instruction, scratch);
}

// A term (* c x) of a sum takes one instruction, which rounds just as two would.
static uint32_t compile_sum(Compiler *compiler, const Expr *sum, uint32_t scratch) {
  const Expr *term = sum->args[1];
  const bool adds = sum->primitive == PRIM_ADD;
  if (term->primitive != PRIM_MULTIPLY || term->args[0]->primitive != PRIM_NUMBER ||
      term->args[1]->primitive == PRIM_NUMBER)
    return compile_operation(compiler, sum, scratch);
  const float factor = (float)term->args[0]->number;
  const Instruction instruction = {.opcode = OP_ADD_SCALED, .number = adds ? factor : -factor};
  return compile_binary(compiler, instruction, sum->args[0], term->args[1], scratch);
}

// Emits the entries of a table on column `x`, first to last, and returns how many there are.
static int32_t compile_entries(Compiler *compiler, const Expr *list, uint32_t x, uint32_t out) {
  if (list->primitive == PRIM_NUMBER) {
    emit_score(compiler, (Instruction){.opcode = OP_CONSTANT, .number = (float)list->number}, out);
    return 1;
  }
  const Instruction entry = {.opcode = OP_ENTRY,
                             .a = x,
                             .count = compile_entries(compiler, list->args[0], x, out),
                             .number = (float)list->args[1]->number};
  emit_score(compiler, entry, out);
  return entry.count + 1;
}

static Instruction compile_noise_level(Compiler *compiler, const Expr *level) {
  const NoiseRule rule = {(float)level->args[0]->number, (float)level->args[1]->number};
  g_array_append_val(compiler->noise_rules, rule);
  return (Instruction){.opcode = OP_NOISE_LEVEL, .a = compiler->noise_rules->len - 1};
}

static Instruction compile_surrogate(Compiler *compiler, Opcode opcode, const Expr *score) {
  const Radius wanted = {.radius = (int32_t)score->args[0]->number};
  GArray *radii = compiler->radii;
  guint index = 0;
  while (index < radii->len && g_array_index(radii, Radius, index).radius != wanted.radius)
    index++;
  if (index == radii->len)
    g_array_append_val(radii, wanted);
  g_array_index(radii, Radius, index).has_record |= opcode == OP_SURROGATE_RECORD;
  return (Instruction){.opcode = opcode, .site = index, .count = wanted.radius};
}

static uint32_t compile_formula(Compiler *compiler, const Expr *score, uint32_t scratch) {
  const uint32_t feature = compile_feature(compiler, score);
  if (feature != COLUMN_NUMBER)
    return feature;
  switch (score->primitive) {
  case PRIM_NUMBER:
    compile_entries(compiler, score, 0, scratch);
    return scratch;
  case PRIM_TABLE:
    compile_entries(compiler, score->args[1], compile_score(compiler, score->args[0], scratch + 1),
                    scratch);
    return scratch;
  case PRIM_ADD:
  case PRIM_SUBTRACT:
    return compile_sum(compiler, score, scratch);
  case PRIM_ADAPTIVE_NOISE:
    return emit_score(compiler, compile_noise_level(compiler, score), scratch);
  case PRIM_SURROGATE_GAIN:
    return emit_score(compiler, compile_surrogate(compiler, OP_SURROGATE_GAIN, score), scratch);
  case PRIM_SURROGATE_RECORD:
    return emit_score(compiler, compile_surrogate(compiler, OP_SURROGATE_RECORD, score), scratch);
  default:
    return compile_operation(compiler, score, scratch);
  }
}

uint32_t compile_score(Compiler *compiler, const Expr *score, uint32_t scratch) {
  const Expr *outer = compiler->origin;
  compiler->origin = score;
  const uint32_t column = compile_formula(compiler, score, scratch);
  compiler->origin = outer;
  return column;
}

Instruction compile_test(Compiler *compiler, Opcode opcode, const Expr *expr) {
  Instruction test = {.opcode = opcode, .comparison = compile_comparison(expr->args[0])};
  test.a = compile_score(compiler, expr->args[1], COLUMN_SCRATCH);
  compile_operand(compiler, expr->args[2], COLUMN_SCRATCH + 1, &test);
  return test;
}

void compile_records(Compiler *compiler) {
  compiler->program->surrogate_count = compiler->radii->len;
  for (guint i = 0; i < compiler->radii->len; i++) {
    const Radius radius = g_array_index(compiler->radii, Radius, i);
    if (radius.has_record)
      compiler_emit(compiler,
                    (Instruction){.opcode = OP_FOLLOW_RECORD, .site = i, .count = radius.radius});
  }
}

uint32_t compile_key(Compiler *compiler, const Expr *key, uint32_t scratch) {
  const uint32_t column = compile_score(compiler, key, scratch);
  if (!traits_ranks_highest_first(key))
    return column;
  const Instruction negate = {.opcode = OP_MULTIPLY, .a = column, .b = COLUMN_NUMBER, .number = -1};
  return emit_score(compiler, negate, scratch);
}

uint32_t compile_tie(Compiler *compiler, const Expr *tie, uint32_t scratch) {
  if (tie->primitive == PRIM_AGE)
    return COLUMN_STAMP;
  const uint32_t column = compile_key(compiler, tie, scratch);
  if (tie->primitive == PRIM_RANDOM)
    return column; // Positive floats are in order as integers too.
  return emit_score(compiler, (Instruction){.opcode = OP_TIE_ORDER, .a = column}, scratch);
}
