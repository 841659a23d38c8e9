// Where clause weights are kept, unless the bitset layout has them as planes (bits/weights.h).
//
// Weights are integers, in units of machine_weight_unit(). Each is the run's base weight plus the
// clause's extra. The clauses that may have an extra are listed as adjusted. So what is done to all
// weights alike is done to the base and to that list, and no step visits every clause.
#pragma once

#include "engine/kernel/layout.h"

enum { HEAVIEST_WEIGHT = 1 << 30 };

static inline void weights_start(const Machine *m, Run *run) {
  for (uint32_t i = 0; i < run->adjusted_count; i++) {
    run->extras[run->adjusted[i]] = 0;
    run->is_adjusted[run->adjusted[i]] = false;
  }
  run->adjusted_count = 0;
  run->total_extra = 0;
  run->base_weight = (int32_t)machine_weight_unit(m);
}

static inline int32_t weight_of(const Run *run, uint32_t clause) {
  return run->base_weight + run->extras[clause];
}

// Rounded down. The formula must have a clause.
static inline int64_t weights_mean(const Run *run) {
  const int64_t count = run->task.clauses->count;
  return (run->base_weight * count + run->total_extra) / count;
}

INLINE void weights_list(const Machine *m, Run *run, uint32_t clause) {
  const bool fresh = !run->is_adjusted[clause];
  run->is_adjusted[clause] = true;
  run->adjusted[run->adjusted_count] = clause;
  run->adjusted_count += fresh;
  if (layout_is_lists(m) && pairs_include(run, clause) && fresh)
    pairs_list(run, clause);
}

// The clause must be listed.
INLINE void weights_shift(Machine *m, Run *run, uint32_t clause, int32_t change) {
  run->extras[clause] += change;
  run->total_extra += change;
  if (layout_is_lists(m))
    lists_reweigh(m, run, clause, change);
}

INLINE void weights_add(Machine *m, Run *run, uint32_t clause, int32_t change) {
  weights_list(m, run, clause);
  weights_shift(m, run, clause, change);
}

// By how much a broken clause of this weight gains.
typedef int32_t WeightGain(int32_t weight, int32_t unit, int64_t amount);

// The commonest update, with its arrays in registers where it can.
INLINE void weights_add_to_broken(Machine *m, uint32_t lane, WeightGain *gain, int64_t amount) {
  Run *run = &m->runs[lane];
  const int32_t unit = (int32_t)machine_weight_unit(m);
  const uint32_t *next = layout_broken(m, run);
  const uint32_t *end = next + m->level.uint_at[lane];
  if (!layout_is_lists(m) || !gains_keep_makes(m) ||
      clauses_ordinary(run->task.clauses) < run->task.clauses->firsts[CONSTRAINT_SOFT]) {
    for (; next < end; next++)
      weights_add(m, run, *next, gain(weight_of(run, *next), unit, amount));
    return;
  }
  Counters counters = counters_open(m, run);
  int32_t *extras = run->extras;
  const int32_t base = run->base_weight;
  int64_t total = 0;
  for (; next < end; next++) {
    const uint32_t clause = *next;
    const int32_t change = gain(base + extras[clause], unit, amount);
    if (extras[clause] == 0)
      weights_list(m, run, clause);
    extras[clause] += change;
    total += change;
    counters_add_to_all(&counters, clause, 0, change, (Upkeep){true, true});
  }
  run->total_extra += total;
  if (gains_upkeep(m).touches)
    counters_close(m, &counters);
}

// Moves every weight by the same amount. A pass over the variables makes later steps quicker, and
// is made if it costs no more than what the caller spends on so many `clauses` anyway.
static inline void weights_set_base(Machine *m, Run *run, int32_t base, uint64_t clauses) {
  enum { VARIABLES_FOR_A_CLAUSE = 8 };
  if (base == run->base_weight)
    return;
  run->base_weight = base;
  if (!layout_is_lists(m))
    return;
  lists_reweigh_all(m, run);
  if (run->task.clauses->variables <= VARIABLES_FOR_A_CLAUSE * clauses)
    lists_catch_up(run);
}

// A clause's new weight from its old one.
typedef int32_t WeightRule(const Machine *m, const Scheme *scheme, int32_t weight);

// Applies the rule to every clause, or to every one that holds.
INLINE void weights_map(Machine *m, uint32_t lane, WeightRule *rule, const Scheme *scheme,
                        bool spare_broken) {
  Run *run = &m->runs[lane];
  const int32_t base = rule(m, scheme, run->base_weight);
  if (spare_broken && base != run->base_weight) {
    const uint32_t *broken = layout_broken(m, run);
    for (uint32_t i = 0; i < m->level.uint_at[lane]; i++)
      weights_list(m, run, broken[i]);
  }
  m->weights_mapped += run->adjusted_count;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < run->adjusted_count; i++) {
    const uint32_t clause = run->adjusted[kept] = run->adjusted[i];
    const int32_t old = weight_of(run, clause);
    const bool spared = spare_broken && layout_is_broken(m, run, clause);
    const int32_t extra = (spared ? old : rule(m, scheme, old)) - base;
    weights_shift(m, run, clause, extra - run->extras[clause]);
    kept += run->is_adjusted[clause] = extra != 0;
    if (layout_is_lists(m) && pairs_include(run, clause) && extra == 0)
      pairs_unlist(run, clause);
  }
  weights_set_base(m, run, base, run->adjusted_count);
  run->adjusted_count = kept;
}

// Due after every update.
static inline void weights_review(Machine *m, Run *run) {
  ON_BITS(m, bits_review_blocked(m, run); return )
  if (gains_upkeep(m).touches)
    pools_review(m, run);
}
