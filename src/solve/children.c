#include "solve/children.h"

#include "engine/run/search.h"
#include "gp/operators.h"
#include "gp/population.h"
#include "lang/simplify.h"
#include "solve/records.h"

enum { LEADERS = 3, MOST_SIZE = 40, ATTEMPTS = 32 };

static const double FIRST_STEP = 0.6;
static const double LEARNING_RATE = 0.7;
// A child whose flips cost more than so many of its parent's is not tried.
static const double MOST_COST_RATIO = 3;

static Contender *pick(const GPtrArray *contenders, uint32_t among, Random *random) {
  return contenders->pdata[population_pick_rank(MIN(among, contenders->len), random)];
}

static void add_child(Children *children, const Expr *heuristic, Origin origin, Random *random) {
  children->all[children->count++] =
      contender_new_child(children->parent, heuristic, origin, random_next(random));
}

void children_tune(Children *children, const GPtrArray *contenders, uint32_t count,
                   Random *random) {
  Contender *parent = pick(contenders, LEADERS, random);
  const uint32_t constants = constants_count(parent->heuristic);
  *children = (Children){parent, .tuned = constants > 0};
  if (!children->tuned)
    return;
  if (parent->strategy.dimensions == 0)
    parent->strategy = strategy_new(constants, FIRST_STEP);
  strategy_sample(&parent->strategy, children->points, count, random);
  for (uint32_t i = 0; i < count; i++) {
    g_autoptr(Expr) moved = constants_move(parent->heuristic, children->points[i].at);
    add_child(children, moved, ORIGIN_TUNED, random);
  }
}

void children_breed(Children *children, const GPtrArray *contenders, uint32_t count,
                    const Grammar *grammar, Random *random) {
  Contender *parent = pick(contenders, LEADERS, random);
  *children = (Children){.parent = parent};
  const Problem *problem = parent->arena->problem;
  const double most_cost = MOST_COST_RATIO * search_flip_cost(parent->heuristic, problem);
  for (uint32_t attempt = 0; attempt < ATTEMPTS && children->count < count; attempt++) {
    const Operator kind = (Operator)random_below(random, OPERATOR_COUNT);
    const Contender *other = pick(contenders, contenders->len, random);
    g_autoptr(Expr) made =
        operators_apply(kind, parent->heuristic, other->heuristic, grammar, random);
    g_autoptr(Expr) child = made != NULL && made->size <= MOST_SIZE ? simplify(made) : NULL;
    if (child != NULL && !expr_equal(child, parent->heuristic) &&
        search_flip_cost(child, problem) <= most_cost)
      add_child(children, child, ORIGIN_BRED, random);
  }
}

Contender *children_select(Children *children) {
  double losses[MOST_SIBLINGS] = {0};
  Contender *best = children->parent;
  records_judge(best);
  for (uint32_t i = 0; i < children->count; i++) {
    Contender *child = children->all[i];
    records_judge(child);
    losses[i] = child->loss;
    best = child->blocks > 0 && child->loss < best->loss ? child : best;
  }
  if (children->tuned)
    strategy_update(&children->parent->strategy, children->points, losses, children->count,
                    LEARNING_RATE);
  for (uint32_t i = 0; i < children->count; i++)
    if (children->all[i] != best)
      contender_free(children->all[i]);
  return best != children->parent ? best : NULL;
}
