#include "engine/compile/ranking.h"

#include "engine/compile/score.h"

static const Columns RANKED_COLUMNS = GAIN_COLUMNS | WEIGHTED_COLUMNS;

static bool is_whole_formula(const Expr *set) {
  return set->primitive == PRIM_WFF || set->primitive == PRIM_BROKEN_VARS;
}

static uint32_t net_column(const Compiler *compiler) {
  return compiler->weighted ? COLUMN_WEIGHTED_NET : COLUMN_NET;
}

// Whether `where` asks for a weighted net gain below a number that is at most 0.
static bool limits_gain(const Compiler *compiler, const Expr *where) {
  return where->args[0]->primitive == PRIM_LESS &&
         compile_feature(compiler, where->args[1]) == net_column(compiler) &&
         where->args[2]->primitive == PRIM_NUMBER && where->args[2]->number <= 0;
}

// The column of the feature that `where` wants to be 1, or COLUMN_NUMBER.
static uint32_t flag_wanted(const Compiler *compiler, const Expr *where) {
  const bool is_one = where->args[0]->primitive == PRIM_EQUAL &&
                      where->args[2]->primitive == PRIM_NUMBER && where->args[2]->number == 1;
  return is_one ? compile_feature(compiler, where->args[1]) : COLUMN_NUMBER;
}

bool ranking_keeps_only_improving(const Compiler *compiler, const Expr *where) {
  return is_whole_formula(where->args[3]) &&
         (limits_gain(compiler, where) || flag_wanted(compiler, where) == COLUMN_PROMISING);
}

bool ranking_find_pool(const Compiler *compiler, const Expr *set, PoolKind *pool) {
  if (compiler->program->layout != LAYOUT_LISTS)
    return false;
  if (is_whole_formula(set)) {
    *pool = set->primitive == PRIM_WFF ? POOL_ALL : POOL_BROKEN;
    return true;
  }
  *pool = POOL_IMPROVING;
  return set->primitive == PRIM_WHERE && is_whole_formula(set->args[3]) &&
         limits_gain(compiler, set) && set->args[2]->number == 0;
}

// Takes the set's filters into the ranking. Fails if one does not fit.
static bool read_set(const Compiler *compiler, const Expr *set, Ranking *ranking, float *limit) {
  if (is_whole_formula(set)) {
    // The variables that make most are in broken clauses.
    const bool makers =
        ranking->key == COLUMN_POS && !ranking->second && ranking->filter == COLUMN_NUMBER;
    if (ranking->pool == POOL_ALL && (set->primitive == PRIM_BROKEN_VARS || makers))
      ranking->pool = POOL_BROKEN;
    // A change of the base weight would reorder all variables.
    return ranking->pool != POOL_ALL || !(column_is(ranking->key, WEIGHTED_COLUMNS) ||
                                          column_is(ranking->tie, WEIGHTED_COLUMNS));
  }
  if (set->primitive != PRIM_WHERE)
    return false;
  const uint32_t flag = flag_wanted(compiler, set);
  if (limits_gain(compiler, set) &&
      (set->args[2]->number == 0 || ranking->key == net_column(compiler))) {
    *limit = MIN(*limit, (float)set->args[2]->number);
    ranking->pool = POOL_IMPROVING;
  } else if ((flag == COLUMN_PROMISING || flag == COLUMN_CHANGED) &&
             ranking->filter == COLUMN_NUMBER) {
    ranking->filter = flag;
    ranking->pool = flag == COLUMN_PROMISING ? POOL_IMPROVING : ranking->pool;
  } else {
    return false;
  }
  return read_set(compiler, set->args[3], ranking, limit);
}

// Equal rankings share a tree. Fails if there are too many.
static bool add_ranking(Compiler *compiler, Ranking ranking, uint32_t *index) {
  Program *program = compiler->program;
  ranking.form = RANKING_FORM(ranking.key, ranking.tie, ranking.filter, ranking.second);
  for (*index = 0; *index < compiler->rankings->len; ++*index) {
    const Ranking *known = &g_array_index(compiler->rankings, Ranking, *index);
    if (known->form == ranking.form && known->pool == ranking.pool)
      return true;
  }
  if (ranking.pool != POOL_KINDS) {
    if (program->tree_count == MAX_TREES)
      return false;
    ranking.tree = program->tree_count++;
    program->pools |= 1U << ranking.pool;
  }
  g_array_append_val(compiler->rankings, ranking);
  return true;
}

static void read_clause(Compiler *compiler, Opcode opcode, uint32_t draw,
                        Instruction *instruction) {
  instruction->opcode = opcode;
  instruction->count = (int32_t)draw;
  compiler->program->clause_draws = MAX(compiler->program->clause_draws, draw + 1);
}

static bool compile_ranking(Compiler *compiler, const Expr *choice, Instruction *instruction) {
  const Expr *set = choice->args[0];
  const Expr *tie = choice->args[2];
  Ranking ranking = {.key = compile_feature(compiler, choice->args[1]),
                     .tie =
                         tie->primitive == PRIM_AGE ? COLUMN_STAMP : compile_feature(compiler, tie),
                     .filter = COLUMN_NUMBER,
                     .second = choice->primitive == PRIM_SECOND_BEST,
                     .pool = POOL_ALL};
  if (!column_is(ranking.key, RANKED_COLUMNS) ||
      !(tie->primitive == PRIM_RANDOM ||
        column_is(ranking.tie, RANKED_COLUMNS | COLUMN_BIT(STAMP))))
    return false;
  uint32_t draw = 0;
  if (compiler_find_draw(set, &draw) && !ranking.second) {
    ranking.pool = POOL_KINDS;
    read_clause(compiler, OP_FIRST_IN_CLAUSE, draw, instruction);
  } else if (read_set(compiler, set, &ranking, &instruction->number)) {
    instruction->opcode = OP_FROM_POOL;
  } else {
    return false;
  }
  return add_ranking(compiler, ranking, &instruction->a);
}

bool ranking_compile(Compiler *compiler, const Expr *choice, Instruction *instruction) {
  if (compiler->program->layout != LAYOUT_LISTS)
    return false;
  if (choice->primitive == PRIM_BEST || choice->primitive == PRIM_SECOND_BEST)
    return compile_ranking(compiler, choice, instruction);
  uint32_t draw = 0;
  if (choice->primitive != PRIM_RANDOM_VAR || !compiler_find_draw(choice->args[0], &draw))
    return false;
  read_clause(compiler, OP_ANY_IN_CLAUSE, draw, instruction);
  instruction->site = compiler->next_site++;
  return true;
}
