#include "engine/compile/set.h"

#include "engine/compile/ranking.h"
#include "engine/compile/score.h"

void compile_load(Compiler *compiler, Instruction load, uint32_t want, Columns columns) {
  Program *program = compiler->program;
  load.want = want;
  load.columns = columns;
  if (load.opcode == OP_CLAUSES) {
    program->clause_draws = MAX(program->clause_draws, load.a + (uint32_t)load.count);
    program->clause_columns |= columns;
  }
  if (load.opcode == OP_POOL)
    program->pools |= 1U << load.a;
  const uint32_t most = (load.opcode == OP_POOL || load.opcode == OP_SOFT_VARS) && load.count > 0
                            ? (uint32_t)load.count
                            : UINT32_MAX;
  if (opcode_is(load.opcode, OPCODE_WIDE))
    program->widest_set = MAX(program->widest_set, most);
  compiler_emit(compiler, load);
}

static Instruction load_of(Compiler *compiler, const Expr *set) {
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
  case PRIM_SOFT_BC:
    return (Instruction){.opcode = OP_SOFT_CLAUSE};
  case PRIM_SOFT_VARS:
    return (Instruction){.opcode = OP_SOFT_VARS,
                         .site = compiler->next_site++,
                         .count = (int32_t)set->args[0]->number};
  case PRIM_WFF:
    return (Instruction){.opcode = OP_ALL_VARS};
  default: {
    Instruction load = {.opcode = OP_CLAUSES, .count = 1};
    if (!compiler_find_draw(set, &load.a))
      g_assert_not_reached();
    return load;
  }
  }
}

void compile_some(Compiler *compiler, const Expr *set, int32_t count, uint32_t want,
                  Columns columns) {
  PoolKind pool = POOL_ALL;
  Instruction thin = {
      .opcode = OP_THIN, .want = want, .site = compiler->next_site++, .count = count};
  if (ranking_find_pool(compiler, set, &pool)) {
    thin.opcode = OP_POOL;
    thin.a = pool;
    compile_load(compiler, thin, want, columns);
  } else {
    compile_set(compiler, set, want, columns);
    compiler_emit(compiler, thin);
  }
}

static void compile_filtered(Compiler *compiler, const Expr *where, uint32_t want,
                             Columns columns) {
  columns |= compile_columns_read(compiler, where->args[1]);
  if (!ranking_keeps_only_improving(compiler, where))
    compile_set(compiler, where->args[3], want, columns);
  else if (compiler->program->layout == LAYOUT_LISTS)
    compile_load(compiler, (Instruction){.opcode = OP_POOL, .a = POOL_IMPROVING}, want, columns);
  else
    compile_load(compiler, (Instruction){.opcode = OP_BROKEN_VARS}, want, columns);
  compiler_emit(compiler, compile_test(compiler, OP_KEEP, where));
}

static void compile_leaders(Compiler *compiler, const Expr *leaders, uint32_t want,
                            Columns columns) {
  compile_set(compiler, leaders->args[0], want,
              columns | compile_columns_read(compiler, leaders->args[1]));
  const uint32_t key = compile_key(compiler, leaders->args[1], COLUMN_SCRATCH);
  compiler_emit(compiler, (Instruction){.opcode = OP_KEEP_LOWEST, .a = key});
}

void compile_set(Compiler *compiler, const Expr *set, uint32_t want, Columns columns) {
  if (set->primitive == PRIM_WHERE)
    compile_filtered(compiler, set, want, columns);
  else if (set->primitive == PRIM_LEADERS)
    compile_leaders(compiler, set, want, columns);
  else if (set->primitive == PRIM_SOME_OF)
    compile_some(compiler, set->args[1], (int32_t)set->args[0]->number, want, columns);
  else
    compile_load(compiler, load_of(compiler, set), want, columns);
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
