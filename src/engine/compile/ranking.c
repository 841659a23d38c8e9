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

// `ranking` has its tie and its place.
static bool compile_ranking(Compiler *compiler, const Expr *set, const Expr *key, Ranking ranking,
                            Instruction *instruction) {
  ranking.key = compile_feature(compiler, key);
  ranking.filter = COLUMN_NUMBER;
  ranking.pool = POOL_ALL;
  if (!column_is(ranking.key, RANKED_COLUMNS))
    return false;
  const bool draws = ranking.tie == TIE_EVEN_DRAW || ranking.tie == TIE_DRAW_BY_MAKES;
  uint32_t draw = 0;
  float limit = 0;
  if (compiler_find_draw(set, &draw) && !ranking.second && !draws) {
    ranking.pool = POOL_KINDS;
    read_clause(compiler, OP_FIRST_IN_CLAUSE, draw, instruction);
    return add_ranking(compiler, ranking, &instruction->a);
  }
  PoolKind sampled = POOL_ALL;
  if (set->primitive == PRIM_SOME_OF && ranking_find_pool(compiler, set->args[1], &sampled) &&
      !ranking.second && !draws) {
    ranking.pool = POOL_KINDS;
    instruction->opcode = OP_FROM_SAMPLE;
    instruction->b = sampled;
    instruction->count = (int32_t)set->args[0]->number;
    instruction->site = compiler->next_site++;
    compiler->program->pools |= 1U << sampled;
    return add_ranking(compiler, ranking, &instruction->a);
  }
  // Of all variables, the leaders might make nothing, and so have no odds.
  if (!read_set(compiler, set, &ranking, &limit) ||
      (ranking.tie == TIE_DRAW_BY_MAKES && ranking.pool == POOL_ALL))
    return false;
  instruction->opcode = OP_FROM_POOL;
  instruction->number = limit;
  instruction->site = draws ? compiler->next_site++ : SITE_RANKING;
  return add_ranking(compiler, ranking, &instruction->a);
}

static bool compile_best(Compiler *compiler, const Expr *choice, Instruction *instruction) {
  const Expr *tie = choice->args[2];
  const Ranking ranking = {.tie = tie->primitive == PRIM_AGE ? COLUMN_STAMP
                                                             : compile_feature(compiler, tie),
                           .second = choice->primitive == PRIM_SECOND_BEST};
  return (tie->primitive == PRIM_RANDOM ||
          column_is(ranking.tie, RANKED_COLUMNS | COLUMN_BIT(STAMP))) &&
         compile_ranking(compiler, choice->args[0], choice->args[1], ranking, instruction);
}

bool ranking_compile(Compiler *compiler, const Expr *choice, Instruction *instruction) {
  if (compiler->program->layout != LAYOUT_LISTS)
    return false;
  const Expr *set = choice->args[0];
  uint32_t draw = 0;
  switch (choice->primitive) {
  case PRIM_BEST:
  case PRIM_SECOND_BEST:
    return compile_best(compiler, choice, instruction);
  case PRIM_ANY_BEST:
    return compile_ranking(compiler, set, choice->args[1], (Ranking){.tie = TIE_EVEN_DRAW},
                           instruction);
  case PRIM_SAMPLE:
    return set->primitive == PRIM_LEADERS && choice->args[1]->primitive == PRIM_POS_GAIN &&
           compile_ranking(compiler, set->args[0], set->args[1],
                           (Ranking){.tie = TIE_DRAW_BY_MAKES}, instruction);
  case PRIM_RANDOM_VAR:
    if (!compiler_find_draw(set, &draw))
      return false;
    read_clause(compiler, OP_ANY_IN_CLAUSE, draw, instruction);
    instruction->site = compiler->next_site++;
    return true;
  default:
    return false;
  }
}
