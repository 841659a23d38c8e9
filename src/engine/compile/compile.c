#include "engine/compile/compile.h"

#include "engine/compile/choice.h"
#include "engine/compile/score.h"
#include "engine/compile/trim.h"

static Program *compile(const Expr *heuristic, GPtrArray *origins, bool keeps_tests) {
  g_autoptr(GPtrArray) memos = g_ptr_array_new();
  g_autoptr(GArray) radii = g_array_new(FALSE, FALSE, sizeof(Radius));
  Program *program = g_new0(Program, 1);
  Compiler compiler = {.program = program,
                       .code = g_array_new(FALSE, FALSE, sizeof(Instruction)),
                       .schemes = g_array_new(FALSE, FALSE, sizeof(Scheme)),
                       .noise_rules = g_array_new(FALSE, FALSE, sizeof(NoiseRule)),
                       .radii = radii,
                       .memos = memos,
                       .origins = origins,
                       .keeps_tests = keeps_tests,
                       .weighted = expr_contains(heuristic, PRIM_REWEIGHT),
                       .next_site = SITE_FIRST_FREE};
  program->columns = compile_columns_read(&compiler, heuristic);
  program->row_width = COLUMN_SCRATCH + 1;
  program->masks = 1;
  program->tracks_improving = (program->columns & COLUMN_BIT(PROMISING)) != 0;
  compile_heuristic(&compiler, heuristic);
  compile_records(&compiler);
  compiler_emit(&compiler, (Instruction){.opcode = OP_END});
  compile_trim(&compiler);

  program->scheme_count = compiler.schemes->len;
  program->noise_rule_count = compiler.noise_rules->len;
  program->code = (void *)g_array_free(compiler.code, FALSE);
  program->schemes = (void *)g_array_free(compiler.schemes, FALSE);
  program->noise_rules = (void *)g_array_free(compiler.noise_rules, FALSE);
  return program;
}

Program *program_new(const Expr *heuristic) {
  return compile(heuristic, NULL, false);
}

Program *program_new_traced(const Expr *heuristic, GPtrArray *origins) {
  return compile(heuristic, origins, false);
}

Program *program_new_inspectable(const Expr *heuristic) {
  return compile(heuristic, NULL, true);
}

void program_free(Program *program) {
  if (program == NULL)
    return;
  g_free((void *)program->code);
  g_free((void *)program->schemes);
  g_free((void *)program->noise_rules);
  g_free(program);
}
