#include "engine/compile/compile.h"

#include "engine/compile/choice.h"
#include "engine/compile/scheme.h"
#include "engine/compile/score.h"
#include "engine/compile/trim.h"

static void compile_settings(Compiler *compiler, const Expr *heuristic) {
  const Expr *start = expr_find(heuristic, PRIM_START_WITH);
  compiler->program->start_truth = compiler_fraction(start != NULL ? start->args[0]->number : 0.5);
  compiler->program->start_majority = compiler_fraction(start != NULL ? start->args[1]->number : 0);
  compiler->program->decimates = expr_contains(heuristic, PRIM_DECIMATE);
  const Expr *restart = compiler->origin = expr_find(heuristic, PRIM_RESTART_AFTER);
  if (restart != NULL)
    compiler_emit(compiler, (Instruction){.opcode = OP_FOLLOW_RESTARTS,
                                          .a = compiler_fraction(restart->args[2]->number),
                                          .count = (int32_t)restart->args[0]->number,
                                          .number = (float)restart->args[1]->number});
  compiler->origin = NULL;
}

// In stored weights, and rounded toward 0.
static int32_t highest_gain_taken(const Compiler *compiler) {
  const Program *program = compiler->program;
  float limit = (program->columns & COLUMN_BIT(PROMISING)) != 0 ? 0 : -1000;
  for (guint i = 0; i < compiler->code->len; i++) {
    const Instruction *op = &g_array_index(compiler->code, Instruction, i);
    if ((op->opcode == OP_POOL && op->a == POOL_IMPROVING) ||
        (op->opcode == OP_FROM_SAMPLE && op->b == POOL_IMPROVING) ||
        (op->opcode == OP_FROM_POOL &&
         g_array_index(compiler->rankings, Ranking, op->a).pool == POOL_IMPROVING))
      limit = MAX(limit, op->number);
  }
  return (int32_t)(limit * (program->fine_weights ? FINE_WEIGHT_UNIT : 1));
}

// What the list layout must keep up to date for the finished code.
static void note_upkeep(const Compiler *compiler) {
  Program *program = compiler->program;
  if (program->layout != LAYOUT_LISTS)
    return;
  if (program->columns & COLUMN_BIT(PROMISING))
    program->pools |= 1U << POOL_IMPROVING;
  if (program->pools >> POOL_IMPROVING & 1)
    program->improving_below = highest_gain_taken(compiler);
  if (program->bucket_gains != 0 || (program->pools >> POOL_ALL & 1) != 0)
    program->touches = TOUCH_ALL;
  else if (program->pools != 0)
    program->touches = TOUCH_BROKEN;
  const Columns makes =
      (GAIN_COLUMNS | WEIGHTED_COLUMNS) & ~COLUMN_BIT(NEG) & ~COLUMN_BIT(WEIGHTED_NEG);
  program->keeps_makes = (program->columns & makes) != 0 || program->touches != TOUCH_NONE;
  program->reads_true_counts =
      (program->columns & SECOND_LEVEL_COLUMNS) != 0 || program->surrogate_count > 0;
}

static Program *compile(const Expr *heuristic, Layout layout, GPtrArray *origins,
                        bool keeps_tests) {
  g_autoptr(GPtrArray) memos = g_ptr_array_new();
  g_autoptr(GArray) radii = g_array_new(FALSE, FALSE, sizeof(Radius));
  Program *program = g_new0(Program, 1);
  Compiler compiler = {.program = program,
                       .code = g_array_new(FALSE, FALSE, sizeof(Instruction)),
                       .schemes = g_array_new(FALSE, FALSE, sizeof(Scheme)),
                       .noise_rules = g_array_new(FALSE, FALSE, sizeof(NoiseRule)),
                       .rankings = g_array_new(FALSE, FALSE, sizeof(Ranking)),
                       .sums = g_array_new(FALSE, FALSE, sizeof(Sum)),
                       .summands = g_array_new(FALSE, FALSE, sizeof(Summand)),
                       .radii = radii,
                       .memos = memos,
                       .origins = origins,
                       .keeps_tests = keeps_tests,
                       .weighted = expr_contains(heuristic, PRIM_REWEIGHT),
                       .next_site = SITE_FIRST_FREE};
  program->columns = compile_columns_read(&compiler, heuristic);
  program->row_width = COLUMN_SCRATCH + 1;
  program->masks = 1;
  program->layout = layout;
  compile_heuristic(&compiler, heuristic);
  compile_settings(&compiler, heuristic);
  compile_records(&compiler);
  compiler_emit(&compiler, (Instruction){.opcode = OP_END});
  compile_trim(&compiler);
  note_upkeep(&compiler);
  program->weight_limit = compile_weight_limit(&compiler, heuristic);

  program->scheme_count = compiler.schemes->len;
  program->noise_rule_count = compiler.noise_rules->len;
  program->ranking_count = compiler.rankings->len;
  program->rankings = (void *)g_array_free(compiler.rankings, FALSE);
  program->sum_count = compiler.sums->len;
  program->sums = (void *)g_array_free(compiler.sums, FALSE);
  program->summand_count = compiler.summands->len;
  program->summands = (void *)g_array_free(compiler.summands, FALSE);
  program->code = (void *)g_array_free(compiler.code, FALSE);
  program->schemes = (void *)g_array_free(compiler.schemes, FALSE);
  program->noise_rules = (void *)g_array_free(compiler.noise_rules, FALSE);
  return program;
}

Program *program_new(const Expr *heuristic, Layout layout) {
  return compile(heuristic, layout, NULL, false);
}

Program *program_new_traced(const Expr *heuristic, GPtrArray *origins) {
  return compile(heuristic, LAYOUT_LISTS, origins, false);
}

void program_free(Program *program) {
  if (program == NULL)
    return;
  g_free((void *)program->code);
  g_free((void *)program->schemes);
  g_free((void *)program->noise_rules);
  g_free((void *)program->rankings);
  g_free((void *)program->sums);
  g_free((void *)program->summands);
  g_free(program);
}

static Programs *compile_all(const Expr *heuristic, bool keeps_tests) {
  Programs *programs = g_new(Programs, 1);
  for (Layout layout = 0; layout <= LAYOUT_LISTS; layout++)
    programs->in[layout] = compile(heuristic, layout, NULL, keeps_tests);
  return programs;
}

Programs *programs_new(const Expr *heuristic) {
  return compile_all(heuristic, false);
}

Programs *programs_new_inspectable(const Expr *heuristic) {
  return compile_all(heuristic, true);
}

void programs_free(Programs *programs) {
  for (Layout layout = 0; programs != NULL && layout <= LAYOUT_LISTS; layout++)
    program_free(programs->in[layout]);
  g_free(programs);
}
