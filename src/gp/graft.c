#include "gp/graft.h"

#include "gp/sites.h"
#include "gp/terms.h"
#include "lang/traits.h"

// A choice that always flips must raise the weights only where its flip gains nothing.
static const double LEAST_GAIN = -0.5;
// Of the term by which a host first reads the weights.
static const double WEIGHT_COEFFICIENT = 0.2;

static Expr *with_argument(const Expr *expr, uint32_t index, const Expr *argument) {
  Expr *args[PRIMITIVE_MAX_ARGS] = {0};
  for (uint32_t i = 0; i < expr_arity(expr); i++)
    args[i] = expr_ref(i == index ? argument : expr->args[i]);
  return expr_new(expr->primitive, args);
}

static bool is_reweight(const Site *site, G_GNUC_UNUSED const void *data) {
  return site->node->primitive == PRIM_REWEIGHT;
}

static bool is_pick(const Site *site, G_GNUC_UNUSED const void *data) {
  return traits_is_pick(site->node);
}

static bool ranks(const Site *site, G_GNUC_UNUSED const void *data) {
  return traits_is_pick(site->node) && expr_arity(site->node) > 1 &&
         primitive_info(site->node->primitive)->args[1].slot == SLOT_KEY;
}

static Expr *weigh_gains(const Expr *expr) {
  for (Primitive weighted = 0; weighted < PRIM_COUNT; weighted++)
    if (expr->primitive != 0 && primitive_info(weighted)->unweighted == expr->primitive &&
        primitive_info(weighted)->type == TYPE_SCORE)
      return expr_new_leaf(weighted);
  return expr_map(expr, weigh_gains);
}

// By one more term, or with every gain weighted.
static Expr *read_weights(const GArray *sites, Random *random) {
  const Site *choice = sites_pick(sites, ranks, NULL, random);
  if (choice == NULL || random_chance(random, 0.3))
    return weigh_gains(g_array_index(sites, Site, 0).node);
  g_autoptr(Expr) term = EXPR(PRIM_MULTIPLY, expr_new_number(WEIGHT_COEFFICIENT),
                              expr_new_leaf(PRIM_WEIGHTED_NET_GAIN));
  g_autoptr(Expr) key = terms_add(choice->node->args[1], term);
  g_autoptr(Expr) reading = with_argument(choice->node, 1, key);
  return sites_replace(sites, choice, reading);
}

static const Expr *bare_scheme(const Expr *scheme) {
  return scheme->primitive == PRIM_WHEN ? bare_scheme(scheme->args[3]) : scheme;
}

Expr *graft_weighting(const Expr *host, const Expr *donor, Random *random) {
  g_autoptr(GArray) offers = walk_sites(donor);
  const Site *offer = sites_pick(offers, is_reweight, NULL, random);
  if (offer == NULL)
    return NULL;
  const Expr *scheme = offer->node->args[0];
  g_autoptr(GArray) sites = walk_sites(host);
  const Site *own = sites_pick(sites, is_reweight, NULL, random);
  if (own != NULL) {
    const Expr *former = bare_scheme(own->node->args[0]);
    while (own->node != former)
      own++;
    return sites_replace(sites, own, bare_scheme(scheme));
  }
  Expr *update =
      scheme->primitive == PRIM_WHEN
          ? expr_ref(scheme)
          : EXPR(PRIM_WHEN, expr_new_leaf(PRIM_GREATER), expr_new_leaf(PRIM_WEIGHTED_NET_GAIN),
                 expr_new_number(LEAST_GAIN), expr_ref(scheme));
  return EXPR(PRIM_REWEIGHT, update, read_weights(sites, random));
}

Expr *graft_frame(const Expr *host, const Expr *donor, G_GNUC_UNUSED Random *random) {
  const uint32_t arity = expr_arity(donor);
  if (arity == 0 || expr_type(donor->args[arity - 1]) != TYPE_VARIABLE ||
      donor->primitive == PRIM_REWEIGHT)
    return NULL;
  return with_argument(donor, arity - 1, host);
}

Expr *graft_settings(const Expr *host, const Expr *donor, Random *random) {
  if (!primitive_is(donor->primitive, PRIMITIVE_SETTING))
    return NULL;
  const uint32_t last = expr_arity(donor) - 1;
  g_autoptr(Expr) inner = graft_settings(host, donor->args[last], random);
  return with_argument(donor, last, inner != NULL ? inner : host);
}

Expr *graft_choice(const Expr *host, const Expr *donor, Random *random) {
  g_autoptr(GArray) sites = walk_sites(host);
  g_autoptr(GArray) offers = walk_sites(donor);
  const Site *own = sites_pick(sites, ranks, NULL, random);
  const Site *offer = sites_pick(offers, ranks, NULL, random);
  if (own == NULL || offer == NULL)
    return NULL;
  g_autoptr(Expr) choice = with_argument(offer->node, 1, own->node->args[1]);
  return sites_replace(sites, own, choice);
}

Expr *graft_rival(const Expr *host, const Expr *donor, Random *random) {
  g_autoptr(GArray) sites = walk_sites(host);
  g_autoptr(GArray) offers = walk_sites(donor);
  const Site *own = sites_pick(sites, ranks, NULL, random);
  const Site *offer = sites_pick(offers, is_pick, NULL, random);
  if (own == NULL || offer == NULL)
    return NULL;
  const Expr *key = own->node->args[1];
  const Primitive order = traits_ranks_highest_first(key) ? PRIM_GREATER_EQUAL : PRIM_LESS_EQUAL;
  g_autoptr(Expr) better = EXPR(PRIM_IF_VAR_COMPARE, expr_new_leaf(order), expr_ref(key),
                                expr_ref(own->node), expr_ref(offer->node));
  return sites_replace(sites, own, better);
}

static bool is_new_term(const Site *site, const void *key) {
  return site->parent != NULL && site->parent->primitive == PRIM_ADD && !terms_is_sum(site->node) &&
         !terms_has_feature(key, site->node);
}

Expr *graft_term(const Expr *host, const Expr *donor, Random *random) {
  g_autoptr(GArray) sites = walk_sites(host);
  g_autoptr(GArray) offers = walk_sites(donor);
  const Site *own = sites_pick(sites, ranks, NULL, random);
  const Site *offer =
      own != NULL ? sites_pick(offers, is_new_term, own->node->args[1], random) : NULL;
  if (offer == NULL)
    return NULL;
  g_autoptr(Expr) key = terms_add(own->node->args[1], offer->node);
  g_autoptr(Expr) choice = with_argument(own->node, 1, key);
  return sites_replace(sites, own, choice);
}

Expr *graft_any(const Expr *host, const Expr *donor, Random *random) {
  enum { TRIES = 8 };
  // A rival doubles the cost of a flip, and seldom earns that.
  static Expr *(*const grafts[])(const Expr *, const Expr *, Random *) = {
      graft_weighting, graft_weighting, graft_frame, graft_frame, graft_choice,
      graft_choice,    graft_term,      graft_term,  graft_rival};
  Expr *child = NULL;
  for (int i = 0; i < TRIES && child == NULL; i++)
    child = grafts[random_below(random, G_N_ELEMENTS(grafts))](host, donor, random);
  return child;
}
