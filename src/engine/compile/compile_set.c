// The code that loads sets.
#include "engine/compile/bucketing.h"

Instruction compile_test(Compiler *compiler, Opcode opcode, const Expr *expr) {
  Instruction test = {.opcode = opcode, .comparison = compile_comparison(expr->args[0])};
  test.a = compile_score(compiler, expr->args[1], COLUMN_SCRATCH);
  compile_operand(compiler, expr->args[2], COLUMN_SCRATCH + 1, &test);
  return test;
}

bool compile_is_drawn(const Expr *set) {
  return set->primitive >= PRIM_BC0 && set->primitive <= PRIM_CLAUSES;
}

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
  program->wide_sets |= load.opcode >= OP_BROKEN_VARS && load.opcode <= OP_LEADING_VARS;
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
  default:
    g_assert(compile_is_drawn(set));
    return (Instruction){.opcode = OP_CLAUSES, .a = set->primitive - PRIM_BC0, .count = 1};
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
