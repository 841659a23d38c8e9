#include "engine/compile/choice.h"

#include "engine/compile/ranking.h"
#include "engine/compile/scheme.h"
#include "engine/compile/score.h"
#include "engine/compile/set.h"
#include "engine/compile/sum.h"
#include "lang/traits.h"

// Where the code for a choice puts its result, and which registers it may use.
typedef struct {
  uint32_t want; // The lanes to write.
  uint32_t pick;
  Columns columns; // What will be read of the pick.
  uint32_t free_mask, free_pick;
  const Expr *held; // If not NULL, the pick holds this choice already, with those columns.
} Target;

static void compile_choice(Compiler *compiler, const Expr *choice, Target target);

// ---- Choices from a set

static bool is_ranking(const Expr *choice) {
  return choice->primitive == PRIM_BEST || choice->primitive == PRIM_SECOND_BEST;
}

// Loads the set of `choice`, or a smaller one that is sure to yield the same.
static void compile_members(Compiler *compiler, const Expr *choice, Target target) {
  const Expr *set = choice->args[0];
  const Columns columns = (target.columns & ~COLUMN_BIT(REQUEST)) | //
                          compile_columns_read(compiler, choice);
  if (set->primitive == PRIM_WFF && choice->primitive == PRIM_RANDOM_VAR) {
    const Instruction any = {.opcode = OP_ANY_VAR, .site = compiler->next_site++};
    compile_load(compiler, any, target.want, columns);
    return;
  }
  PoolKind pool = POOL_ALL;
  if (choice->primitive == PRIM_RANDOM_VAR && ranking_find_pool(compiler, set, &pool)) {
    compile_some(compiler, set, 1, target.want, columns);
    return;
  }
  if (set->primitive == PRIM_WFF && is_ranking(choice)) {
    const uint32_t key = compile_feature(compiler, choice->args[1]);
    if (key == COLUMN_POS && choice->primitive == PRIM_BEST) {
      const uint32_t tie = compile_feature(compiler, choice->args[2]);
      const bool by_breaks = tie == COLUMN_NEG || tie == COLUMN_NET;
      const Instruction making = {.opcode = OP_BROKEN_VARS,
                                  .count = by_breaks ? BROKEN_BEST : BROKEN_MAKING_MOST};
      compile_load(compiler, making, target.want, columns);
      return;
    }
    if (column_is(key, GAIN_COLUMNS)) {
      const int32_t places = choice->primitive == PRIM_BEST ? 1 : 2;
      const Instruction leading = {.opcode = OP_LEADING_VARS, .a = key, .count = places};
      compile_load(compiler, leading, target.want, columns);
      return;
    }
  }
  compile_set(compiler, set, target.want, columns);
}

static Instruction writing(Opcode opcode, Target target) {
  return (Instruction){
      .opcode = opcode, .want = target.want, .out = target.pick, .columns = target.columns};
}

static void compile_from_set(Compiler *compiler, const Expr *choice, Opcode opcode, Target target) {
  Instruction ranked = writing(opcode, target);
  if (ranking_compile(compiler, choice, &ranked) || sum_compile(compiler, choice, &ranked)) {
    compiler_emit(compiler, ranked);
    return;
  }
  compile_members(compiler, choice, target);
  Instruction choose = writing(opcode, target);
  if (opcode == OP_SAMPLE)
    choose.a = compile_score(compiler, choice->args[1], COLUMN_SCRATCH);
  else if (opcode != OP_RANDOM_MEMBER)
    choose.a = compile_key(compiler, choice->args[1], COLUMN_SCRATCH);
  if (is_ranking(choice))
    choose.b = compile_tie(compiler, choice->args[2], COLUMN_SCRATCH + 1);
  else
    choose.site = compiler->next_site++;
  if (opcode == OP_NOVELTY || opcode == OP_RNOVELTY)
    compile_operand(compiler, choice->args[2], COLUMN_SCRATCH + 1, &choose);
  compiler_emit(compiler, choose);
}

// An AnyBest, or a Sample that can use buckets. A draw leaves one variable in the set.
static void compile_draw(Compiler *compiler, const Expr *choice, Target target) {
  const Bucketing bucketing = bucketing_of(compiler, choice);
  Instruction ranked = writing(OP_FROM_POOL, target);
  if (bucketing.gain == 0 && ranking_compile(compiler, choice, &ranked)) {
    compiler_emit(compiler, ranked);
    return;
  }
  const Columns read = compile_columns_read(compiler, choice);
  if (bucketing.gain != 0)
    compile_buckets(compiler, choice->args[0], bucketing, target.want, read);
  else
    compile_set(compiler, choice->args[0], target.want, read);
  const bool best = choice->primitive == PRIM_ANY_BEST;
  Instruction draw = {.opcode = best ? OP_DRAW_BEST : OP_DRAW_WEIGHTED, .b = bucketing.gain};
  draw.a = (best ? compile_key : compile_score)(compiler, choice->args[1], COLUMN_SCRATCH);
  draw.site = compiler->next_site++;
  compile_load(compiler, draw, target.want, target.columns & ~COLUMN_BIT(REQUEST));
  compiler_emit(compiler, writing(OP_RANDOM_MEMBER, target));
}

static void land_jump(Compiler *compiler, uint32_t jump) {
  g_array_index(compiler->code, Instruction, jump).count = (int32_t)compiler->code->len;
}

// Composition repeats the same few rankings all over a tree. The first to be reached in a step
// fills a pick of its own for all lanes, and the rest copy from that.
static void compile_ranking(Compiler *compiler, const Expr *choice, Target target) {
  const Opcode opcode = choice->primitive == PRIM_BEST ? OP_BEST : OP_SECOND_BEST;
  guint memo = 0;
  if (!g_ptr_array_find_with_equal_func(compiler->memos, choice, expr_key_equal, &memo)) {
    compile_from_set(compiler, choice, opcode, target);
    return;
  }
  const uint32_t jump = compiler->code->len;
  compiler_emit(compiler, (Instruction){.opcode = OP_ONCE, .a = memo});
  compile_from_set(compiler, choice, opcode,
                   (Target){.pick = 1 + memo, .columns = compiler->all_columns});
  land_jump(compiler, jump);
  Instruction copy = writing(OP_COPY, target);
  copy.a = 1 + memo;
  compiler_emit(compiler, copy);
}

// Where a guard has turned a ranking down, an arm that falls back on it needs no code.
static bool is_held(const Expr *choice, const Expr *held) {
  return held != NULL && is_ranking(choice) && traits_is_fixed(choice) && expr_equal(choice, held);
}

static void find_memos(Compiler *compiler, const Expr *expr, const Expr *held, GPtrArray *seen) {
  const uint32_t arity = expr_arity(expr);
  if (is_held(expr, held))
    return;
  if (!is_ranking(expr)) {
    const bool guards = primitive_is(expr->primitive, PRIMITIVE_GUARDS);
    for (uint32_t i = 0; i < arity; i++)
      find_memos(compiler, expr->args[i],
                 guards && i == arity - 1     ? expr->args[i - 1]
                 : expr->primitive == PRIM_IF ? held
                                              : NULL,
                 seen);
  } else if (primitive_is(expr->args[0]->primitive, PRIMITIVE_DRAWN)) {
    GPtrArray *list =
        g_ptr_array_find_with_equal_func(seen, expr, expr_key_equal, NULL) ? compiler->memos : seen;
    if (list->len < MAX_MEMOS &&
        !g_ptr_array_find_with_equal_func(list, expr, expr_key_equal, NULL))
      g_ptr_array_add(list, (gpointer)expr);
  }
}

// ---- Choices between two choices

// Emits `test`, and returns the target for the lanes that fail. Those that pass are one mask below.
static Target emit_test(Compiler *compiler, Instruction test, Target target) {
  test.want = target.want;
  test.out = target.free_mask;
  compiler_emit(compiler, test);
  target.want = test.out + 1;
  target.free_mask += 2;
  compiler->program->masks = MAX(compiler->program->masks, target.free_mask);
  return target;
}

static void compile_arm(Compiler *compiler, const Expr *choice, Target target) {
  if (!compiler->keeps_tests && is_held(choice, target.held))
    return;
  const uint32_t jump = compiler->code->len;
  compiler_emit(compiler, (Instruction){.opcode = OP_SKIP, .want = target.want});
  compile_choice(compiler, choice, target);
  land_jump(compiler, jump);
}

// Quantities are scores that read no variable, so any row can hold them.
static Instruction compile_condition(Compiler *compiler, const Expr *condition) {
  Expr *const *args = condition->args;
  if (condition->primitive == PRIM_EVERY)
    return (Instruction){.opcode = OP_EVERY,
                         .a = UINT32_MAX / (uint32_t)args[0]->number,
                         .count = (int32_t)args[0]->number};
  if (condition->primitive == PRIM_COMPARE || args[0]->primitive != PRIM_NUMBER)
    compiler_emit(compiler, (Instruction){.opcode = OP_FOCUS, .count = 1});
  if (condition->primitive == PRIM_RAND) {
    Instruction coin = {.opcode = OP_COIN, .site = compiler->next_site++};
    compile_operand(compiler, args[0], COLUMN_SCRATCH, &coin);
    return coin;
  }
  return compile_test(compiler, OP_COMPARE, condition);
}

static void compile_if(Compiler *compiler, const Expr *choice, Target target) {
  const Target failed = emit_test(compiler, compile_condition(compiler, choice->args[0]), target);
  Target passed = failed;
  passed.want--;
  compile_arm(compiler, choice->args[1], passed);
  compile_arm(compiler, choice->args[2], failed);
}

// As compile_test(), for the variable in target.pick.
static Instruction compile_pick_test(Compiler *compiler, const Expr *expr, Target target) {
  const bool direct = compile_feature(compiler, expr->args[1]) != COLUMN_NUMBER &&
                      expr->args[2]->primitive == PRIM_NUMBER;
  if (!direct)
    compiler_emit(compiler, (Instruction){.opcode = OP_FOCUS, .a = target.pick});
  Instruction test = compile_test(compiler, direct ? OP_FEATURE : OP_COMPARE, expr);
  test.site = direct ? target.pick : 0;
  return test;
}

// The test that `choice` applies to its first alternative, which is in target.pick.
static Instruction compile_guard(Compiler *compiler, const Expr *choice, Target target) {
  Expr *const *args = choice->args;
  if (choice->primitive == PRIM_IF_NOT_MIN_AGE) {
    compile_set(compiler, args[0], target.want, COLUMN_BIT(STAMP));
    return (Instruction){.opcode = OP_NOT_YOUNGEST, .a = target.pick};
  }
  if (choice->primitive == PRIM_OR_ELSE)
    return (Instruction){.opcode = OP_PRESENT, .a = target.pick};
  if (choice->primitive == PRIM_IF_VAR_COND)
    return compile_pick_test(compiler, choice, target);
  return (Instruction){
      .opcode = OP_NOT_TABU, .a = target.pick, .count = (int32_t)args[0]->number - 1};
}

// The first alternative, replaced by the second in the lanes where it fails a test that `reads`
// some of its columns.
static void compile_guarded(Compiler *compiler, const Expr *choice, Columns reads, Target target) {
  const uint32_t arity = primitive_info(choice->primitive)->arity;
  Target first = target;
  first.columns |= reads;
  compile_choice(compiler, choice->args[arity - 2], first);
  const Instruction test = compile_guard(compiler, choice, target);
  Target failed = emit_test(compiler, test, target);
  failed.held = choice->args[arity - 2];
  compile_arm(compiler, choice->args[arity - 1], failed);
}

// Both alternatives, and then the winner of a comparison that `reads` some of their columns.
static void compile_comparing(Compiler *compiler, const Expr *choice, Columns reads,
                              Target target) {
  const uint32_t arity = primitive_info(choice->primitive)->arity;
  Target side = target;
  side.columns |= reads;
  compile_choice(compiler, choice->args[arity - 2], side);
  side.pick = side.free_pick++;
  compiler->program->picks = MAX(compiler->program->picks, side.free_pick);
  compile_choice(compiler, choice->args[arity - 1], side);

  compiler_emit(compiler, (Instruction){.opcode = OP_FOCUS_PAIR, .a = target.pick, .b = side.pick});
  Instruction test = {.opcode = OP_OLDER};
  if (choice->primitive == PRIM_IF_VAR_COMPARE) {
    test = (Instruction){.opcode = OP_BETTER, .comparison = compile_comparison(choice->args[0])};
    test.a = compile_score(compiler, choice->args[1], COLUMN_SCRATCH);
  }
  Instruction copy = writing(OP_COPY, emit_test(compiler, test, target));
  copy.a = side.pick;
  compiler_emit(compiler, copy);
}

// ---- Clause weights

// Takes the request back in the lanes whose variable fails the test of `when`.
static void compile_when(Compiler *compiler, const Expr *when, Target target) {
  static const Comparison opposites[] = {
      [IS_LESS] = IS_AT_LEAST,   [IS_AT_MOST] = IS_MORE,  [IS_EQUAL] = IS_DIFFERENT,
      [IS_DIFFERENT] = IS_EQUAL, [IS_AT_LEAST] = IS_LESS, [IS_MORE] = IS_AT_MOST};
  Instruction test = compile_pick_test(compiler, when, target);
  test.comparison = opposites[test.comparison];
  Target refused = emit_test(compiler, test, target);
  refused.want--;
  compiler_emit(compiler, writing(OP_REQUEST, refused));
}

static void compile_reweight(Compiler *compiler, const Expr *choice, Target target) {
  Target inner = target;
  inner.columns |= compile_columns_read(compiler, choice->args[0]);
  compile_choice(compiler, choice->args[1], inner);
  Instruction request = writing(OP_REQUEST, target);
  request.count = (int32_t)compiler->schemes->len + 1;
  compiler_emit(compiler, request);

  const Expr *update = choice->args[0];
  for (; update->primitive == PRIM_WHEN; update = update->args[3])
    compile_when(compiler, update, target);
  compile_scheme(compiler, update);
}

static void compile_choice(Compiler *compiler, const Expr *choice, Target target) {
  const Expr *outer = compiler->origin;
  compiler->origin = choice;
  if (choice->primitive != PRIM_IF)
    target.held = NULL;
  if (compiler->keeps_tests)
    target.free_mask = 2 * compiler->choices++ + 1;
  switch (choice->primitive) {
  case PRIM_RANDOM_VAR:
    compile_from_set(compiler, choice, OP_RANDOM_MEMBER, target);
    break;
  case PRIM_BEST:
  case PRIM_SECOND_BEST:
    compile_ranking(compiler, choice, target);
    break;
  case PRIM_ANY_BEST:
    compile_draw(compiler, choice, target);
    break;
  case PRIM_SAMPLE:
    if (bucketing_of(compiler, choice).gain != 0)
      compile_draw(compiler, choice, target);
    else
      compile_from_set(compiler, choice, OP_SAMPLE, target);
    break;
  case PRIM_NOV_SCHEMA:
    compile_from_set(compiler, choice, OP_NOVELTY, target);
    break;
  case PRIM_RNOV_SCHEMA:
    compile_from_set(compiler, choice, OP_RNOVELTY, target);
    break;
  case PRIM_NOTHING:
    compiler_emit(compiler, writing(OP_NOTHING, target));
    break;
  case PRIM_IF:
    compile_if(compiler, choice, target);
    break;
  case PRIM_IF_VAR_COND:
    compile_guarded(compiler, choice, compile_columns_read(compiler, choice->args[1]), target);
    break;
  case PRIM_IF_TABU:
  case PRIM_IF_NOT_MIN_AGE:
    compile_guarded(compiler, choice, COLUMN_BIT(STAMP), target);
    break;
  case PRIM_OR_ELSE:
    compile_guarded(compiler, choice, 0, target);
    break;
  case PRIM_IF_VAR_COMPARE:
    compile_comparing(compiler, choice, compile_columns_read(compiler, choice->args[1]), target);
    break;
  case PRIM_OLDER_VAR:
    compile_comparing(compiler, choice, COLUMN_BIT(STAMP), target);
    break;
  case PRIM_REWEIGHT:
    compile_reweight(compiler, choice, target);
    break;
  case PRIM_START_WITH:
  case PRIM_DECIMATE:
  case PRIM_RESTART_AFTER:
    compile_choice(compiler, choice->args[expr_arity(choice) - 1], target);
    break;
  default:
    g_assert_not_reached();
  }
  compiler->origin = outer;
}

void compile_heuristic(Compiler *compiler, const Expr *heuristic) {
  Program *program = compiler->program;
  const Columns request = compiler->weighted ? COLUMN_BIT(REQUEST) : 0;
  compiler->all_columns = program->columns | request;
  g_autoptr(GPtrArray) seen = g_ptr_array_new();
  find_memos(compiler, heuristic, NULL, seen);
  program->picks = 1 + compiler->memos->len;
  compile_choice(compiler, heuristic,
                 (Target){.columns = request, .free_mask = 1, .free_pick = program->picks});
}
