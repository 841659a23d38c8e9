// The list layout: work in proportion to a variable's occurrences, whatever the formula's size.
//
// For each clause it keeps the `count` of true literals and the XOR of their variables (`sum`).
// With one true literal, `sum` names the variable whose flip would break the clause, so break
// counts can be kept up to date without reading the clause. With none, `sum` is free, and holds
// the clause's place in the list of broken clauses.
//
// A mispredicted branch costs more than several visits to a clause, so the loops over occurrences
// have no branches: a change that is not needed goes to a spare counter after the last variable.
#pragma once

#include "engine/kernel/lists/prefetch.h"

enum { SPARE_COUNTERS = 4 };

// How much the flip keeps up to date. Each level includes those before it.
typedef enum { KEEP_BREAKS, KEEP_MAKES, KEEP_WEIGHTED, KEEP_TOUCHED } Upkeep;

static inline Upkeep lists_upkeep(const Machine *m) {
  if (machine_program(m)->tracks_improving)
    return KEEP_TOUCHED;
  if (machine_has_weights(m))
    return KEEP_WEIGHTED;
  return machine_reads(m, COLUMN_BIT(POS) | COLUMN_BIT(NET)) ? KEEP_MAKES : KEEP_BREAKS;
}

static inline bool lists_keep_singles(const Machine *m) {
  return machine_reads(m, COLUMN_BIT(POS2));
}

INLINE void lists_add_single(const Clauses *clauses, uint32_t *singles, uint32_t clause,
                             uint32_t change) {
  for (uint32_t i = clauses->starts[clause], end = clauses->starts[clause + 1]; i < end; i++)
    singles[clauses->literals[i] / 2] += change;
}

// Each shift is twice a clause, plus 1 if it came to have one true literal and 0 if it ceased to.
INLINE void lists_shift_singles(const Machine *m, Run *run) {
  for (const uint32_t *shift = m->shifts, *end = shift + m->shift_count; shift < end; shift++)
    lists_add_single(run->task.clauses, run->singles, *shift / 2, *shift % 2 * 2 - 1);
}

// Notes that a variable's gains changed, for promising.h.
INLINE void lists_touch(Machine *m, uint32_t variable, bool changed, Upkeep upkeep) {
  if (upkeep >= KEEP_TOUCHED) {
    m->touched[m->touched_count] = variable;
    m->touched_count += changed;
  }
}

// Adds `count` clauses of total `weight` to the make counts of the variables of `clause`.
INLINE void lists_add_makes(Machine *m, Run *run, uint32_t clause, int32_t count, int64_t weight,
                            Upkeep upkeep) {
  if (upkeep < KEEP_MAKES)
    return;
  const Clauses *clauses = run->task.clauses;
  const uint32_t *end = clauses->literals + clauses->starts[clause + 1];
  for (const uint32_t *literal = clauses->literals + clauses->starts[clause]; literal < end;
       literal++) {
    run->makes[*literal / 2] += count;
    if (upkeep >= KEEP_WEIGHTED)
      run->weighted_makes[*literal / 2] += weight;
    lists_touch(m, *literal / 2, true, upkeep);
  }
}

INLINE int64_t lists_weight(const Run *run, uint32_t clause, Upkeep upkeep) {
  return upkeep >= KEEP_WEIGHTED ? run->weights[clause] : 0;
}

// `literal` has become true. Returns how many clauses that made; they are in m->clause_list.
INLINE uint32_t lists_gain(Machine *m, Run *run, uint32_t literal, Upkeep upkeep) {
  const Clauses *clauses = run->task.clauses;
  const uint32_t spare = clauses->variables;
  const bool singles = lists_keep_singles(m);
  const uint32_t *occurrences = clauses->occurrences;
  ClauseState *states = run->states;
  uint32_t *breaks = run->breaks;
  const uint32_t end = clauses->occurrence_starts[literal + 1];
  uint32_t *list = m->clause_list;
  uint32_t made = 0;
  uint32_t shifts = 0;
  for (uint32_t i = clauses->occurrence_starts[literal]; i < end; i++) {
    const uint32_t clause = occurrences[i];
    const ClauseState state = states[clause];
    const uint32_t idle = spare + i % SPARE_COUNTERS;
    const uint32_t relieved = idle ^ ((idle ^ state.sum) & -(uint32_t)(state.count == 1));
    states[clause] = (ClauseState){state.count + 1, state.sum ^ literal / 2};
    breaks[relieved]--;
    if (upkeep >= KEEP_WEIGHTED)
      run->weighted_breaks[relieved] -= run->weights[clause];
    lists_touch(m, relieved, state.count == 1, upkeep);
    list[made] = clause;
    made += state.count == 0;
    if (singles) {
      m->shifts[shifts] = 2 * clause + (state.count == 0);
      shifts += state.count < 2;
    }
  }
  if (singles)
    m->shift_count = shifts;
  return made;
}

// `literal` has become false. The clauses that this broke are appended to the list of broken ones.
INLINE void lists_lose(Machine *m, Run *run, uint32_t literal, Upkeep upkeep) {
  const Clauses *clauses = run->task.clauses;
  const uint32_t spare = clauses->variables;
  const bool singles = lists_keep_singles(m);
  const uint32_t *occurrences = clauses->occurrences;
  ClauseState *states = run->states;
  uint32_t *breaks = run->breaks;
  const uint32_t end = clauses->occurrence_starts[literal + 1];
  uint32_t *list = run->broken;
  uint32_t broken = run->broken_count;
  uint32_t shifts = m->shift_count;
  for (uint32_t i = clauses->occurrence_starts[literal]; i < end; i++) {
    const uint32_t clause = occurrences[i];
    const uint32_t count = states[clause].count - 1;
    const uint32_t sum = states[clause].sum ^ literal / 2;
    const uint32_t idle = spare + i % SPARE_COUNTERS;
    const uint32_t critical = idle ^ ((idle ^ sum) & -(uint32_t)(count == 1));
    states[clause] = (ClauseState){count, sum | (broken & -(uint32_t)(count == 0))};
    breaks[critical]++;
    if (upkeep >= KEEP_WEIGHTED)
      run->weighted_breaks[critical] += run->weights[clause];
    lists_touch(m, critical, count == 1, upkeep);
    list[broken] = clause;
    broken += count == 0;
    if (singles) {
      m->shifts[shifts] = 2 * clause + (count == 1);
      shifts += count < 2;
    }
  }
  if (singles)
    m->shift_count = shifts;
  run->broken_count = broken;
}

INLINE void lists_flip_keeping(Machine *m, Run *run, uint32_t literal, Upkeep upkeep) {
  const uint32_t variable = literal / 2;
  const uint32_t made = lists_gain(m, run, literal, upkeep);
  for (uint32_t i = 0; i < made; i++) {
    const uint32_t clause = m->clause_list[i];
    // The last broken clause fills the gap. If it is made too, its sum is still place ^ variable.
    const uint32_t place = run->states[clause].sum ^ variable;
    const uint32_t last = run->broken[--run->broken_count];
    run->broken[place] = last;
    run->states[last].sum ^= run->broken_count ^ place;
    run->states[clause].sum = variable;
  }
  const uint32_t first_broken = run->broken_count;
  lists_lose(m, run, literal ^ 1, upkeep);
  if (lists_keep_singles(m))
    lists_shift_singles(m, run);

  // Flipping back would break just what was made.
  run->breaks[variable] = made;
  if (upkeep >= KEEP_WEIGHTED)
    run->weighted_breaks[variable] = run->weighted_makes[variable];
  for (uint32_t i = 0; upkeep >= KEEP_MAKES && i < made; i++) {
    const uint32_t clause = m->clause_list[i];
    lists_add_makes(m, run, clause, -1, -lists_weight(run, clause, upkeep), upkeep);
  }
  for (uint32_t i = first_broken; upkeep >= KEEP_MAKES && i < run->broken_count; i++)
    lists_add_makes(m, run, run->broken[i], 1, lists_weight(run, run->broken[i], upkeep), upkeep);
}

INLINE void lists_flip(Machine *m, Run *run, uint32_t literal) {
  switch (lists_upkeep(m)) {
  case KEEP_BREAKS:
    lists_flip_keeping(m, run, literal, KEEP_BREAKS);
    break;
  case KEEP_MAKES:
    lists_flip_keeping(m, run, literal, KEEP_MAKES);
    break;
  case KEEP_WEIGHTED:
    lists_flip_keeping(m, run, literal, KEEP_WEIGHTED);
    break;
  case KEEP_TOUCHED:
    lists_flip_keeping(m, run, literal, KEEP_TOUCHED);
    break;
  }
}

// The weight of `clause` has changed by `change`.
static inline void lists_reweigh(Machine *m, Run *run, uint32_t clause, int64_t change) {
  const ClauseState state = run->states[clause];
  const Upkeep upkeep = lists_upkeep(m);
  if (state.count == 0) {
    lists_add_makes(m, run, clause, 0, change, upkeep);
    return;
  }
  const uint32_t idle = run->task.clauses->variables + clause % SPARE_COUNTERS;
  const uint32_t critical = idle ^ ((idle ^ state.sum) & -(uint32_t)(state.count == 1));
  run->weighted_breaks[critical] += change;
  lists_touch(m, critical, state.count == 1, upkeep);
}

// The weight of every clause has risen by `change`.
static inline void lists_reweigh_all(Machine *m, Run *run, int64_t change) {
  const Upkeep upkeep = lists_upkeep(m);
  for (uint32_t variable = 0; variable < run->task.clauses->variables; variable++) {
    run->weighted_breaks[variable] += change * run->breaks[variable];
    run->weighted_makes[variable] += change * run->makes[variable];
    lists_touch(m, variable, true, upkeep);
  }
}

// Builds the state from the values in `stamps`, with all weights at 1.
static inline void lists_start(Machine *m, Run *run) {
  const Clauses *clauses = run->task.clauses;
  const Upkeep upkeep = lists_upkeep(m);
  const size_t counters = (size_t)clauses->variables + SPARE_COUNTERS;
  memset(run->breaks, 0, counters * sizeof *run->breaks);
  if (upkeep >= KEEP_MAKES)
    memset(run->makes, 0, counters * sizeof *run->makes);
  if (lists_keep_singles(m))
    memset(run->singles, 0, counters * sizeof *run->singles);
  run->broken_count = 0;
  const uint32_t ordinary = clauses_ordinary(clauses);
  const bool large = prefetch_pays(m);
  for (uint32_t clause = 0; clause < ordinary; clause++) {
    ClauseState state = {0, 0};
    for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++) {
      if (large)
        prefetch_start(run, i);
      const uint32_t variable = clauses->literals[i] / 2;
      const uint32_t holds = (clauses->literals[i] ^ run->stamps[variable]) & 1;
      state.count += holds;
      state.sum ^= variable & -holds;
    }
    run->breaks[state.sum & -(uint32_t)(state.count == 1)] += state.count == 1;
    if (state.count == 0) {
      state.sum = run->broken_count;
      run->broken[run->broken_count++] = clause;
      lists_add_makes(m, run, clause, 1, 0, upkeep < KEEP_MAKES ? KEEP_BREAKS : KEEP_MAKES);
    }
    run->states[clause] = state;
    if (lists_keep_singles(m))
      lists_add_single(clauses, run->singles, clause, state.count == 1);
  }
  if (upkeep >= KEEP_WEIGHTED) {
    memset(run->weighted_breaks, 0, counters * sizeof *run->weighted_breaks);
    memset(run->weighted_makes, 0, counters * sizeof *run->weighted_makes);
    lists_reweigh_all(m, run, machine_weight_unit(m));
  }
}

// How many clauses with `literal` have exactly `count` true literals.
static inline int32_t lists_count_at(const Run *run, uint32_t literal, uint32_t count) {
  const Clauses *clauses = run->task.clauses;
  int32_t total = 0;
  for (uint32_t i = clauses->occurrence_starts[literal];
       i < clauses->occurrence_starts[literal + 1]; i++)
    total += run->states[clauses->occurrences[i]].count == count;
  return total;
}

// Fills in the stamp and the gains of the row's variable in one lane.
INLINE void lists_describe(const Machine *m, Column *row, uint32_t lane, Columns columns) {
  const Run *run = &m->runs[lane];
  const uint32_t literal = row[COLUMN_LITERAL].uint_at[lane];
  const uint32_t variable = literal / 2;
  if (columns & COLUMN_BIT(STAMP))
    row[COLUMN_STAMP].uint_at[lane] = stamp_of(run, variable);
  if (columns & COLUMN_BIT(NEG))
    row[COLUMN_NEG].float_at[lane] = (float)run->breaks[variable];
  if (columns & COLUMN_BIT(POS))
    row[COLUMN_POS].float_at[lane] = (float)run->makes[variable];
  if (columns & COLUMN_BIT(NET))
    row[COLUMN_NET].float_at[lane] = (float)((int32_t)run->breaks[variable] - run->makes[variable]);
  if (columns & WEIGHTED_COLUMNS)
    describe_weighted(m, row, lane, run->weighted_breaks[variable], run->weighted_makes[variable]);
  if (columns & COLUMN_BIT(NEG2))
    row[COLUMN_NEG2].float_at[lane] = (float)lists_count_at(run, literal ^ 1, 2);
  if (columns & COLUMN_BIT(POS2))
    row[COLUMN_POS2].float_at[lane] =
        (float)(int32_t)(run->singles[variable] - run->breaks[variable]);
}
