#include "lang/constants.h"

#include "base/portable.h"
#include "base/random.h"

#include <math.h>

static const double LOGIT_UNIT = 1.5;
static const double LOG_UNIT = 1.25;
static const double EDGE = 0.001; // How near to 0 or 1 a probability gets.

bool constants_is_tunable(const Site *site) {
  if (site->node->primitive != PRIM_NUMBER || site->slot == SLOT_KEY)
    return false;
  const Expr *first = site->parent->args[0];
  if (expr_type(first) != TYPE_COMPARISON)
    return true;
  return first->primitive != PRIM_EQUAL && first->primitive != PRIM_NOT_EQUAL &&
         site->node->number != 0;
}

uint32_t constants_count(const Expr *heuristic) {
  g_autoptr(GArray) sites = walk_sites(heuristic);
  uint32_t count = 0;
  for (guint i = 0; i < sites->len; i++)
    count += constants_is_tunable(&g_array_index(sites, Site, i));
  return MIN(count, MAX_CONSTANTS);
}

double constant_round(double value, int digits) {
  char format[16];
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%dg", digits);
  return g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL);
}

double constants_round(double number) {
  return constant_round(number, 3);
}

static double move_probability(double probability, double step) {
  probability = CLAMP(probability, EDGE, 1 - EDGE);
  double odds = probability / (1 - probability) * portable_exp(LOGIT_UNIT * step);
  return CLAMP(odds / (1 + odds), EDGE / 10, 1 - EDGE);
}

// About the least change in a coefficient that a search would notice. Without this floor a small
// coefficient sees no slope, and stays small.
static double least_unit(const Site *site) {
  const Expr *parent = site->parent;
  if (expr_type(parent->args[0]) == TYPE_COMPARISON)
    return parent->primitive == PRIM_WHEN ? 1.5 : 0.1;
  if (parent->primitive == PRIM_DIVIDE)
    return site->argument == 0 && parent->args[1]->primitive == PRIM_AGE ? 1.5 : 0.001;
  if (parent->primitive != PRIM_MULTIPLY)
    return 0.1;
  const double scale = primitive_info(parent->args[1 - site->argument]->primitive)->scale;
  return scale > 0 ? scale : 0.001;
}

// Like a log scale far from zero, and linear through it.
static double move_coefficient(const Site *site, double step) {
  double number = site->node->number;
  double unit = fmax(fabs(number) / 2, least_unit(site));
  // This is sinh(asinh(units) + step), by the rule for the sinh of a sum.
  double units = number / unit;
  double growth = portable_exp(step);
  double root = sqrt(1 + units * units);
  double moved = unit * ((root + units) * growth - (root - units) / growth) / 2;
  return CLAMP(moved, -LARGEST_COEFFICIENT, LARGEST_COEFFICIENT);
}

static double move_constant(const Site *site, double step) {
  const SlotInfo *slot = slot_info(site->slot);
  double number = site->node->number;
  double growth = portable_exp(LOG_UNIT * step);
  if (slot->whole)
    return CLAMP(round((number + 0.5) * growth - 0.5), slot->minimum, slot->maximum) + 0.0;
  if (site->slot == SLOT_PROBABILITY || site->slot == SLOT_FRACTION)
    return move_probability(number, step);
  if (site->slot == SLOT_FACTOR)
    return fmin(1 + fmax(number - 1, 0.01) * growth, slot->maximum);
  if (site->parent->primitive == PRIM_POW && site->argument == 0 && number > 0)
    return fmin(number * portable_exp(step / 2), LARGEST_COEFFICIENT);
  return move_coefficient(site, step);
}

Expr *constants_move(const Expr *heuristic, const double *point) {
  g_autoptr(GArray) sites = walk_sites(heuristic);
  Expr *moved = expr_ref(heuristic);
  uint32_t axis = 0;
  for (guint i = 0; i < sites->len && axis < MAX_CONSTANTS; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    if (!constants_is_tunable(site))
      continue;
    double step = point[axis++];
    if (step == 0)
      continue;
    g_autoptr(Expr) number = expr_new_number(constants_round(move_constant(site, step)));
    g_autoptr(Expr) before = moved;
    moved = walk_replace(before, i, number);
  }
  return moved;
}

uint64_t constants_shape(const Expr *expr) {
  // By name, so that a new primitive does not change what a checkpoint means.
  uint64_t hash = g_str_hash(primitive_info(expr->primitive)->name);
  for (uint32_t i = 0; i < expr_arity(expr); i++)
    hash = random_derive(hash, constants_shape(expr->args[i]));
  return hash;
}

NoiseKind constants_noise_kind(const Site *site) {
  if (site->node->primitive != PRIM_NUMBER)
    return NOISE_NONE;
  if (site->slot == SLOT_PROBABILITY && site->parent->primitive == PRIM_RAND)
    return site->node->number < EDGE ? NOISE_NONE : NOISE_RAND;
  if (site->slot == SLOT_PROBABILITY)
    return NOISE_SCHEMA;
  if (primitive_is(site->parent->primitive, PRIMITIVE_TAKES_TENURE))
    return NOISE_TABU;
  const bool scales_random = site->parent->primitive == PRIM_MULTIPLY &&
                             site->parent->args[1 - site->argument]->primitive == PRIM_RANDOM;
  return scales_random ? NOISE_COEFFICIENT : NOISE_NONE;
}

Noise constants_noise(const Expr *heuristic) {
  g_autoptr(GArray) sites = walk_sites(heuristic);
  Noise noise = {NOISE_NONE, NAN};
  for (guint i = 0; i < sites->len; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    const NoiseKind kind = constants_noise_kind(site);
    if (kind < noise.kind || (kind == NOISE_RAND && noise.kind == NOISE_RAND &&
                              fabs(site->node->number - 0.5) < fabs(noise.value - 0.5)))
      noise = (Noise){kind, site->node->number};
  }
  return noise;
}
