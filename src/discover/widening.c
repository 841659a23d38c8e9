#include "discover/widening.h"

#include "gp/operators.h"
#include "gp/tidy.h"
#include "lang/simplify.h"

#include <math.h>

enum { DRAWS = 48, MOST_TERMS = 8 };
// By what factor the terms may raise the price of a flip, for each objective.
static const double MOST_PRICE_FOR_TIME = 1.3;
static const double MOST_PRICE_FOR_FLIPS = 2.5;
// Noise seldom moves a coefficient this far along its axis.
static const double TELLING_MOVE = 0.5;

// As tuning runs it, with no coefficient at 0.
static Expr *awakened(const Expr *heuristic) {
  Point point;
  for (uint32_t axis = 0; axis < MAX_CONSTANTS; axis++)
    point.at[axis] = 0.01;
  g_autoptr(Expr) moved = constants_move(heuristic, point.at);
  return tidy(moved);
}

Expr *widening_widen(const Discovery *discovery, const Expr *heuristic, Random *random) {
  const Settings *settings = discovery->settings;
  const Instance *instance = discovery->plan.tuning.group->pdata[0];
  const double most_price =
      (settings->fitness.objective == OBJECTIVE_TIME ? MOST_PRICE_FOR_TIME : MOST_PRICE_FOR_FLIPS) *
      evaluator_flip_effort(heuristic, instance);
  Expr *wide = expr_ref(heuristic);
  uint32_t size = heuristic->size;
  const int draws = settings->operators[OPERATOR_ADD_TERM] > 0 ? DRAWS : 0;
  for (int draw = 0, terms = 0; draw < draws && terms < MOST_TERMS; draw++) {
    g_autoptr(Expr) wider = operators_add_idle_term(wide, discovery->sources.grammar, random);
    if (wider == NULL || wider->depth > EXPR_MAX_DEPTH ||
        wider->size > settings->population.max_size)
      continue;
    // A term may merge with another, as a weighted gain does where no weight changes. One that
    // might be infinite would stay even at 0.
    g_autoptr(Expr) awake = awakened(wider);
    g_autoptr(Expr) asleep = simplify(wider);
    if (awake->size <= size || asleep->size > heuristic->size ||
        evaluator_flip_effort(awake, instance) > most_price)
      continue;
    size = awake->size;
    expr_unref(wide);
    wide = g_steal_pointer(&wider);
    terms++;
  }
  return wide;
}

static bool is_idle(const Site *site) {
  const Primitive parent = site->parent->primitive;
  return site->node->number == 0 && (parent == PRIM_MULTIPLY || parent == PRIM_DIVIDE);
}

Expr *widening_outcome(const Expr *heuristic, const Strategy *strategy) {
  g_autoptr(GArray) sites = walk_sites(heuristic);
  Point point = strategy->result;
  uint32_t axis = 0;
  for (guint i = 0; i < sites->len && axis < strategy->dimensions; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    if (!constants_is_tunable(site))
      continue;
    if (is_idle(site) && fabs(point.at[axis]) < TELLING_MOVE)
      point.at[axis] = 0;
    axis++;
  }
  g_autoptr(Expr) moved = constants_move(heuristic, point.at);
  return tidy(moved);
}
