// Binary clauses in the list layout, where they are most of the formula, as in colouring and
// constraint encodings.
//
// Such a pair counts toward the gain of one of its literals while the other, its partner, is false.
// So a flip is one pass over the partners of each of the variable's literals, and reads nothing of
// the clauses. A pair's state says only whether it is broken, and is written when that changes.
//
// Few pairs ever get an extra weight. Each literal lists those of its own that have one.
#pragma once

#include "engine/kernel/lists/gains.h"

enum { PARTNERS_IN_A_LINE = 16 };

static inline bool pairs_include(const Run *run, uint32_t clause) {
  const Clauses *clauses = run->task.clauses;
  return run->partner_starts != NULL && clauses_is_pair(clauses, clause);
}

// `literal` has become true, or else false. Appends the pairs that this made, or else broke, to
// `found`, and returns its end.
INLINE Pair *pairs_visit(Machine *m, const Run *run, uint32_t literal, bool is_true, Pair *found,
                         Upkeep upkeep) {
  const Clauses *clauses = run->task.clauses;
  const size_t start = run->partner_starts[literal];
  const size_t end = run->partner_starts[literal + 1];
  if (start == end)
    return found;
  const uint32_t *partners = clauses->partners;
  const uint32_t *occurrences = clauses->occurrences + clauses->occurrence_starts[literal];
  for (size_t i = 0; i < end - start + PARTNERS_IN_A_LINE; i += PARTNERS_IN_A_LINE) {
    __builtin_prefetch(&partners[start + i]);
    __builtin_prefetch(&occurrences[i]);
  }
  const uint32_t floor = is_true || run->notes_all ? gains_touch_floor(m) : UINT32_MAX;
  const int64_t base = run->counted_base;
  Counters counters = counters_open(m, run);
#pragma GCC unroll 8
  for (const uint32_t *next = partners + start; next != partners + end; next++) {
    const uint32_t partner = *next;
    const uint32_t gain = counters.gains[partner] += is_true ? -(uint32_t)GAIN_ONE : GAIN_ONE;
    if (upkeep.weights)
      counters.weighted[partner] += is_true ? -base : base;
    if (upkeep.touches) {
      *counters.touched = partner ^ (~gain & GAIN_FALSE);
      counters.touched += (counters.gains[partner ^ 1] > floor) | (gain & GAIN_FALSE);
    }
    if (__builtin_expect(gain & GAIN_FALSE, 0)) {
      *found = (Pair){partner, occurrences[next - partners - (ptrdiff_t)start]};
      __builtin_prefetch(&run->states[found++->clause], 1);
    }
  }
  if (upkeep.touches)
    counters_close(m, &counters);
  const Pair *pair = upkeep.weights ? run->adjusted_pairs + start : NULL;
  for (uint32_t i = 0; upkeep.weights && i < run->adjusted_pair_counts[literal]; i++) {
    const int64_t extra = run->extras[pair[i].clause];
    counters.weighted[pair[i].partner] += is_true ? -extra : extra;
  }
  return found;
}

// `literal` has become true.
INLINE void pairs_flip(Machine *m, Run *run, uint32_t literal, Upkeep upkeep) {
  const Pair *next = m->found_pairs;
  Pair *made = pairs_visit(m, run, literal, true, m->found_pairs, upkeep);
  const Pair *end = pairs_visit(m, run, literal ^ 1, false, made, upkeep);
  for (; next < made; next++)
    broken_remove(run, next->clause, state_sum(run->states[next->clause]), state_of(1, 0));
  for (; next < end; next++)
    broken_add(run, next->clause, literal ^ 1, next->partner);
}

static inline const uint32_t *pair_literals(const Run *run, uint32_t clause) {
  return run->task.clauses->literals + run->task.clauses->starts[clause];
}

static inline void pairs_start(Run *run, uint32_t clause) {
  const uint32_t *pair = pair_literals(run, clause);
  const uint32_t first_is_false = run->gains[pair[0]] & GAIN_FALSE;
  const uint32_t second_is_false = run->gains[pair[1]] & GAIN_FALSE;
  run->gains[pair[0]] += second_is_false * GAIN_ONE;
  run->gains[pair[1]] += first_is_false * GAIN_ONE;
  run->states[clause] = state_of(1, 0);
  if (first_is_false & second_is_false)
    broken_add(run, clause, pair[0], pair[1]);
}

// The pair's weight has changed by `change`.
static inline void pairs_reweigh(Machine *m, Run *run, uint32_t clause, int64_t change) {
  const uint32_t *pair = pair_literals(run, clause);
  for (uint32_t side = 0; side < 2; side++) {
    run->weighted_gains[pair[side]] += change * (run->gains[pair[!side]] & GAIN_FALSE);
    if (gains_upkeep(m).touches)
      gains_touch(m, run, pair[side] / 2);
  }
}

// The pair is about to get an extra.
static inline void pairs_list(const Run *run, uint32_t clause) {
  const uint32_t *pair = pair_literals(run, clause);
  for (uint32_t side = 0; side < 2; side++) {
    Pair *list = run->adjusted_pairs + run->partner_starts[pair[side]];
    list[run->adjusted_pair_counts[pair[side]]++] = (Pair){pair[!side], clause};
  }
}

// It has none any more.
static inline void pairs_unlist(const Run *run, uint32_t clause) {
  const uint32_t *pair = pair_literals(run, clause);
  for (uint32_t side = 0; side < 2; side++) {
    Pair *entry = run->adjusted_pairs + run->partner_starts[pair[side]];
    const Pair last = entry[--run->adjusted_pair_counts[pair[side]]];
    while (entry->clause != clause)
      entry++;
    *entry = last;
  }
}
