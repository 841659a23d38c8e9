#include "engine/compile/compiler.h"

G_STATIC_ASSERT(PRIM_GREATER - PRIM_LESS == IS_MORE - IS_LESS);

uint32_t compile_feature(const Compiler *compiler, const Expr *score) {
  switch (score->primitive) {
  case PRIM_NEG_GAIN:
    return COLUMN_NEG;
  case PRIM_POS_GAIN:
    return COLUMN_POS;
  case PRIM_NET_GAIN:
    return COLUMN_NET;
  case PRIM_WEIGHTED_NEG_GAIN:
    return compiler->weighted ? COLUMN_WEIGHTED_NEG : COLUMN_NEG;
  case PRIM_WEIGHTED_POS_GAIN:
    return compiler->weighted ? COLUMN_WEIGHTED_POS : COLUMN_POS;
  case PRIM_WEIGHTED_NET_GAIN:
    return compiler->weighted ? COLUMN_WEIGHTED_NET : COLUMN_NET;
  case PRIM_NEG_GAIN2:
    return COLUMN_NEG2;
  case PRIM_POS_GAIN2:
    return COLUMN_POS2;
  case PRIM_FLIP_COUNT:
    return COLUMN_FLIP_COUNT;
  case PRIM_PROMISING:
    return COLUMN_PROMISING;
  case PRIM_CHANGED:
    return COLUMN_CHANGED;
  default:
    return COLUMN_NUMBER;
  }
}

static bool reads_stamps(Primitive primitive) {
  return primitive == PRIM_AGE || primitive == PRIM_TABU || primitive == PRIM_NOV_SCHEMA ||
         primitive == PRIM_RNOV_SCHEMA || primitive == PRIM_IF_TABU ||
         primitive == PRIM_OLDER_VAR || primitive == PRIM_IF_NOT_MIN_AGE;
}

Columns compile_columns_read(const Compiler *compiler, const Expr *expr) {
  const uint32_t feature = compile_feature(compiler, expr);
  if (feature != COLUMN_NUMBER)
    return 1U << feature;
  if (expr->primitive == PRIM_MOVED)
    return COLUMN_BIT(FLIP_COUNT);
  Columns columns = reads_stamps(expr->primitive) ? COLUMN_BIT(STAMP) : 0;
  for (uint32_t i = 0; i < primitive_info(expr->primitive)->arity; i++)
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

static uint32_t compile_plain(Compiler *compiler, Opcode opcode, const Expr *score,
                              uint32_t scratch) {
  const bool commutes = opcode == OP_ADD || opcode == OP_MULTIPLY;
  const bool swap = commutes && score->args[0]->primitive == PRIM_NUMBER;
  return compile_binary(compiler, (Instruction){.opcode = opcode}, score->args[swap],
                        score->args[!swap], scratch);
}

// A term (* c x) of a sum takes one instruction, which rounds just as two would.
static uint32_t compile_sum(Compiler *compiler, const Expr *sum, uint32_t scratch) {
  const Expr *term = sum->args[1];
  const bool adds = sum->primitive == PRIM_ADD;
  if (term->primitive != PRIM_MULTIPLY || term->args[0]->primitive != PRIM_NUMBER ||
      term->args[1]->primitive == PRIM_NUMBER)
    return compile_plain(compiler, adds ? OP_ADD : OP_SUBTRACT, sum, scratch);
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

// For scores that have no score among their arguments.
static Instruction compile_leaf(Compiler *compiler, const Expr *score) {
  switch (score->primitive) {
  case PRIM_NUMBER:
    return (Instruction){.opcode = OP_CONSTANT, .number = (float)score->number};
  case PRIM_BROKEN_COUNT:
    return (Instruction){.opcode = OP_BROKEN_COUNT};
  case PRIM_STEP:
    return (Instruction){.opcode = OP_STEP};
  case PRIM_STAGNATION:
    return (Instruction){.opcode = OP_STAGNATION};
  case PRIM_ADAPTIVE_NOISE:
    return compile_noise_level(compiler, score);
  case PRIM_SURROGATE_GAIN:
    return compile_surrogate(compiler, OP_SURROGATE_GAIN, score);
  case PRIM_SURROGATE_RECORD:
    return compile_surrogate(compiler, OP_SURROGATE_RECORD, score);
  case PRIM_AGE:
    return (Instruction){.opcode = OP_AGE};
  case PRIM_TABU:
    return (Instruction){.opcode = OP_TABU, .count = (int32_t)score->args[0]->number};
  case PRIM_MOVED:
    return (Instruction){.opcode = OP_MOVED};
  case PRIM_RANDOM:
    return (Instruction){.opcode = OP_RANDOM};
  default:
    g_assert_not_reached();
  }
}

static uint32_t compile_formula(Compiler *compiler, const Expr *score, uint32_t scratch) {
  const uint32_t feature = compile_feature(compiler, score);
  if (feature != COLUMN_NUMBER)
    return feature;
  switch (score->primitive) {
  case PRIM_ADD:
  case PRIM_SUBTRACT:
    return compile_sum(compiler, score, scratch);
  case PRIM_MULTIPLY:
    return compile_plain(compiler, OP_MULTIPLY, score, scratch);
  case PRIM_DIVIDE:
    return compile_plain(compiler, OP_DIVIDE, score, scratch);
  case PRIM_MIN:
    return compile_plain(compiler, OP_MIN, score, scratch);
  case PRIM_MAX:
    return compile_plain(compiler, OP_MAX, score, scratch);
  case PRIM_POW:
    return compile_plain(compiler, OP_POW, score, scratch);
  case PRIM_LOG2: {
    const uint32_t x = compile_score(compiler, score->args[0], scratch);
    return emit_score(compiler, (Instruction){.opcode = OP_LOG2, .a = x}, scratch);
  }
  case PRIM_TABLE:
    compile_entries(compiler, score->args[1], compile_score(compiler, score->args[0], scratch + 1),
                    scratch);
    return scratch;
  case PRIM_IS: {
    const Instruction is = {.opcode = OP_IS, .comparison = compile_comparison(score->args[0])};
    return compile_binary(compiler, is, score->args[1], score->args[2], scratch);
  }
  default:
    return emit_score(compiler, compile_leaf(compiler, score), scratch);
  }
}

uint32_t compile_score(Compiler *compiler, const Expr *score, uint32_t scratch) {
  const Expr *outer = compiler->origin;
  compiler->origin = score;
  const uint32_t column = compile_formula(compiler, score, scratch);
  compiler->origin = outer;
  return column;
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
  if ((primitive_info(key->primitive)->flags & PRIMITIVE_HIGHEST_FIRST) == 0)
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
