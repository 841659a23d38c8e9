#include "gp/operators.h"

#include "base/portable.h"
#include "gp/graft.h"
#include "gp/sites.h"
#include "gp/terms.h"
#include "lang/constants.h"

const char *const operator_names[OPERATOR_COUNT] = {"composition", "subtree",   "crossover",
                                                    "add_term",    "drop_term", "hoist"};

enum { TABU_AGE = 5, NEW_SUBTREE_SIZE = 6, DONOR_SIZE = 12, NEW_TERM_SIZE = 2 };
enum { TERM_TRIES = 8, SETTING_TRIES = 16 };
// Of the compositions, those that are the paper's, and of the subtrees, those that come by a graft.
static const double PAPER_SHARE = 0.1;
static const double GRAFT_SHARE = 0.4;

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

static Expr *compose(const Expr *first, const Expr *second, Random *random) {
  Expr *child = random_chance(random, PAPER_SHARE) ? NULL : graft_any(first, second, random);
  return child != NULL ? child
                       : operators_compose(first, second, random_below(random, COMPOSITIONS));
}

static bool is_structure(const Site *site) {
  return site->node->primitive != PRIM_NUMBER && site->slot != SLOT_COMPARISON;
}

static bool has_slot(const Site *site, const void *slot) {
  return is_structure(site) && site->slot == *(const Slot *)slot;
}

// Each kind of argument is as likely as any other, or the many parts of a long score would get
// nearly all changes.
static const Site *pick_structure(const GArray *sites, Random *random) {
  const Site *picked = NULL;
  uint32_t seen = 0;
  for (Slot slot = 0; slot < (Slot)SLOT_COUNT; slot++) {
    const Site *site = sites_pick(sites, has_slot, &slot, random);
    if (site != NULL && random_below(random, ++seen) == 0)
      picked = site;
  }
  return picked;
}

static Expr *mutate_subtree(const Expr *parent, const GArray *sites, const Grammar *grammar,
                            Random *random) {
  if (random_chance(random, GRAFT_SHARE)) {
    g_autoptr(Expr) donor = grammar_sample(grammar, SLOT_VARIABLE, DONOR_SIZE, random);
    return donor != NULL ? graft_any(parent, donor, random) : NULL;
  }
  const Site *site = pick_structure(sites, random);
  uint32_t size = site->node->size + 1 + random_below(random, NEW_SUBTREE_SIZE);
  g_autoptr(Expr) subtree = grammar_sample(grammar, site->slot, size, random);
  // A constant in place of a feature ranks nothing.
  if (subtree == NULL || (expr_type(site->node) == TYPE_SCORE && expr_type(subtree) != TYPE_SCORE))
    return NULL;
  return sites_replace(sites, site, subtree);
}

// A part does in the child what it did in the donor: a tie stays a tie, and a key a key.
static bool can_donate(const Site *site, const void *data) {
  const Site *target = data;
  return has_slot(site, &target->slot) && !expr_equal(site->node, target->node) &&
         (site->slot != SLOT_KEY || site->argument == target->argument);
}

static Expr *cross(const GArray *sites, const Expr *donor, Random *random) {
  const Site *site = pick_structure(sites, random);
  g_autoptr(GArray) offers = walk_sites(donor);
  const Site *offer = sites_pick(offers, can_donate, site, random);
  return offer != NULL ? sites_replace(sites, site, offer->node) : NULL;
}

// A whole score that decides a choice, or a sum deeper down.
static bool takes_term(const Site *site, G_GNUC_UNUSED const void *data) {
  if (site->slot != SLOT_KEY && site->slot != SLOT_SCORE)
    return false;
  if (expr_type(site->parent) != TYPE_VARIABLE)
    return terms_is_sum(site->node) && !terms_is_sum(site->parent);
  return site->argument == 1 && site->parent->primitive != PRIM_IF_VAR_COND;
}

// One term of a score from the grammar.
static Expr *sample_term(const Grammar *grammar, Slot slot, Random *random) {
  const uint32_t size = 1 + random_below(random, 4 * NEW_TERM_SIZE);
  g_autoptr(Expr) score = grammar_sample(grammar, slot, size, random);
  const Expr *term = score;
  while (term != NULL && terms_is_sum(term))
    term = term->args[random_below(random, 4) > 0];
  return term != NULL && expr_type(term) == TYPE_SCORE ? expr_ref(term) : NULL;
}

// At about the least coefficient that a search notices, so that the child stays near its parent.
// NULL for a feature without a scale, as no coefficient of it would suit formulas of all sizes.
static Expr *probe_of(const Expr *feature, Random *random) {
  const double scale = primitive_info(feature->primitive)->scale;
  if (scale == 0)
    return NULL;
  const double size = scale * portable_pow(3, random_uniform(random) - 0.5);
  const double coefficient = constants_round(random_chance(random, 0.5) ? size : -size);
  return EXPR(PRIM_MULTIPLY, expr_new_number(coefficient), expr_ref(feature));
}

static Expr *with_term(const GArray *sites, const Site *site, const Expr *term) {
  g_autoptr(Expr) sum = site->slot == SLOT_KEY
                            ? terms_add(site->node, term)
                            : EXPR(PRIM_ADD, expr_ref(site->node), expr_ref(term));
  return sites_replace(sites, site, sum);
}

// Half of the terms come as the grammar has them, and half probe their feature in either direction.
static Expr *add_term(const GArray *sites, const Grammar *grammar, Random *random) {
  const Site *site = sites_pick(sites, takes_term, NULL, random);
  for (int i = 0; site != NULL && i < TERM_TRIES; i++) {
    g_autoptr(Expr) drawn = sample_term(grammar, i % 2 == 0 ? SLOT_SCORE : SLOT_KEY, random);
    if (drawn == NULL || terms_has_feature(site->node, drawn))
      continue;
    const bool has_coefficient = expr_arity(drawn) == 2 && drawn->args[0]->primitive == PRIM_NUMBER;
    const bool is_product = has_coefficient && drawn->primitive == PRIM_MULTIPLY;
    g_autoptr(Expr) term = !has_coefficient || (is_product && random_chance(random, 0.5))
                               ? probe_of(is_product ? drawn->args[1] : drawn, random)
                               : expr_ref(drawn);
    if (term != NULL)
      return with_term(sites, site, term);
  }
  return NULL;
}

Expr *operators_add_idle_term(const Expr *parent, const Grammar *grammar, Random *random) {
  g_autoptr(GArray) sites = walk_sites(parent);
  const Site *site = sites_pick(sites, takes_term, NULL, random);
  g_autoptr(Expr) drawn = site != NULL ? sample_term(grammar, SLOT_KEY, random) : NULL;
  if (drawn == NULL || terms_has_feature(site->node, drawn) ||
      (drawn->primitive != PRIM_MULTIPLY && drawn->primitive != PRIM_DIVIDE) ||
      drawn->args[0]->primitive != PRIM_NUMBER)
    return NULL;
  g_autoptr(Expr) term = EXPR(drawn->primitive, expr_new_number(0), expr_ref(drawn->args[1]));
  return with_term(sites, site, term);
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
  return site != NULL ? sites_replace(sites, sites_parent(site), site->node) : NULL;
}

// Few of a grammar's heuristics have settings, so several are drawn.
static Expr *change_settings(const Expr *parent, const Grammar *grammar, Random *random) {
  Expr *child = NULL;
  for (int i = 0; i < SETTING_TRIES && child == NULL; i++) {
    g_autoptr(Expr) donor = grammar_sample(grammar, SLOT_VARIABLE, DONOR_SIZE, random);
    child = donor != NULL ? graft_settings(parent, donor, random) : NULL;
  }
  return child;
}

Expr *operators_nudge(Operator kind, const Expr *parent, const Grammar *grammar, Random *random) {
  if (kind != OPERATOR_SUBTREE)
    return operators_apply(kind, parent, parent, grammar, random);
  if (random_chance(random, 0.5))
    return change_settings(parent, grammar, random);
  g_autoptr(Expr) donor = grammar_sample(grammar, SLOT_VARIABLE, DONOR_SIZE, random);
  return donor != NULL ? graft_choice(parent, donor, random) : NULL;
}

Expr *operators_apply(Operator kind, const Expr *first, const Expr *second, const Grammar *grammar,
                      Random *random) {
  g_autoptr(GArray) sites = walk_sites(first);
  switch (kind) {
  case OPERATOR_COMPOSITION:
    return compose(first, second, random);
  case OPERATOR_SUBTREE:
    return mutate_subtree(first, sites, grammar, random);
  case OPERATOR_CROSSOVER:
    return cross(sites, second, random);
  case OPERATOR_ADD_TERM:
    return add_term(sites, grammar, random);
  case OPERATOR_DROP_TERM:
    return lift(sites, sites_pick(sites, is_rest_of_sum, NULL, random));
  case OPERATOR_HOIST:
    return lift(sites, sites_pick(sites, can_rise, NULL, random));
  }
  return NULL;
}
