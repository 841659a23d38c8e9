#include "engine/compile/scheme.h"

static uint32_t whole(const Expr *scheme, uint32_t argument) {
  return (uint32_t)scheme->args[argument]->number;
}

static uint32_t fraction(const Expr *scheme, uint32_t argument) {
  return compiler_fraction(scheme->args[argument]->number);
}

static Scheme scheme_of(const Expr *scheme) {
  switch (scheme->primitive) {
  case PRIM_ADDITIVE:
    return (Scheme){SCHEME_ADDITIVE, .period = whole(scheme, 0), .limit = whole(scheme, 1)};
  case PRIM_HALVING:
    return (Scheme){SCHEME_HALVING, .period = whole(scheme, 0), .limit = whole(scheme, 1)};
  case PRIM_PROBABILISTIC:
    return (Scheme){SCHEME_PROBABILISTIC, .chance = fraction(scheme, 0), .limit = whole(scheme, 1)};
  case PRIM_MULTIPLICATIVE:
    return (Scheme){SCHEME_SCALING, .factor = fraction(scheme, 0), .chance = fraction(scheme, 2),
                    .smoothing = compiler_fraction(1 - scheme->args[1]->number)};
  case PRIM_TRANSFER:
    return (Scheme){SCHEME_TRANSFER,
                    .first = fraction(scheme, 0),
                    .factor = fraction(scheme, 1),
                    .constant = fraction(scheme, 2),
                    .least = fraction(scheme, 3),
                    .chance = fraction(scheme, 4)};
  case PRIM_FORGETTING:
    // One more, so that a product that should be whole is not rounded down to the number below.
    return (Scheme){SCHEME_FORGETTING, .limit = whole(scheme, 0), .factor = fraction(scheme, 1) + 1,
                    .constant = fraction(scheme, 2) + 1};
  case PRIM_RAISE_HARD:
    return (Scheme){SCHEME_RAISE_HARD, .amount = whole(scheme, 0), .chance = fraction(scheme, 1)};
  case PRIM_RAISE_SOFT:
    return (Scheme){
        SCHEME_RAISE_SOFT,         .amount = whole(scheme, 0),   .scale = whole(scheme, 1),
        .limit = whole(scheme, 2), .first = fraction(scheme, 3), .chance = fraction(scheme, 4)};
  case PRIM_RAISE_PRICE:
    return (Scheme){SCHEME_RAISE_PRICE, .amount = whole(scheme, 0), .scale = whole(scheme, 1),
                    .factor = fraction(scheme, 2), .limit = whole(scheme, 3)};
  default:
    g_assert_not_reached();
  }
}

void compile_scheme(Compiler *compiler, const Expr *scheme) {
  const Scheme compiled = scheme_of(scheme);
  g_array_append_val(compiler->schemes, compiled);
  compiler->program->fine_weights |=
      compiled.kind == SCHEME_SCALING || compiled.kind == SCHEME_TRANSFER;
}

uint32_t compile_weight_limit(const Compiler *compiler, const Expr *heuristic) {
  uint32_t limit = 0;
  for (guint i = 0; i < compiler->schemes->len; i++) {
    const Scheme *scheme = &g_array_index(compiler->schemes, Scheme, i);
    if (scheme->kind >= SCHEME_FORGETTING)
      return 0;
    limit = MAX(limit, scheme->limit);
  }
  return compiler->program->fine_weights || expr_contains(heuristic, PRIM_MEAN_WEIGHT) ? 0 : limit;
}
