// The schemes that update clause weights.
#pragma once

#include "engine/kernel/instructions/soft_schemes.h"
#include "engine/kernel/instructions/transfer.h"

enum { WEIGHT_RESCALE = 1000 };

static inline int32_t weight_gain_one(int32_t weight, int32_t unit, int64_t top) {
  const int32_t room = weight < top ? (int32_t)top - weight : 0;
  return room < unit ? room : unit;
}

static inline int32_t weight_gain_scaled(int32_t weight, int32_t unit, int64_t factor) {
  (void)unit;
  return (int32_t)((weight * factor + FRACTION_ONE - 1) >> FRACTION_BITS) - weight;
}

// Broken clauses gain 1, up to `top`.
static inline void weights_raise(Machine *m, uint32_t lane, int32_t top) {
  weights_add_to_broken(m, lane, weight_gain_one, top);
}

static inline int32_t weight_rule_lower(const Machine *m, const Scheme *scheme, int32_t weight) {
  const int32_t unit = (int32_t)machine_weight_unit(m);
  const int32_t above = weight > unit ? weight - unit : 0;
  return weight - (scheme->kind == SCHEME_HALVING ? above - above / 2
                   : above < unit                 ? above
                                                  : unit);
}

static inline int32_t weight_rule_rescale(const Machine *m, const Scheme *scheme, int32_t weight) {
  (void)m;
  (void)scheme;
  return (weight + WEIGHT_RESCALE - 1) / WEIGHT_RESCALE;
}

static inline int32_t weight_rule_forget(const Machine *m, const Scheme *scheme, int32_t weight) {
  const int64_t unit = machine_weight_unit(m);
  const int64_t given = (scheme->limit + INT64_C(1)) * scheme->constant >> FRACTION_BITS;
  const int64_t rest = ((int64_t)weight * scheme->factor >> FRACTION_BITS) + given * unit;
  return (int32_t)(rest < unit ? unit : rest < HEAVIEST_WEIGHT ? rest : HEAVIEST_WEIGHT);
}

// Adding the same to all weights has the effect of pulling them toward their mean, and costs less.
static inline void weights_scale(Machine *m, uint32_t lane, const Scheme *scheme, bool smooth) {
  Run *run = &m->runs[lane];
  const uint32_t level = m->level.uint_at[lane];
  if (smooth) {
    const int32_t rise = (int32_t)(weights_mean(run) * scheme->smoothing >> FRACTION_BITS);
    weights_set_base(m, run, run->base_weight + rise,
                     (uint64_t)level * FRACTION_ONE / scheme->chance);
  }
  const uint32_t *broken = layout_broken(m, run);
  // Transfers could leave only light clauses broken, while smoothing drives the rest ever higher.
  bool heavy = run->base_weight > HEAVIEST_WEIGHT / 4;
  for (uint32_t i = 0; i < level; i++)
    heavy |= weight_of(run, broken[i]) > WEIGHT_RESCALE * FINE_WEIGHT_UNIT;
  if (heavy)
    weights_map(m, lane, weight_rule_rescale, scheme, false);
  weights_add_to_broken(m, lane, weight_gain_scaled, scheme->factor);
}

static inline void weights_accumulate(Machine *m, uint32_t lane, const Scheme *scheme) {
  const Run *run = &m->runs[lane];
  const int64_t count = run->task.clauses->count;
  weights_raise(m, lane, HEAVIEST_WEIGHT);
  const int64_t too_much = (scheme->limit + INT64_C(1)) * machine_weight_unit(m) * count;
  if (run->base_weight * count + run->total_extra >= too_much)
    weights_map(m, lane, weight_rule_forget, scheme, false);
}

// The lanes in which the scheme's coin shows heads.
static inline LaneSet weights_coin(const Machine *m, const Scheme *scheme) {
  LaneSet heads = 0;
  EACH_VECTOR (v) {
    const Ints draw = (Ints)(draw_at(m, SITE_SCHEME, v) >> (32 - FRACTION_BITS));
    heads |= mask_lanes(ints_less(draw, ints_all((int32_t)scheme->chance)), v);
  }
  return heads;
}

// Counts an update in `lanes`, and returns those in which it is the period's last.
static inline LaneSet weights_period_ends(Machine *m, const Scheme *scheme, LaneSet lanes) {
  LaneSet ended = 0;
  EACH_VECTOR (v) {
    const Ints updates = m->updates.ints[v] + 1;
    const Mask early = ints_less(updates, ints_all((int32_t)scheme->period));
    column_write(&m->updates, lanes_mask(lanes, v), ints_select(early, updates, ints_all(0)), v);
    ended |= mask_lanes(mask_not(early), v);
  }
  return ended;
}

static inline void weights_update(Machine *m, const Scheme *scheme, LaneSet lanes) {
  const bool periodic = scheme->kind == SCHEME_ADDITIVE || scheme->kind == SCHEME_HALVING;
  const LaneSet easing =
      lanes & (periodic ? weights_period_ends(m, scheme, lanes) : weights_coin(m, scheme));
  const LaneSet raising = scheme->kind == SCHEME_PROBABILISTIC ? lanes & ~easing : lanes;
#if LANES > 1
  if (m->shape.weight_planes > 0) {
    WITH_SPAN(m, bits_reweigh, scheme, raising, easing);
    EACH_LANE (lane, machine_reads(m, COLUMN_BIT(PROMISING)) ? lanes : 0) {
      bits_review_blocked(m, &m->runs[lane]);
    }
    return;
  }
#endif
  EACH_LANE (lane, lanes) {
    const bool eases = (easing >> lane & 1) != 0;
    // Any other may lower the weight of a broken soft clause.
    if (scheme->kind != SCHEME_RAISE_HARD && scheme != m->runs[lane].soft.waiting.scheme)
      m->runs[lane].soft.waiting.scheme = NULL;
    if (scheme->kind == SCHEME_SCALING) {
      weights_scale(m, lane, scheme, eases);
    } else if (scheme->kind == SCHEME_TRANSFER) {
      transfer_weights(m, lane, scheme);
    } else if (scheme->kind == SCHEME_FORGETTING) {
      weights_accumulate(m, lane, scheme);
    } else if (scheme->kind >= SCHEME_RAISE_HARD) {
      soft_reweigh(m, lane, scheme, eases);
    } else {
      if (raising >> lane & 1)
        weights_raise(m, lane, (int32_t)(scheme->limit * machine_weight_unit(m)));
      if (eases)
        weights_map(m, lane, weight_rule_lower, scheme, scheme->kind == SCHEME_PROBABILISTIC);
    }
    weights_review(m, &m->runs[lane]);
  }
}
