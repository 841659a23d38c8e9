// The list layout: work in proportion to a variable's occurrences, whatever the formula's size.
//
// Its heart is one counter for each literal, its gain: the clauses that hold exactly if the literal
// is true, all else being as it is. A variable's breaks are the gain of its true literal, and its
// makes that of its false one. So a flip changes neither of the variable's own counters.
//
// Each kind of constraint keeps its share of the gains up to date: ordinary clauses (clauses.h),
// binary ones where they are most of the formula (pairs.h), and the others (kinds.h). All list
// what they break in one array, and note the variables that they touch. From those notes follow the
// pools (pools.h) and buckets (buckets.h) that choices over the whole formula go through. lists.h
// puts the parts in order.
//
// A clause's weight is the run's base weight plus an extra, which is 0 for most. The weighted gains
// count it by an earlier base. How far the base has drifted since is made up for when they are
// read, so it can move for free. So is the price of the soft clauses' given weights.
#pragma once

#include "engine/kernel/machine.h"

// A counter holds the gain in units of GAIN_ONE, plus 1 if the literal is false.
enum { GAIN_FALSE = 1, GAIN_ONE = 2 };

// A mispredicted branch costs more than several visits to a clause. So a change that is not needed
// goes to the positive literal of a spare variable after the last. Two take turns, as changes to
// one counter would wait for each other.
enum { SPARE_VARIABLES = 3, NEXT_SPARE = 2 };

static inline uint32_t gains_spare(const Run *run) {
  return (2 * run->task.clauses->variables + NEXT_SPARE) & ~3U;
}

// `yes` or `no`, in a form that compilers do not turn into a branch.
INLINE uint32_t gains_select(bool condition, uint32_t yes, uint32_t no) {
  return no ^ ((no ^ yes) & -(uint32_t)condition);
}

// What a flip keeps up to date besides the gains. Its loops are compiled for each combination.
typedef struct {
  bool weights, touches;
} Upkeep;

static inline Upkeep gains_upkeep(const Machine *m) {
  return (Upkeep){machine_has_weights(m), machine_program(m)->touches != TOUCH_NONE};
}

// Without this, ordinary clauses add nothing to the gain of a false literal.
static inline bool gains_keep_makes(const Machine *m) {
  return machine_program(m)->keeps_makes || m->shape.other_kinds > 0;
}

static inline uint32_t gain_of(const Run *run, uint32_t literal) {
  return run->gains[literal] / GAIN_ONE;
}

// What the weighted gains lack. Loops are compiled for the parts that are not 0.
typedef struct {
  int64_t base;
  double price;
} Drift;

#define NO_DRIFT ((Drift){0, 0})

// These and the weighted gains are in stored weights, and for programs that have some.
static inline Drift gains_drift(const Run *run) {
  return (Drift){(int64_t)run->base_weight - run->counted_base, LANES == 1 ? run->soft.price : 0};
}

static inline bool drift_is_priced(Drift drift) {
  return __builtin_expect(drift.price != 0, 0);
}

static inline int64_t gains_weight(const Run *run, uint32_t clause) {
  return (int64_t)run->counted_base + run->extras[clause];
}

// All but the price.
INLINE int64_t gain_unpriced(const Run *run, uint32_t literal, Drift drift) {
  return run->weighted_gains[literal] + drift.base * gain_of(run, literal);
}

INLINE float gain_weighted(const Run *run, uint32_t literal, Drift drift) {
  const int64_t whole = gain_unpriced(run, literal, drift);
  if (!drift_is_priced(drift))
    return (float)whole;
  return (float)((double)whole + drift.price * (double)run->soft.gains.costs[literal]);
}

// Here and below, `literal` is a variable's false one. This is a plain gain, by its column.
INLINE int32_t gain_in_column(const Run *run, uint32_t column, uint32_t literal) {
  const int32_t breaks = column == COLUMN_POS ? 0 : (int32_t)gain_of(run, literal ^ 1);
  const int32_t makes = column == COLUMN_NEG ? 0 : (int32_t)gain_of(run, literal);
  return column == COLUMN_POS ? makes : breaks - makes;
}

INLINE int64_t gain_unpriced_net(const Run *run, uint32_t literal, Drift drift) {
  return run->weighted_gains[literal ^ 1] - run->weighted_gains[literal] +
         drift.base * gain_in_column(run, COLUMN_NET, literal);
}

INLINE int64_t gain_cost_net(const Run *run, uint32_t literal) {
  return run->soft.gains.costs[literal ^ 1] - run->soft.gains.costs[literal];
}

INLINE double gain_priced_net(const Run *run, uint32_t literal, Drift drift) {
  return (double)gain_unpriced_net(run, literal, drift) +
         drift.price * (double)gain_cost_net(run, literal);
}

INLINE float gain_weighted_net(const Run *run, uint32_t literal, Drift drift) {
  return drift_is_priced(drift) ? (float)gain_priced_net(run, literal, drift)
                                : (float)gain_unpriced_net(run, literal, drift);
}

// ---- Notes on the variables whose gains changed. Each is the variable's false literal. While
// `run->notes_all` is off, only those that may have come to be improving need one.

static inline void gains_touch(Machine *m, const Run *run, uint32_t variable) {
  m->touched[m->touched_count++] = false_literal(run, variable);
}

// A change of breaks alone is noted if the false literal's counter is above this: as a rule, if the
// variable is in a broken clause.
static inline uint32_t gains_touch_floor(const Machine *m) {
  return machine_program(m)->touches == TOUCH_ALL ? 0 : GAIN_FALSE;
}

// Adds `count` constraints of the total `weight` to the gain of one literal, true or false.
INLINE void gains_add(Machine *m, const Run *run, uint32_t literal, int32_t count, int64_t weight,
                      Upkeep upkeep) {
  run->gains[literal] += (uint32_t)count * GAIN_ONE;
  if (upkeep.weights)
    run->weighted_gains[literal] += weight;
  if (upkeep.touches)
    m->touched[m->touched_count++] = literal ^ (~run->gains[literal] & GAIN_FALSE);
}

static inline bool gains_is_false(const Run *run, uint32_t literal) {
  return (run->gains[literal] & GAIN_FALSE) != 0;
}

// What the loops over clauses work on, in a form that can stay in registers.
typedef struct {
  const uint32_t *starts, *literals;
  uint32_t *gains;
  int64_t *weighted;
  uint32_t *touched; // The end of the notes.
} Counters;

INLINE Counters counters_open(const Machine *m, const Run *run) {
  const Clauses *clauses = run->task.clauses;
  return (Counters){clauses->starts, clauses->literals, run->gains, run->weighted_gains,
                    m->touched + m->touched_count};
}

INLINE void counters_close(Machine *m, const Counters *counters) {
  m->touched_count = (uint32_t)(counters->touched - m->touched);
}

// Adds `count` clauses of the total `weight` to the gain of every literal of `clause`.
INLINE void counters_add_to_all(Counters *counters, uint32_t clause, int32_t count, int64_t weight,
                                Upkeep upkeep) {
  const uint32_t *literal = counters->literals + counters->starts[clause];
  const uint32_t *end = counters->literals + counters->starts[clause + 1];
  do {
    const uint32_t own = *literal;
    if (count != 0)
      counters->gains[own] += (uint32_t)count * GAIN_ONE;
    if (upkeep.weights)
      counters->weighted[own] += weight;
    if (upkeep.touches)
      *counters->touched++ = own;
  } while (++literal < end);
}

// ---- The list of broken clauses. A broken clause of any kind has the count 0, and its place in
// the list as its sum. Any other has a count above 0.

static inline ClauseState state_of(uint32_t count, uint32_t sum) {
  return (ClauseState)sum << 32 | count;
}
static inline uint32_t state_count(ClauseState state) {
  return (uint32_t)state;
}
static inline uint32_t state_sum(ClauseState state) {
  return (uint32_t)(state >> 32);
}

// Where there are pairs, their literals stand beside the list, which saves two misses of the cache
// when one is drawn. Any other clause has two equal numbers there.
static inline void broken_note_pair(const Run *run, uint32_t place, uint32_t first,
                                    uint32_t second) {
  if (run->partner_starts != NULL)
    memcpy(run->broken_pairs[place], (uint32_t[2]){first, second}, sizeof *run->broken_pairs);
}

static inline void broken_add(Run *run, uint32_t clause, uint32_t first, uint32_t second) {
  broken_note_pair(run, run->broken_count, first, second);
  run->states[clause] = state_of(0, run->broken_count);
  run->broken[run->broken_count++] = clause;
}

// The last broken clause fills the gap. Its sum moves with it, whatever has been added to that.
static inline void broken_remove(Run *run, uint32_t clause, uint32_t place, ClauseState state) {
  const uint32_t last = run->broken[--run->broken_count];
  run->broken[place] = last;
  if (run->partner_starts != NULL)
    memmove(run->broken_pairs[place], run->broken_pairs[run->broken_count],
            sizeof *run->broken_pairs);
  run->states[last] += state_of(0, place - run->broken_count);
  run->states[clause] = state;
}

// The literals of the broken clause in this place.
typedef struct {
  const uint32_t *literals;
  uint32_t length;
  bool is_ordinary; // Else some may be true.
} BrokenClause;

INLINE BrokenClause broken_at(const Run *run, uint32_t place) {
  if (run->partner_starts != NULL && run->broken_pairs[place][0] != run->broken_pairs[place][1])
    return (BrokenClause){run->broken_pairs[place], 2, true};
  const Clauses *clauses = run->task.clauses;
  const uint32_t *starts = &clauses->starts[run->broken[place]];
  return (BrokenClause){clauses->literals + starts[0], starts[1] - starts[0],
                        clauses_is_ordinary(clauses, run->broken[place])};
}
