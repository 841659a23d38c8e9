// The weighting schemes that tell hard constraints from soft clauses.
#pragma once

#include "engine/kernel/weights.h"

// Given weights that are taken as they are still shrink to this mean, to leave room above them.
enum { HIGHEST_MEAN_WEIGHT = 1 << 16 };

static inline int32_t weight_gain_amount(int32_t weight, int32_t unit, int64_t amount) {
  const int64_t room = weight < HEAVIEST_WEIGHT ? HEAVIEST_WEIGHT - weight : 0;
  return (int32_t)(amount * unit < room ? amount * unit : room);
}

static inline void soft_raise_hard(Machine *m, uint32_t lane, const Scheme *scheme) {
  if (run_hard_level(m, lane) > 0)
    weights_add_to_broken(m, lane, weight_gain_amount, scheme->amount);
}

// The soft clauses that hold, or else the hard constraints, lose the scheme's amount, down to 1.
static inline void soft_ease(Machine *m, Run *run, const Scheme *scheme, bool soft) {
  const int32_t unit = (int32_t)machine_weight_unit(m);
  const int32_t amount = (int32_t)scheme->amount * unit;
  m->weights_mapped += run->adjusted_count / 8;
  for (uint32_t i = 0; i < run->adjusted_count; i++) {
    const uint32_t clause = run->adjusted[i];
    const int32_t above = weight_of(run, clause) - unit;
    if (above > 0 && (clause >= run->task.clauses->firsts[CONSTRAINT_SOFT]) == soft &&
        !layout_is_broken(m, run, clause))
      weights_shift(m, run, clause, above < amount ? -above : -amount);
  }
}

// Raises each soft clause to `rate` times its given weight.
static inline void soft_seed(Machine *m, Run *run, double rate) {
  const Clauses *clauses = run->task.clauses;
  for (uint32_t clause = clauses->firsts[CONSTRAINT_SOFT]; clause < clauses->count; clause++) {
    const double first = rate * (double)clauses_coarse_weight(clauses, clause) + 0.5;
    const int32_t weight = first < HEAVIEST_WEIGHT ? (int32_t)first : HEAVIEST_WEIGHT;
    if (weight > weight_of(run, clause))
      weights_add(m, run, clause, weight - weight_of(run, clause));
  }
}

static inline void soft_begin_waiting(Machine *m, Run *run, const Scheme *scheme) {
  Waiting *waiting = &run->soft.waiting;
  for (; waiting->count > 0; waiting->count--)
    waiting->listed[waiting->clauses[waiting->count - 1]] = false;
  for (ClauseRange range = soft_broken(run); range.next < range.end; range.next++)
    soft_wait(waiting, *range.next);
  waiting->scheme = scheme;
  m->literals_passed += run->soft.broken_count;
}

// The broken ones below `rate` times their given weight plus `limit` gain `amount`, all in stored
// weights. They are sifted out first, without a branch.
INLINE void soft_raise_below(Machine *m, Run *run, int32_t amount, double rate, double limit,
                             Upkeep upkeep) {
  const Clauses *clauses = run->task.clauses;
  Waiting *waiting = &run->soft.waiting;
  int32_t *extras = run->extras;
  const int32_t room = HEAVIEST_WEIGHT - run->base_weight - amount;
  limit -= run->base_weight;
  uint32_t *first = waiting->clauses;
  uint32_t *last = first;
  for (const uint32_t *next = first, *end = next + waiting->count; next < end; next++) {
    const uint32_t clause = *last = *next;
    const double ceiling = rate * (double)clauses_coarse_weight(clauses, clause) + limit;
    const uint32_t trues = state_count(run->states[clause]);
    const bool stays = (extras[clause] < ceiling) & (extras[clause] <= room) & (trues == 0);
    waiting->listed[clause] = stays;
    last += stays;
  }
  m->literals_passed += waiting->count + 2 * (uint64_t)(last - first);
  waiting->count = (uint32_t)(last - first);
  Counters counters = counters_open(m, run);
  for (const uint32_t *next = first; next < last; next++) {
    if (extras[*next] == 0)
      weights_list(m, run, *next);
    extras[*next] += amount;
    counters_add_to_all(&counters, *next, 0, amount, upkeep);
  }
  counters_close(m, &counters);
  run->total_extra += (last - first) * amount;
}

static inline void soft_raise_broken(Machine *m, Run *run, const Scheme *scheme, bool ease) {
  const double mean = run->task.clauses->mean_weight;
  const double unit = machine_weight_unit(m);
  const double as_given = mean < HIGHEST_MEAN_WEIGHT ? mean : HIGHEST_MEAN_WEIGHT;
  const double rate = unit * (scheme->scale > 0 ? scheme->scale : as_given) / mean;
  const int32_t amount = (int32_t)(scheme->amount * machine_weight_unit(m));
  if (!run->soft.seeded && scheme->first > 0)
    soft_seed(m, run, rate * scheme->first / FRACTION_ONE);
  run->soft.seeded = true;
  if (run->soft.waiting.scheme != scheme)
    soft_begin_waiting(m, run, scheme);
  if (ease)
    soft_ease(m, run, scheme, true);
  else if (gains_upkeep(m).touches)
    soft_raise_below(m, run, amount, rate, unit * scheme->limit, (Upkeep){true, true});
  else
    soft_raise_below(m, run, amount, rate, unit * scheme->limit, (Upkeep){true, false});
}

static inline void soft_set_price(Machine *m, Run *run, double price) {
  if (!machine_is_weighted(m) || price == run->soft.price)
    return;
  const bool rises = price > run->soft.price;
  run->soft.price = price;
  if (rises)
    lists_reprice(m, run);
  else
    lists_reweigh_all(m, run);
}

static inline int32_t weight_rule_halve(const Machine *m, const Scheme *scheme, int32_t weight) {
  (void)m;
  (void)scheme;
  return weight - weight / 2;
}

// The scheme speaks of the price of a mean given weight.
static inline void soft_raise_price(Machine *m, uint32_t lane, const Scheme *scheme) {
  Run *run = &m->runs[lane];
  const double unit = machine_weight_unit(m) / run->task.clauses->mean_weight;
  double price =
      (run->soft.price + unit * scheme->scale) * (1 + (double)scheme->factor / FRACTION_ONE);
  if (price > unit * scheme->limit) {
    price /= 2;
    weights_map(m, lane, weight_rule_halve, scheme, false);
    weights_review(m, run);
  }
  soft_set_price(m, run, price);
}

// `eases` is the scheme's coin.
KINDS_FUNCTION void soft_reweigh(Machine *m, uint32_t lane, const Scheme *scheme, bool eases) {
  Run *run = &m->runs[lane];
  if (scheme->kind == SCHEME_RAISE_SOFT) {
    if (machine_is_weighted(m))
      soft_raise_broken(m, run, scheme, eases);
    return;
  }
  if (eases)
    soft_ease(m, run, scheme, false);
  else
    soft_raise_hard(m, lane, scheme);
  if (scheme->kind == SCHEME_RAISE_PRICE && machine_is_weighted(m) &&
      run->soft.cost >= run->soft.best_cost)
    soft_raise_price(m, lane, scheme);
}
