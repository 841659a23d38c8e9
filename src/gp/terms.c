#include "gp/terms.h"

#include "lang/constants.h"
#include "lang/traits.h"

#include <math.h>

static const Primitive plain_gains[] = {PRIM_NEG_GAIN, PRIM_POS_GAIN, PRIM_NET_GAIN};
static const Primitive weighted_gains[] = {PRIM_WEIGHTED_NEG_GAIN, PRIM_WEIGHTED_POS_GAIN,
                                           PRIM_WEIGHTED_NET_GAIN};

// A coefficient times a feature, or over it.
typedef struct {
  double coefficient;
  const Expr *feature;
  bool divides;
} Summand;

static bool has_coefficient(const Expr *expr, Primitive primitive) {
  return expr->primitive == primitive && expr->args[0]->primitive == PRIM_NUMBER;
}

// Appends `factor` times `expr` to the summands. Returns whether anything was merged.
static bool gather(GArray *summands, const Expr *expr, double factor) {
  if (terms_is_sum(expr)) {
    const bool merged = gather(summands, expr->args[0], factor);
    return gather(summands, expr->args[1], expr->primitive == PRIM_ADD ? factor : -factor) ||
           merged;
  }
  uint32_t coefficients = 0;
  Summand next = {factor, expr, false};
  while (!next.divides && (has_coefficient(next.feature, PRIM_MULTIPLY) ||
                           has_coefficient(next.feature, PRIM_DIVIDE))) {
    next = (Summand){next.coefficient * next.feature->args[0]->number, next.feature->args[1],
                     next.feature->primitive == PRIM_DIVIDE};
    coefficients++;
  }
  for (guint i = 0; i < summands->len; i++) {
    Summand *known = &g_array_index(summands, Summand, i);
    if (known->divides == next.divides && expr_equal(known->feature, next.feature)) {
      known->coefficient += next.coefficient;
      return true;
    }
  }
  g_array_append_val(summands, next);
  return coefficients > 1;
}

// Any two of the three gains give the third, so a net gain beside both its parts goes into them.
static bool merge_gains(GArray *summands, const Primitive gains[3]) {
  Summand *found[3] = {NULL};
  for (guint i = 0; i < summands->len; i++)
    for (size_t k = 0; k < 3; k++) {
      Summand *summand = &g_array_index(summands, Summand, i);
      if (!summand->divides && summand->feature->primitive == gains[k])
        found[k] = summand;
    }
  if (found[0] == NULL || found[1] == NULL || found[2] == NULL)
    return false;
  found[0]->coefficient += found[2]->coefficient;
  found[1]->coefficient -= found[2]->coefficient;
  g_array_remove_index(summands, (guint)(found[2] - &g_array_index(summands, Summand, 0)));
  return true;
}

static Expr *build_sum(const GArray *summands) {
  Expr *sum = NULL;
  for (guint i = 0; i < summands->len; i++) {
    const Summand *summand = &g_array_index(summands, Summand, i);
    const double coefficient = constants_round(
        fmax(fmin(summand->coefficient, LARGEST_COEFFICIENT), -LARGEST_COEFFICIENT));
    Expr *term = terms_merge(summand->feature);
    if (summand->divides || coefficient != 1)
      term =
          EXPR(summand->divides ? PRIM_DIVIDE : PRIM_MULTIPLY, expr_new_number(coefficient), term);
    sum = sum == NULL ? term : EXPR(PRIM_ADD, sum, term);
  }
  return sum;
}

Expr *terms_merge(const Expr *heuristic) {
  if (terms_is_sum(heuristic)) {
    g_autoptr(GArray) summands = g_array_new(FALSE, FALSE, sizeof(Summand));
    bool merged = gather(summands, heuristic, 1);
    merged |= merge_gains(summands, plain_gains);
    merged |= merge_gains(summands, weighted_gains);
    // A lone feature might rank the other way, as Age does, and must then stay in a sum.
    if (merged && (summands->len > 1 ||
                   !traits_ranks_highest_first(g_array_index(summands, Summand, 0).feature)))
      return build_sum(summands);
  }
  return expr_map(heuristic, terms_merge);
}

static bool is_gain(const Expr *feature) {
  for (size_t i = 0; i < 3; i++)
    if (feature->primitive == plain_gains[i] || feature->primitive == weighted_gains[i])
      return true;
  return false;
}

// R-Novelty also asks whether the second trails by at most 1. For a lone gain, which is a whole
// number, a factor a little below 1 does not change the answer.
static bool only_ranks(const Expr *parent, uint32_t argument) {
  const Expr *key = parent->args[argument];
  if (primitive_info(parent->primitive)->args[argument].slot != SLOT_KEY)
    return false;
  return parent->primitive != PRIM_RNOV_SCHEMA ||
         (has_coefficient(key, PRIM_MULTIPLY) && is_gain(key->args[1]) &&
          key->args[0]->number > 0.5 && key->args[0]->number < 1);
}

// The key in units of its heaviest gain. NULL if it has none, or a term without a factor already.
static Expr *without_scale(const Expr *key) {
  g_autoptr(GArray) summands = g_array_new(FALSE, FALSE, sizeof(Summand));
  gather(summands, key, 1);
  double scale = 0;
  for (guint i = 0; i < summands->len; i++) {
    const Summand *summand = &g_array_index(summands, Summand, i);
    if (summand->divides || summand->coefficient <= 0)
      continue;
    if (summand->coefficient == 1)
      return NULL;
    if (is_gain(summand->feature))
      scale = fmax(scale, summand->coefficient);
  }
  if (scale == 0)
    return NULL;
  for (guint i = 0; i < summands->len; i++)
    g_array_index(summands, Summand, i).coefficient /= scale;
  g_autoptr(Expr) scaled = build_sum(summands);
  return traits_ranks_highest_first(scaled) ? NULL : g_steal_pointer(&scaled);
}

Expr *terms_unscale(const Expr *heuristic) {
  if (expr_arity(heuristic) == 0)
    return expr_ref(heuristic);
  Expr *args[PRIMITIVE_MAX_ARGS] = {0};
  for (uint32_t i = 0; i < expr_arity(heuristic); i++) {
    args[i] = only_ranks(heuristic, i) ? without_scale(heuristic->args[i]) : NULL;
    if (args[i] == NULL)
      args[i] = terms_unscale(heuristic->args[i]);
  }
  return expr_new(heuristic->primitive, args);
}

Expr *terms_add(const Expr *key, const Expr *term) {
  // A sum ranks lowest first, which a key such as Age does not on its own.
  Expr *sum = traits_ranks_highest_first(key)
                  ? EXPR(PRIM_MULTIPLY, expr_new_number(-1), expr_ref(key))
                  : expr_ref(key);
  return EXPR(PRIM_ADD, sum, expr_ref(term));
}

static const Expr *feature_of(const Expr *term) {
  return has_coefficient(term, PRIM_MULTIPLY) ? term->args[1] : term;
}

static bool has_shape(const Expr *score, uint64_t shape) {
  if (terms_is_sum(score))
    return has_shape(score->args[0], shape) || has_shape(score->args[1], shape);
  return constants_shape(feature_of(score)) == shape;
}

static bool spans(const Expr *score, const Primitive gains[3], Primitive wanted) {
  uint32_t present = 0;
  bool is_among = false;
  for (size_t i = 0; i < 3; i++) {
    g_autoptr(Expr) gain = expr_new_leaf(gains[i]);
    present += has_shape(score, constants_shape(gain));
    is_among |= gains[i] == wanted;
  }
  return is_among && present >= 2;
}

bool terms_has_feature(const Expr *score, const Expr *term) {
  const Expr *feature = feature_of(term);
  return expr_type(feature) != TYPE_SCORE || has_shape(score, constants_shape(feature)) ||
         spans(score, plain_gains, feature->primitive) ||
         spans(score, weighted_gains, feature->primitive);
}
