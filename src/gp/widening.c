#include "gp/widening.h"

#include "gp/operators.h"
#include "gp/tidy.h"
#include "lang/constants.h"
#include "lang/simplify.h"

#include <math.h>

enum { DRAWS = 48, MOST_TERMS = 8 };
// Noise seldom moves a coefficient this far along its axis.
static const double TELLING_MOVE = 0.5;

// As tuning runs it, with no coefficient at 0.
static Expr *awakened(const Expr *heuristic) {
  double moves[MAX_CONSTANTS];
  for (uint32_t axis = 0; axis < MAX_CONSTANTS; axis++)
    moves[axis] = 0.01;
  g_autoptr(Expr) moved = constants_move(heuristic, moves);
  return tidy(moved);
}

Expr *widening_widen(const Expr *heuristic, const WideningLimits *limits, Random *random) {
  const double most_price = limits->most_price * evaluator_flip_effort(heuristic, limits->instance);
  Expr *wide = expr_ref(heuristic);
  uint32_t size = heuristic->size;
  for (int draw = 0, terms = 0; draw < DRAWS && terms < MOST_TERMS; draw++) {
    g_autoptr(Expr) wider = operators_add_idle_term(wide, limits->grammar, random);
    if (wider == NULL || wider->depth > EXPR_MAX_DEPTH || wider->size > limits->max_size)
      continue;
    // A term may merge with another, as a weighted gain does where no weight changes. One that
    // might be infinite would stay even at 0.
    g_autoptr(Expr) awake = awakened(wider);
    g_autoptr(Expr) asleep = simplify(wider);
    if (awake->size <= size || asleep->size > heuristic->size ||
        evaluator_flip_effort(awake, limits->instance) > most_price)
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

Expr *widening_outcome(const Expr *heuristic, const double *moves) {
  g_autoptr(GArray) sites = walk_sites(heuristic);
  double kept[MAX_CONSTANTS] = {0};
  uint32_t axis = 0;
  for (guint i = 0; i < sites->len && axis < MAX_CONSTANTS; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    if (!constants_is_tunable(site))
      continue;
    if (!is_idle(site) || fabs(moves[axis]) >= TELLING_MOVE)
      kept[axis] = moves[axis];
    axis++;
  }
  g_autoptr(Expr) moved = constants_move(heuristic, kept);
  return tidy(moved);
}
