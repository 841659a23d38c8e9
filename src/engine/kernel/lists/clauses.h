// Ordinary clauses in the list layout.
//
// A clause's state is one word: the count of its true literals, and their sum. With one true
// literal the sum names it, so gains can be kept up to date without reading the clause.
//
// Most visits to a clause change no gain. So a flip first moves all states, with one addition each,
// and notes the few clauses that are left with little support. Only those get the rest of the work.
#pragma once

#include "engine/kernel/lists/gains.h"

// The clauses of the literal that are not kept as pairs.
INLINE ClauseRange clauses_of(const Run *run, uint32_t literal) {
  const Clauses *clauses = run->task.clauses;
  const uint32_t *starts = &clauses->occurrence_starts[literal];
  const uint32_t *pairs = run->partner_starts;
  const uint32_t skipped = pairs != NULL ? pairs[literal + 1] - pairs[literal] : 0;
  return (ClauseRange){clauses->occurrences + starts[0] + skipped,
                       clauses->occurrences + starts[1]};
}

// Adds `change` to their states, and returns those that have at most `bound` true literals then.
INLINE ClauseRange clauses_sift(const Machine *m, const Run *run, ClauseRange all,
                                ClauseState change, uint32_t bound) {
  ClauseState *states = run->states;
  uint32_t *list = m->sifted;
  size_t count = 0;
#pragma GCC unroll 4
  for (; all.next < all.end; all.next++) {
    const uint32_t clause = list[count] = *all.next;
    count += state_count(states[clause] += change) <= bound;
  }
  return (ClauseRange){list, list + count};
}

// PosGain2 counts, for each variable, its clauses with one true literal, whoever's that is.
static inline void clauses_add_single(const Run *run, uint32_t clause, uint32_t change) {
  const Clauses *clauses = run->task.clauses;
  for (uint32_t i = clauses->starts[clause], end = clauses->starts[clause + 1]; i < end; i++)
    run->singles[clauses->literals[i] / 2] += change;
}

static inline void clauses_shift_singles(const Run *run, ClauseRange sifted) {
  for (; sifted.next < sifted.end; sifted.next++)
    clauses_add_single(run, *sifted.next, state_count(run->states[*sifted.next]) == 1 ? 1 : -1U);
}

// `literal` has become true, or else false. Moves the states of its clauses and the gains of their
// sole true literals, and appends those that it made, or else broke, to `list`. Returns the list's
// end. Lists that are short do better without `sifting`.
INLINE uint32_t *clauses_visit(Machine *m, const Run *run, uint32_t literal, bool is_true,
                               uint32_t *list, Upkeep upkeep, bool sifting) {
  const ClauseState change = is_true ? state_of(1, literal) : -state_of(1, literal);
  ClauseRange range = clauses_of(run, literal);
  if (sifting)
    range = clauses_sift(m, run, range, change, 1U + is_true);
  if (sifting && machine_reads(m, COLUMN_BIT(POS2)))
    clauses_shift_singles(run, range);

  const uint32_t floor = gains_touch_floor(m);
  ClauseState *states = run->states;
  const int32_t *extras = run->extras;
  const int64_t base = run->counted_base;
  Counters counters = counters_open(m, run);
  for (uint32_t idle = gains_spare(run); range.next < range.end; range.next++, idle ^= NEXT_SPARE) {
    const uint32_t clause = *range.next;
    const ClauseState old = states[clause];
    const ClauseState now = sifting ? old : (states[clause] = old + change);
    const ClauseState others = !is_true ? now : sifting ? old - change : old;
    const uint32_t sole = gains_select(state_count(others) == 1, state_sum(others), idle);
    counters.gains[sole] += is_true ? -(uint32_t)GAIN_ONE : GAIN_ONE;
    if (upkeep.weights)
      counters.weighted[sole] += is_true ? -base - extras[clause] : base + extras[clause];
    if (upkeep.touches) {
      *counters.touched = sole ^ 1;
      counters.touched += counters.gains[sole ^ 1] > floor;
    }
    *list = clause;
    list += state_count(others) == 0;
  }
  if (upkeep.touches)
    counters_close(m, &counters);
  return list;
}

// The literal has made or broken the clauses in `range`. They enter or leave the list of broken
// ones, and the gains of their other literals.
INLINE void clauses_settle(Machine *m, Run *run, uint32_t literal, ClauseRange range, bool made,
                           Upkeep upkeep) {
  const bool makes = upkeep.touches || gains_keep_makes(m);
  const int32_t sign = made ? -1 : 1;
  Counters counters = counters_open(m, run);
  counters.gains[literal] -= (uint32_t)sign * GAIN_ONE * (uint32_t)(range.end - range.next);
  for (; range.next < range.end; range.next++) {
    const uint32_t clause = *range.next;
    if (made) {
      broken_remove(run, clause, state_sum(run->states[clause]) - literal, state_of(1, literal));
    } else {
      run->states[clause] = state_of(0, (uint32_t)(range.next - run->broken));
      broken_note_pair(run, (uint32_t)(range.next - run->broken), 0, 0);
    }
    const int64_t weight = upkeep.weights ? sign * gains_weight(run, clause) : 0;
    if (upkeep.weights)
      counters.weighted[literal] -= weight;
    if (makes)
      counters_add_to_all(&counters, clause, sign, weight, upkeep);
  }
  if (upkeep.touches)
    counters_close(m, &counters);
}

// The half of a flip that brings no variable nearer to improving: it settles the clauses up to
// `made`, and lists those that break. Returns the new end of the list of broken ones.
INLINE uint32_t *clauses_worsen(Machine *m, Run *run, uint32_t literal, const uint32_t *made,
                                Upkeep upkeep, bool sifting) {
  clauses_settle(m, run, literal, (ClauseRange){m->clause_list, made}, true, upkeep);
  return clauses_visit(m, run, literal ^ 1, false, run->broken + run->broken_count, upkeep,
                       sifting);
}

// `literal` has become true.
INLINE void clauses_flip(Machine *m, Run *run, uint32_t literal, Upkeep upkeep, bool sifting) {
  const uint32_t *made = clauses_visit(m, run, literal, true, m->clause_list, upkeep, sifting);
  const Upkeep unnoted = {upkeep.weights, false};
  const uint32_t *end = upkeep.touches && run->notes_all
                            ? clauses_worsen(m, run, literal, made, upkeep, sifting)
                            : clauses_worsen(m, run, literal, made, unnoted, sifting);
  const ClauseRange broken = {run->broken + run->broken_count, end};
  run->broken_count = (uint32_t)(end - run->broken);
  clauses_settle(m, run, literal ^ 1, broken, false, upkeep);
}

// Enters the clause into a state that has no extras yet.
INLINE void clauses_start(Machine *m, Run *run, uint32_t clause) {
  const Clauses *clauses = run->task.clauses;
  ClauseState state = 0;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++) {
    const uint32_t literal = clauses->literals[i];
    state += state_of(1, literal) & -(ClauseState)(~run->gains[literal] & GAIN_FALSE);
  }
  const uint32_t single = state_count(state) == 1;
  run->states[clause] = state;
  run->gains[state_sum(state) & -single] += single * GAIN_ONE;
  if (machine_reads(m, COLUMN_BIT(POS2)))
    clauses_add_single(run, clause, single);
  if (state != 0)
    return;
  broken_add(run, clause, 0, 0);
  Counters counters = counters_open(m, run);
  if (gains_keep_makes(m))
    counters_add_to_all(&counters, clause, 1, 0, (Upkeep){false, false});
}

// The weight of a clause that holds has changed by `change`.
INLINE void clauses_reweigh(Machine *m, Run *run, uint32_t clause, int64_t change) {
  const ClauseState state = run->states[clause];
  const uint32_t sole = gains_select(state_count(state) == 1, state_sum(state), gains_spare(run));
  run->weighted_gains[sole] += change;
  if (gains_upkeep(m).touches) {
    m->touched[m->touched_count] = sole ^ 1;
    m->touched_count += run->gains[sole ^ 1] > gains_touch_floor(m);
  }
}

// How many clauses with `literal` have exactly `count` true literals.
static inline int32_t clauses_count_at(const Run *run, uint32_t literal, uint32_t count) {
  int32_t total = 0;
  for (ClauseRange range = clauses_of(run, literal); range.next < range.end; range.next++)
    total += state_count(run->states[*range.next]) == count;
  return total;
}
