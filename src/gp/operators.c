#include "gp/operators.h"

#include "base/portable.h"
#include "gp/terms.h"
#include "lang/constants.h"
#include "lang/walk.h"

const char *const operator_names[OPERATOR_COUNT] = {
    "composition", "subtree", "crossover", "constant", "add_term", "drop_term", "hoist"};

enum { TABU_AGE = 5, NEW_SUBTREE_SIZE = 6, NEW_TERM_SIZE = 2, TERM_TRIES = 8 };
static const double CONSTANT_STEP = 0.5;

Expr *operators_compose(const Expr *first, const Expr *second, uint32_t which) {
  static const double chances[] = {0.1, 0.25, 0.5, 0.75, 0.9};
  Expr *a = expr_ref(first);
  Expr *b = expr_ref(second);
  switch (which) {
  case 5:
    return EXPR(PRIM_OLDER_VAR, a, b);
  case 6:
    return EXPR(PRIM_IF_TABU, expr_new_number(TABU_AGE), a, b);
  case 7:
    return EXPR(PRIM_IF_VAR_COND, expr_new_leaf(PRIM_EQUAL), expr_new_leaf(PRIM_NEG_GAIN),
                expr_new_number(0), a, b);
  case 8:
  case 9:
    return EXPR(PRIM_IF_VAR_COMPARE, expr_new_leaf(PRIM_LESS_EQUAL),
                expr_new_leaf(which == 8 ? PRIM_NEG_GAIN : PRIM_NET_GAIN), a, b);
  default:
    return EXPR(PRIM_IF, EXPR(PRIM_RAND, expr_new_number(chances[which])), a, b);
  }
}

// A random branch of the root, or NULL if it has none.
static const Expr *pick_branch(const Expr *heuristic, Random *random) {
  const Expr *picked = NULL;
  uint32_t seen = 0;
  for (uint32_t i = 0; i < expr_arity(heuristic); i++)
    if (expr_type(heuristic->args[i]) == TYPE_VARIABLE && random_below(random, ++seen) == 0)
      picked = heuristic->args[i];
  return picked;
}

bool operators_shrink_to_fit(const Expr **first, const Expr **second, uint32_t max_size,
                             Random *random) {
  while ((*first)->size + (*second)->size >= max_size) {
    const Expr **larger = (*first)->size > (*second)->size ? first : second;
    const Expr **smaller = larger == first ? second : first;
    const Expr *branch = pick_branch(*larger, random);
    if (branch == NULL) {
      larger = smaller;
      branch = pick_branch(*larger, random);
    }
    if (branch == NULL)
      return false;
    *larger = branch;
  }
  return true;
}

typedef bool (*SiteTest)(const Site *site, const void *data);

// A random one of the sites that pass the test, or NULL.
static const Site *pick_site(const GArray *sites, SiteTest test, const void *data, Random *random) {
  const Site *picked = NULL;
  uint32_t seen = 0;
  for (guint i = 0; i < sites->len; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    if (test(site, data) && random_below(random, ++seen) == 0)
      picked = site;
  }
  return picked;
}

static Expr *replace_site(const GArray *sites, const Site *site, const Expr *replacement) {
  const Site *root = &g_array_index(sites, Site, 0);
  return walk_replace(root->node, (size_t)(site - root), replacement);
}

static bool is_structure(const Site *site, G_GNUC_UNUSED const void *data) {
  return site->node->primitive != PRIM_NUMBER;
}

static Expr *mutate_subtree(const GArray *sites, const Grammar *grammar, Random *random) {
  const Site *site = pick_site(sites, is_structure, NULL, random);
  uint32_t size = site->node->size + 1 + random_below(random, NEW_SUBTREE_SIZE);
  g_autoptr(Expr) subtree = grammar_sample(grammar, site->slot, size, random);
  return subtree != NULL ? replace_site(sites, site, subtree) : NULL;
}

static bool can_donate(const Site *site, const void *data) {
  const Site *target = data;
  return is_structure(site, NULL) && expr_fits(site->node, target->slot) &&
         !expr_equal(site->node, target->node);
}

static Expr *cross(const GArray *sites, const Expr *donor, Random *random) {
  const Site *site = pick_site(sites, is_structure, NULL, random);
  g_autoptr(GArray) offers = walk_sites(donor);
  const Site *offer = pick_site(offers, can_donate, site, random);
  return offer != NULL ? replace_site(sites, site, offer->node) : NULL;
}

static Expr *mutate_constant(const Expr *parent, Random *random) {
  uint32_t count = constants_count(parent);
  if (count == 0)
    return NULL;
  double point[MAX_CONSTANTS] = {0};
  uint32_t axis = random_below(random, count);
  point[axis] = CONSTANT_STEP * random_normal(random);
  return constants_move(parent, point);
}

// A whole score that decides a choice, or a sum deeper down.
static bool takes_term(const Site *site, G_GNUC_UNUSED const void *data) {
  if (site->slot != SLOT_KEY && site->slot != SLOT_SCORE)
    return false;
  if (expr_type(site->parent) != TYPE_VARIABLE)
    return terms_is_sum(site->node) && !terms_is_sum(site->parent);
  return site->argument == 1 && site->parent->primitive != PRIM_IF_VAR_COND;
}

// One feature of a score from the grammar, without any coefficient.
static Expr *sample_feature(const Grammar *grammar, Random *random) {
  for (int i = 0; i < TERM_TRIES; i++) {
    Slot slot = i % 2 == 0 ? SLOT_SCORE : SLOT_KEY;
    uint32_t size = 1 + random_below(random, 4 * NEW_TERM_SIZE);
    g_autoptr(Expr) score = grammar_sample(grammar, slot, size, random);
    const Expr *feature = score;
    while (feature != NULL && terms_is_sum(feature))
      feature = feature->args[random_below(random, 4) > 0];
    if (feature != NULL && feature->primitive == PRIM_MULTIPLY &&
        feature->args[0]->primitive == PRIM_NUMBER)
      feature = feature->args[1];
    if (feature != NULL && expr_type(feature) == TYPE_SCORE)
      return expr_ref(feature);
  }
  return NULL;
}

static Expr *add_term(const GArray *sites, const Grammar *grammar, Random *random) {
  const Site *site = pick_site(sites, takes_term, NULL, random);
  Expr *feature = site != NULL ? sample_feature(grammar, random) : NULL;
  if (feature == NULL)
    return NULL;
  // Small, so that the child stays near its parent until tuning finds the term's worth.
  double coefficient = constants_round(portable_pow(10, -1.5 * random_uniform(random)));
  if (primitive_is(feature->primitive, PRIMITIVE_UNBOUNDED))
    coefficient = constants_round(coefficient / 30);
  if (random_chance(random, 0.5))
    coefficient = -coefficient;

  // A sum ranks lowest first, which a key such as Age does not on its own.
  Expr *score = expr_ref(site->node);
  if (site->slot == SLOT_KEY && (primitive_info(score->primitive)->flags & PRIMITIVE_HIGHEST_FIRST))
    score = EXPR(PRIM_MULTIPLY, expr_new_number(-1), score);
  g_autoptr(Expr) sum =
      EXPR(PRIM_ADD, score, EXPR(PRIM_MULTIPLY, expr_new_number(coefficient), feature));
  return replace_site(sites, site, sum);
}

// Whether the site can take its parent's place.
static bool can_rise(const Site *site, G_GNUC_UNUSED const void *data) {
  return site->parent != NULL && expr_type(site->node) == expr_type(site->parent);
}

// Whether the site is what remains of a sum without one of its terms.
static bool is_rest_of_sum(const Site *site, G_GNUC_UNUSED const void *data) {
  return can_rise(site, NULL) && terms_is_sum(site->parent) &&
         (site->argument == 0 || site->parent->primitive == PRIM_ADD);
}

static Expr *lift(const GArray *sites, const Site *site) {
  if (site == NULL)
    return NULL;
  const Site *parent = site;
  while (parent->depth >= site->depth)
    parent--;
  return replace_site(sites, parent, site->node);
}

Expr *operators_apply(Operator kind, const Expr *first, const Expr *second, const Grammar *grammar,
                      Random *random) {
  g_autoptr(GArray) sites = walk_sites(first);
  switch (kind) {
  case OPERATOR_COMPOSITION:
    return operators_compose(first, second, random_below(random, COMPOSITIONS));
  case OPERATOR_SUBTREE:
    return mutate_subtree(sites, grammar, random);
  case OPERATOR_CROSSOVER:
    return cross(sites, second, random);
  case OPERATOR_CONSTANT:
    return mutate_constant(first, random);
  case OPERATOR_ADD_TERM:
    return add_term(sites, grammar, random);
  case OPERATOR_DROP_TERM:
    return lift(sites, pick_site(sites, is_rest_of_sum, NULL, random));
  case OPERATOR_HOIST:
    return lift(sites, pick_site(sites, can_rise, NULL, random));
  }
  return NULL;
}

GPtrArray *operators_reductions(const Expr *heuristic) {
  GPtrArray *reductions = expr_array_new();
  g_autoptr(GArray) sites = walk_sites(heuristic);
  for (guint i = 0; i < sites->len; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    if (is_rest_of_sum(site, NULL) || (can_rise(site, NULL) && expr_type(site->node) != TYPE_SCORE))
      g_ptr_array_add(reductions, lift(sites, site));
  }
  return reductions;
}
