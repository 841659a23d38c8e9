#include "engine/compile/set.h"

#include "engine/compile/score.h"

// Whether only variables of negative weighted net gain can pass the filter `where`.
static bool keeps_only_improving(const Compiler *compiler, const Expr *where) {
  const Primitive comparison = where->args[0]->primitive;
  const uint32_t feature = compile_feature(compiler, where->args[1]);
  const Expr *value = where->args[2];
  if (value->primitive != PRIM_NUMBER)
    return false;
  if (feature == COLUMN_PROMISING)
    return comparison == PRIM_EQUAL && value->number == 1;
  return feature == (compiler->weighted ? COLUMN_WEIGHTED_NET : COLUMN_NET) &&
         comparison == PRIM_LESS && value->number <= 0;
}

void compile_load(Compiler *compiler, Instruction load, uint32_t want, Columns columns) {
  Program *program = compiler->program;
  load.want = want;
  load.columns = columns;
  if (load.opcode == OP_CLAUSES) {
    program->clause_draws = MAX(program->clause_draws, load.a + (uint32_t)load.count);
    program->clause_columns |= columns;
  }
  program->wide_sets |= opcode_is(load.opcode, OPCODE_WIDE);
  program->tracks_improving |= load.opcode == OP_IMPROVING_VARS;
  compiler_emit(compiler, load);
}

static Instruction load_of(const Expr *set) {
  switch (set->primitive) {
  case PRIM_CLAUSES:
    return (Instruction){.opcode = OP_CLAUSES, .count = (int32_t)set->args[0]->number};
  case PRIM_OLDEST_BC:
    return (Instruction){.opcode = OP_SPECIAL_CLAUSE, .a = CLAUSE_OLDEST};
  case PRIM_NEWEST_BC:
    return (Instruction){.opcode = OP_SPECIAL_CLAUSE, .a = CLAUSE_NEWEST};
  case PRIM_HEAVIEST_BC:
    return (Instruction){.opcode = OP_SPECIAL_CLAUSE, .a = CLAUSE_HEAVIEST};
  case PRIM_OPEN_BC:
    return (Instruction){
        .opcode = OP_SPECIAL_CLAUSE, .a = CLAUSE_OPEN, .count = (int32_t)set->args[0]->number};
  case PRIM_BROKEN_VARS:
    return (Instruction){.opcode = OP_BROKEN_VARS};
  case PRIM_WFF:
    return (Instruction){.opcode = OP_ALL_VARS};
  default: {
    const uint32_t draw = (uint32_t)g_ascii_digit_value(primitive_info(set->primitive)->name[2]);
    g_assert(draw < MAX_CLAUSE_DRAWS); // As in BC0.
    return (Instruction){.opcode = OP_CLAUSES, .a = draw, .count = 1};
  }
  }
}

void compile_set(Compiler *compiler, const Expr *set, uint32_t want, Columns columns) {
  if (set->primitive != PRIM_WHERE) {
    compile_load(compiler, load_of(set), want, columns);
    return;
  }
  const Expr *inner = set->args[3];
  columns |= compile_columns_read(compiler, set->args[1]);
  if ((inner->primitive == PRIM_BROKEN_VARS || inner->primitive == PRIM_WFF) &&
      keeps_only_improving(compiler, set))
    compile_load(compiler, (Instruction){.opcode = OP_IMPROVING_VARS}, want, columns);
  else
    compile_set(compiler, inner, want, columns);
  compiler_emit(compiler, compile_test(compiler, OP_KEEP, set));
}

void compile_buckets(Compiler *compiler, const Expr *set, Bucketing bucketing, uint32_t want,
                     Columns columns) {
  if (set->primitive == PRIM_WHERE) {
    compile_buckets(compiler, set->args[3], bucketing, want, columns);
    compiler_emit(compiler, compile_test(compiler, OP_KEEP, set));
    return;
  }
  Program *program = compiler->program;
  program->columns |= 1U << bucketing.gain;
  program->bucket_gains |= 1U << bucketing.gain;
  program->bucket_history |= bucketing.by_history;
  const Instruction load = {
      .opcode = OP_BUCKETS, .a = bucketing.gain, .count = bucketing.broken_only};
  compile_load(compiler, load, want, columns);
}
