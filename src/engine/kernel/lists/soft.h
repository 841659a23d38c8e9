// Soft clauses, in the list layout. kinds.h describes the functions.
//
// They count toward the gains as ordinary clauses do, each with a weight that schemes may change.
// Apart from that, each literal has the sum of their given weights, and the run has its cost.
//
// The broken ones have a list of their own, after the room for the hard ones. The level counts the
// broken hard constraints, and only if there are none the soft ones. Those that it counts are in
// focus: BC0 is drawn from them, and the schemes for plain formulas raise them.
#pragma once

#include "engine/kernel/lists/clauses.h"

// The place of the first in the list of broken constraints.
static inline uint32_t soft_first_place(const Run *run) {
  return run->task.clauses->firsts[CONSTRAINT_SOFT] + 1;
}

static inline ClauseRange soft_broken(const Run *run) {
  const uint32_t *first = run->broken + soft_first_place(run);
  return (ClauseRange){first, first + run->soft.broken_count};
}

static inline void soft_wait(Waiting *waiting, uint32_t clause) {
  waiting->clauses[waiting->count] = clause;
  waiting->count += !waiting->listed[clause];
  waiting->listed[clause] = true;
}

static inline void soft_break(Run *run, uint32_t clause) {
  if (run->soft.waiting.scheme != NULL)
    soft_wait(&run->soft.waiting, clause);
  const uint32_t place = soft_first_place(run) + run->soft.broken_count++;
  broken_note_pair(run, place, 0, 0);
  run->broken[place] = clause;
  run->states[clause] = state_of(0, place);
  run->soft.cost += clauses_weight(run->task.clauses, clause);
}

// The literal has been added to its state already. The sum of the last broken clause moves with it,
// whatever has been added to that.
static inline void soft_make(Run *run, uint32_t clause, uint32_t literal) {
  const uint32_t place = state_sum(run->states[clause]) - literal;
  const uint32_t end = soft_first_place(run) + --run->soft.broken_count;
  const uint32_t last = run->broken[end];
  run->broken[place] = last;
  run->states[last] += state_of(0, place - end);
  run->states[clause] = state_of(1, literal);
  run->soft.cost -= clauses_weight(run->task.clauses, clause);
}

// What one clause adds to a gain, so many times.
typedef struct {
  int32_t count;
  int64_t weight, cost;
} SoftShare;

INLINE SoftShare soft_share(const Run *run, uint32_t clause, int32_t count, int64_t weight) {
  return (SoftShare){count, weight, count * clauses_coarse_weight(run->task.clauses, clause)};
}

// `other` is 1 for a true literal, whose variable is noted by the false one.
INLINE void soft_add_to(Counters *counters, SoftGains gains, uint32_t literal, uint32_t other,
                        SoftShare share, Upkeep upkeep) {
  counters->gains[literal] += (uint32_t)share.count * GAIN_ONE;
  gains.costs[literal] += share.cost;
  gains.counts[literal] += share.count;
  if (upkeep.weights)
    counters->weighted[literal] += share.weight;
  if (upkeep.touches)
    *counters->touched++ = literal ^ other;
}

// All of them are false, but perhaps for `literal`, which is left out.
INLINE void soft_add_to_others(Counters *counters, SoftGains gains, uint32_t clause,
                               uint32_t literal, SoftShare share, Upkeep upkeep) {
  const uint32_t *end = counters->literals + counters->starts[clause + 1];
  for (const uint32_t *next = counters->literals + counters->starts[clause]; next < end; next++)
    if (*next != literal)
      soft_add_to(counters, gains, *next, 0, share, upkeep);
}

static inline void soft_add(Machine *m, Run *run, uint32_t clause, int32_t count, int64_t weight,
                            Upkeep upkeep) {
  const ClauseState state = run->states[clause];
  const SoftShare share = soft_share(run, clause, count, weight);
  Counters counters = counters_open(m, run);
  if (state_count(state) == 0)
    soft_add_to_others(&counters, run->soft.gains, clause, (uint32_t)NO_LITERAL, share, upkeep);
  else if (state_count(state) == 1)
    soft_add_to(&counters, run->soft.gains, state_sum(state), 1, share, upkeep);
  counters_close(m, &counters);
}

static inline void soft_start(Run *run, uint32_t clause, uint32_t true_literals) {
  const Clauses *clauses = run->task.clauses;
  uint32_t sum = 0;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
    sum += gains_is_false(run, clauses->literals[i]) ? 0 : clauses->literals[i];
  run->states[clause] = state_of(true_literals, sum);
  if (true_literals == 0)
    soft_break(run, clause);
}

// `literal` has become true, or else false. As for ordinary clauses, all states move first, and
// only the few with little support get the rest of the work.
INLINE void soft_visit(Machine *m, Run *run, uint32_t literal, bool is_true, Upkeep upkeep) {
  const ClauseState change = is_true ? state_of(1, literal) : -state_of(1, literal);
  const int32_t sign = is_true ? -1 : 1;
  const ClauseRange all = clauses_with_literal(run->task.clauses, CONSTRAINT_SOFT, literal);
  ClauseRange range = clauses_sift(m, run, all, change, 1U + is_true);
  Counters counters = counters_open(m, run);
  const SoftGains gains = run->soft.gains;
  for (; range.next < range.end; range.next++) {
    const uint32_t clause = *range.next;
    const ClauseState others = run->states[clause] - (is_true ? change : 0);
    const SoftShare share =
        soft_share(run, clause, sign, upkeep.weights ? sign * gains_weight(run, clause) : 0);
    if (state_count(others) == 1) {
      soft_add_to(&counters, gains, state_sum(others), 1, share, upkeep);
      continue;
    }
    soft_add_to_others(&counters, gains, clause, literal, share, upkeep);
    if (is_true)
      soft_make(run, clause, literal);
    else
      soft_break(run, clause);
  }
  counters_close(m, &counters);
}

INLINE void soft_flip_with(Machine *m, Run *run, uint32_t literal, Upkeep upkeep) {
  soft_visit(m, run, literal, true, upkeep);
  soft_visit(m, run, literal ^ 1, false, upkeep);
}

static inline void soft_flip(Machine *m, Run *run, uint32_t literal) {
  const Upkeep upkeep = gains_upkeep(m);
  if (LANES == 1 && upkeep.weights && upkeep.touches)
    soft_flip_with(m, run, literal, (Upkeep){true, true});
  else if (LANES == 1)
    soft_flip_with(m, run, literal, upkeep);
}
