// Clause weights and their update schemes.
//
// Weights are integers, in units of machine_weight_unit(m). They are kept in an array, with a list
// of the clauses raised above 1 so that lowering need not visit the rest; or, where they are small
// and whole, the bitset layout keeps them as planes (bits/weights.h).
#pragma once

#include "engine/kernel/draws.h"
#include "engine/kernel/promising.h"

enum { WEIGHT_RESCALE = 1000 };

static inline void weights_set(Machine *m, Run *run, uint32_t clause, uint32_t weight) {
  const int64_t change = (int64_t)weight - run->weights[clause];
  if (layout_is_lists(m)) {
    if (clauses_is_parity(run->task.clauses, clause) && run->states[clause].count > 0)
      parity_reweigh(m, run, clause, change);
    else
      lists_reweigh(m, run, clause, change);
  }
  run->weights[clause] = weight;
}

// Weights only rise here, so a clause joins the list of raised ones at most once.
static inline void weights_increase(Machine *m, Run *run, uint32_t clause, uint32_t weight) {
  run->raised[run->raised_count] = clause;
  const uint32_t unit = machine_weight_unit(m);
  run->raised_count += (run->weights[clause] <= unit) & (weight > unit);
  weights_set(m, run, clause, weight);
}

static inline void weights_list_raised(const Machine *m, Run *run) {
  uint32_t count = 0;
  for (uint32_t clause = 0;
       machine_program(m)->weight_limit > 0 && clause < run->task.clauses->count; clause++) {
    run->raised[count] = clause;
    count += run->weights[clause] > machine_weight_unit(m);
  }
  run->raised_count = count;
}

static inline void weights_raise(Machine *m, uint32_t lane, uint32_t limit) {
  Run *run = &m->runs[lane];
  const uint32_t *broken = layout_broken(m, run);
  const uint32_t top = limit * machine_weight_unit(m);
  for (uint32_t i = 0; i < m->level.uint_at[lane]; i++) {
    const uint32_t raised = run->weights[broken[i]] + machine_weight_unit(m);
    if (run->weights[broken[i]] < top)
      weights_increase(m, run, broken[i], raised < top ? raised : top);
  }
}

static inline void weights_lower(Machine *m, Run *run, SchemeKind kind) {
  const uint32_t unit = machine_weight_unit(m);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < run->raised_count; i++) {
    const uint32_t clause = run->raised[i];
    uint32_t extra = run->weights[clause] - unit;
    if (kind == SCHEME_HALVING)
      extra /= 2;
    else if (kind == SCHEME_ADDITIVE || !layout_is_broken(m, run, clause))
      extra -= extra < unit ? extra : unit;
    weights_set(m, run, clause, unit + extra);
    run->raised[kept] = clause;
    kept += extra > 0;
  }
  run->raised_count = kept;
}

// Adding the same to all weights has the effect of pulling them toward their mean, and costs less.
static inline void weights_smooth(Machine *m, Run *run, uint32_t share) {
  const uint32_t count = run->task.clauses->count;
  if (count == 0)
    return;
  uint64_t total = 0;
  for (uint32_t clause = 0; clause < count; clause++)
    total += run->weights[clause];
  const uint32_t change = (uint32_t)(total / count * share >> FRACTION_BITS);
  for (uint32_t clause = 0; clause < count; clause++)
    run->weights[clause] += change;
  if (layout_is_lists(m))
    lists_reweigh_all(m, run, change);
  weights_list_raised(m, run);
}

static inline void weights_scale(Machine *m, uint32_t lane, uint32_t factor) {
  Run *run = &m->runs[lane];
  const uint32_t *broken = layout_broken(m, run);
  const uint32_t level = m->level.uint_at[lane];
  bool heavy = false;
  for (uint32_t i = 0; i < level; i++)
    heavy |= run->weights[broken[i]] > WEIGHT_RESCALE * FINE_WEIGHT_UNIT;
  if (heavy) {
    for (uint32_t clause = 0; clause < run->task.clauses->count; clause++)
      weights_set(m, run, clause, (run->weights[clause] + WEIGHT_RESCALE - 1) / WEIGHT_RESCALE);
    weights_list_raised(m, run);
  }
  for (uint32_t i = 0; i < level; i++) {
    const uint64_t scaled = (uint64_t)run->weights[broken[i]] * factor + FRACTION_ONE - 1;
    weights_increase(m, run, broken[i], (uint32_t)(scaled >> FRACTION_BITS));
  }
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
    EACH_LANE (lane, machine_program(m)->tracks_improving ? lanes : 0) {
      promising_review(m, &m->runs[lane]);
    }
    return;
  }
#endif
  EACH_LANE (lane, lanes) {
    Run *run = &m->runs[lane];
    if (scheme->kind == SCHEME_SCALING) {
      if (easing >> lane & 1)
        weights_smooth(m, run, scheme->smoothing);
      weights_scale(m, lane, scheme->factor);
    } else {
      if (raising >> lane & 1)
        weights_raise(m, lane, scheme->limit);
      if (easing >> lane & 1)
        weights_lower(m, run, scheme->kind);
    }
    if (machine_program(m)->tracks_improving)
      promising_review(m, run);
  }
}

static inline void weights_start(const Machine *m, Run *run) {
  run->raised_count = 0;
  for (uint32_t clause = 0; run->weights != NULL && clause < run->task.clauses->count; clause++)
    run->weights[clause] = machine_weight_unit(m);
}
