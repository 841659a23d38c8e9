// The definitions in primitives.def, written out naively: given a lane's state and the draws that
// are fixed for the step, which variables can an expression choose?
#pragma once

#include "engine/rig.h"

#include <math.h>

// One bit per variable, and one for Nothing.
typedef uint64_t Variables;
enum { NONE = 63 };
#define ONLY(variable) (UINT64_C(1) << (variable))

typedef struct {
  Machine *m;
  uint32_t lane;
  Model *model;
  bool unsure; // It met something that it does not model.
} Oracle;

static inline bool oracle_compare(const Expr *comparison, float x, float y) {
  const bool answers[] = {(x < y), x <= y, x == y, x != y, x >= y, (x > y)};
  return answers[comparison->primitive - PRIM_LESS];
}

static inline bool oracle_tabu(const Oracle *o, uint32_t variable, double length) {
  return o->model->stamps[variable] > 0 && o->model->step - o->model->stamps[variable] <= length;
}

static inline float oracle_random(const Oracle *o, uint32_t variable) {
  Column row[1];
  EACH_VECTOR (v) {
    row[COLUMN_LITERAL].ints[v] = ints_all(2 * (int32_t)variable);
  }
  return draw_unit(draw_for_variable(o->m, row, o->lane / WIDTH))[o->lane % WIDTH];
}

// The surrogate after flipping some variables, less the present one, each summed over all clauses.
// Another test holds the table against enumeration.
static inline float oracle_surrogate(const Oracle *o, const Expr *score, Variables flips) {
  static size_t rows[RIG_VARIABLES + 1];
  static int64_t means[(RIG_VARIABLES + 1) * (RIG_VARIABLES + 2) / 2];
  Surrogate table = {.rows = rows, .means = means};
  surrogate_prepare(&table, o->model->clauses, (uint32_t)score->args[0]->number);
  int64_t change = 0;
  for (int64_t sign = 1; sign >= -1; sign -= 2) {
    EACH_VARIABLE(variable, flips) {
      o->model->values[variable] ^= 1;
    }
    for (uint32_t clause = 0; clause < o->model->clauses->count; clause++) {
      const uint32_t count = model_true_count(o->model, clause);
      change += sign * (clause < clauses_ordinary(o->model->clauses)
                            ? surrogate_row(&table, clause)[count]
                            : !count * surrogate_parity_swing(&table, clause));
    }
  }
  return (float)((double)change * table.unit);
}

static inline float oracle_record(const Oracle *o, const Expr *score) {
  float record = 0;
  Variables undone = 0;
  for (uint32_t i = o->model->plateau_length; i-- > 0;) {
    undone ^= ONLY(o->model->plateau[i % RIG_PLATEAU]);
    record = fminf(record, oracle_surrogate(o, score, undone));
  }
  return record;
}

static float oracle_score(Oracle *o, const Expr *score, uint32_t variable);

// Logarithms and powers are the kernel's own, which another test holds against the C library's.
static inline float oracle_arithmetic(Oracle *o, const Expr *score, uint32_t variable) {
  const uint32_t arity = primitive_info(score->primitive)->arity;
  const float y = oracle_score(o, score->args[arity - 1], variable);
  const float x = arity > 1 ? oracle_score(o, score->args[arity - 2], variable) : 0;
  o->unsure |= !isfinite(x) || !isfinite(y);
  switch (score->primitive) {
  case PRIM_ADD:
    return x + y;
  case PRIM_SUBTRACT:
    return x - y;
  case PRIM_MULTIPLY:
    return x * y;
  case PRIM_DIVIDE:
    return y == 0 ? 0 : x / y;
  case PRIM_MIN:
    return fminf(x, y);
  case PRIM_MAX:
    return fmaxf(x, y);
  case PRIM_LOG2:
    return floats_log2(floats_all(y))[0];
  case PRIM_POW:
    return floats_power(floats_all(x), floats_all(y))[0];
  default:
    return oracle_compare(score->args[0], x, y);
  }
}

static inline float oracle_table(Oracle *o, const Expr *table, uint32_t variable) {
  double entries[EXPR_MAX_DEPTH];
  int first = EXPR_MAX_DEPTH;
  const Expr *list = table->args[1];
  for (; list->primitive == PRIM_LIST; list = list->args[0])
    entries[--first] = list->args[1]->number;
  entries[--first] = list->number;
  const double x = floor((double)oracle_score(o, table->args[0], variable));
  return (float)entries[(int)fmin(first + fmax(x, 0), EXPR_MAX_DEPTH - 1)];
}

static float oracle_score(Oracle *o, const Expr *score, uint32_t variable) {
  Model *model = o->model;
  if (score->primitive >= PRIM_NEG_GAIN && score->primitive <= PRIM_POS_GAIN2)
    return model_column(model, COLUMN_NEG + score->primitive - PRIM_NEG_GAIN, variable);
  switch (score->primitive) {
  case PRIM_NUMBER:
    return (float)score->number;
  case PRIM_AGE:
    return (float)(model->step - model->stamps[variable]);
  case PRIM_FLIP_COUNT:
    return model_column(model, COLUMN_FLIP_COUNT, variable);
  case PRIM_MOVED:
    return (float)(model->flips[variable] % 2);
  case PRIM_TABLE:
    return oracle_table(o, score, variable);
  case PRIM_PROMISING:
    return model_column(model, COLUMN_PROMISING, variable);
  case PRIM_CHANGED:
    return model_column(model, COLUMN_CHANGED, variable);
  case PRIM_RANDOM:
    return oracle_random(o, variable);
  case PRIM_TABU:
    return oracle_tabu(o, variable, score->args[0]->number);
  case PRIM_BROKEN_COUNT:
    return (float)o->m->level.int_at[o->lane];
  case PRIM_STEP:
    return (float)model->step;
  case PRIM_STAGNATION:
    return (float)(model->step - model->lowest_step);
  case PRIM_SURROGATE_GAIN:
    return oracle_surrogate(o, score, ONLY(variable));
  case PRIM_SURROGATE_RECORD:
    return oracle_record(o, score);
  case PRIM_MEAN_WEIGHT:
    return (float)((double)model_total_weight(model) / model->clauses->count / model->unit);
  case PRIM_VARIABLE_COUNT:
    return (float)model->clauses->variables;
  case PRIM_CLAUSE_DENSITY:
    return (float)model->clauses->count / (float)model->clauses->variables;
  case PRIM_LONGEST_CLAUSE:
    return (float)model->clauses->longest;
  case PRIM_MEAN_CLAUSE_LENGTH:
    return (float)model->clauses->starts[model->clauses->count] / (float)model->clauses->count;
  case PRIM_ADAPTIVE_NOISE:
    o->unsure = true;
    return 0;
  default:
    return oracle_arithmetic(o, score, variable);
  }
}

static inline Variables oracle_drawn(Oracle *o, uint32_t draw) {
  const uint32_t *broken = layout_broken(o->m, &o->m->runs[o->lane]);
  return model_clause_variables(o->model, broken[o->m->ranks[draw].uint_at[o->lane]]);
}

// Negative where the clause does not qualify.
static inline double oracle_merit(const Oracle *o, const Expr *set, uint32_t clause) {
  uint32_t broke_at = 0;
  bool open = false;
  EACH_VARIABLE(variable, model_clause_variables(o->model, clause)) {
    broke_at = MAX(broke_at, o->model->stamps[variable]);
    open |= set->primitive == PRIM_OPEN_BC && !oracle_tabu(o, variable, set->args[0]->number);
  }
  if (set->primitive == PRIM_OPEN_BC)
    return open ? 0 : -1;
  if (set->primitive == PRIM_HEAVIEST_BC)
    return (double)o->model->weights[clause];
  return set->primitive == PRIM_NEWEST_BC ? broke_at : o->model->step - broke_at;
}

static inline Variables oracle_from_broken(const Oracle *o, const Expr *set) {
  Variables members = 0;
  double best = 0;
  for (uint32_t clause = 0; clause < o->model->clauses->count; clause++) {
    if (model_true_count(o->model, clause) > 0)
      continue;
    if (set->primitive == PRIM_BROKEN_VARS) {
      members |= model_clause_variables(o->model, clause);
      continue;
    }
    const double tie = draw_in_lane(o->m, o->lane, SITE_SPECIAL_CLAUSE, clause) * 0x1p-32;
    const long double merit = oracle_merit(o, set, clause) + tie;
    if (merit > best) {
      best = (double)merit;
      members = model_clause_variables(o->model, clause);
    }
  }
  return members;
}

static inline Variables oracle_lowest(Oracle *o, Variables set, const Expr *key, float slack);

static Variables oracle_set(Oracle *o, const Expr *set) {
  Variables members = 0;
  if (set->primitive <= PRIM_BC3)
    return oracle_drawn(o, set->primitive - PRIM_BC0);
  if (set->primitive == PRIM_WFF)
    return ONLY(o->model->clauses->variables) - 1;
  if (set->primitive == PRIM_CLAUSES) {
    for (uint32_t draw = 0; draw < set->args[0]->number; draw++)
      members |= oracle_drawn(o, draw);
    return members;
  }
  if (set->primitive == PRIM_LEADERS)
    return oracle_lowest(o, oracle_set(o, set->args[0]), set->args[1], 0);
  if (set->primitive == PRIM_SOME_OF) {
    members = oracle_set(o, set->args[1]);
    // Several clauses may hold one variable more than once.
    o->unsure |=
        __builtin_popcountll(members) > set->args[0]->number || expr_contains(set, PRIM_CLAUSES);
    return members;
  }
  if (set->primitive != PRIM_WHERE)
    return oracle_from_broken(o, set);
  const Variables all = oracle_set(o, set->args[3]);
  const float value = oracle_score(o, set->args[2], 0);
  EACH_VARIABLE(variable, all) {
    if (oracle_compare(set->args[0], oracle_score(o, set->args[1], variable), value))
      members |= ONLY(variable);
  }
  return members;
}

static inline float oracle_key(Oracle *o, const Expr *key, uint32_t variable) {
  const float score = oracle_score(o, key, variable);
  o->unsure |= !isfinite(score);
  return primitive_info(key->primitive)->flags & PRIMITIVE_HIGHEST_FIRST ? -score : score;
}

// The members with the lowest key, or within the relative `slack` of it.
static inline Variables oracle_lowest(Oracle *o, Variables set, const Expr *key, float slack) {
  float keys[64];
  float lowest = INFINITY;
  EACH_VARIABLE(variable, set) {
    keys[variable] = oracle_key(o, key, variable);
    lowest = fminf(lowest, keys[variable]);
  }
  Variables best = 0;
  EACH_VARIABLE(variable, set) {
    if (keys[variable] <= lowest + fabsf(lowest) * slack)
      best |= ONLY(variable);
  }
  return best;
}

static inline Variables oracle_best(Oracle *o, Variables set, const Expr *key, const Expr *tie) {
  return oracle_lowest(o, oracle_lowest(o, set, key, 0), tie, 0x1p-13F);
}

static inline bool oracle_youngest(const Oracle *o, Variables set, uint32_t variable) {
  bool youngest = o->model->stamps[variable] > 0;
  EACH_VARIABLE(other, set) {
    youngest &= o->model->stamps[other] <= o->model->stamps[variable];
  }
  return youngest;
}

static inline Variables oracle_coin(float chance, Variables heads, Variables tails) {
  return (chance > 0 ? heads : 0) | (chance < 1 ? tails : 0);
}

static inline Variables oracle_ranking(Oracle *o, const Expr *choice, Variables set) {
  const bool novelty = choice->primitive >= PRIM_NOV_SCHEMA;
  const Expr age = {.primitive = PRIM_AGE};
  const Expr *key = choice->args[1];
  const Expr *tie = novelty ? &age : choice->args[2];
  // A tree draws among equals afresh.
  if (tie->primitive == PRIM_RANDOM && pools_any_is_long(&o->m->runs[o->lane]) &&
      !primitive_is(choice->args[0]->primitive, PRIMITIVE_DRAWN))
    tie = key;
  const Variables firsts = oracle_best(o, set, key, tie);
  Variables possible = 0;
  EACH_VARIABLE(first, firsts) {
    const Variables seconds =
        set == ONLY(first) ? set : oracle_best(o, set ^ ONLY(first), key, tie);
    float chance = choice->primitive == PRIM_SECOND_BEST;
    if (novelty && oracle_youngest(o, set, first)) {
      chance = oracle_score(o, choice->args[2], 0);
      const float margin = oracle_key(o, key, __builtin_ctzll(seconds)) - oracle_key(o, key, first);
      if (choice->primitive == PRIM_RNOV_SCHEMA)
        chance = margin <= 1 ? 2 * chance : 2 * chance - 1;
    }
    possible |= oracle_coin(chance, seconds, ONLY(first));
  }
  return possible;
}

// Whether a two-way `choice` keeps its first alternative, where that is the variable `a`.
static inline bool oracle_keeps(Oracle *o, const Expr *choice, uint32_t a, uint32_t b) {
  Expr *const *args = choice->args;
  switch (choice->primitive) {
  case PRIM_IF_VAR_COND:
    return oracle_compare(args[0], oracle_score(o, args[1], a), oracle_score(o, args[2], a));
  case PRIM_IF_VAR_COMPARE:
    return b == NONE ||
           oracle_compare(args[0], oracle_score(o, args[1], a), oracle_score(o, args[1], b));
  case PRIM_IF_TABU:
    return !oracle_tabu(o, a, args[0]->number - 1);
  case PRIM_OLDER_VAR:
    return b == NONE || o->model->stamps[a] <= o->model->stamps[b];
  case PRIM_IF_NOT_MIN_AGE:
    return !oracle_youngest(o, oracle_set(o, args[0]), a);
  default:
    return true;
  }
}

static inline float oracle_chance(Oracle *o, const Expr *condition) {
  Expr *const *args = condition->args;
  if (condition->primitive == PRIM_RAND)
    return oracle_score(o, args[0], 0);
  if (condition->primitive == PRIM_EVERY)
    return (float)(o->model->step % (uint32_t)args[0]->number == 0);
  return oracle_compare(args[0], oracle_score(o, args[1], 0), oracle_score(o, args[2], 0));
}

static Variables oracle_choice(Oracle *o, const Expr *choice) {
  if (choice->primitive == PRIM_NOTHING)
    return ONLY(NONE);
  if (choice->primitive == PRIM_REWEIGHT || primitive_is(choice->primitive, PRIMITIVE_SETTING))
    return oracle_choice(o, choice->args[expr_arity(choice) - 1]);
  if (primitive_is(choice->primitive, PRIMITIVE_PICKS)) {
    const Variables set = oracle_set(o, choice->args[0]);
    if (set == 0)
      return ONLY(NONE);
    if (choice->primitive == PRIM_ANY_BEST)
      return oracle_lowest(o, set, choice->args[1], 0);
    const bool any = choice->primitive == PRIM_RANDOM_VAR || choice->primitive == PRIM_SAMPLE;
    return any ? set : oracle_ranking(o, choice, set);
  }
  const uint32_t arity = primitive_info(choice->primitive)->arity;
  const Variables firsts = oracle_choice(o, choice->args[arity - 2]);
  const Variables seconds = oracle_choice(o, choice->args[arity - 1]);
  if (choice->primitive == PRIM_IF)
    return oracle_coin(oracle_chance(o, choice->args[0]), firsts, seconds);
  Variables possible = 0;
  EACH_VARIABLE(a, firsts) {
    EACH_VARIABLE(b, seconds) {
      possible |= ONLY(a != NONE && oracle_keeps(o, choice, a, b) ? a : b);
    }
  }
  return possible;
}
