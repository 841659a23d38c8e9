// A run's start, a flip and a change of weight in the list layout, which gains.h describes.
#pragma once

#include "engine/kernel/lists/buckets.h"
#include "engine/kernel/lists/kinds.h"
#include "engine/kernel/lists/neighbours.h"
#include "engine/kernel/lists/pairs.h"
#include "engine/kernel/lists/pools.h"
#include "engine/kernel/lists/prefetch.h"

// Sifting pays from this many occurrences of a variable on.
enum { SIFTING_FROM = 40 };

// Takes the drift into the weighted gains, which are then quicker to read. No result changes.
static inline void lists_catch_up(Run *run) {
  const int64_t drift = gains_drift(run).base;
  const uint32_t *gains = run->gains;
  int64_t *weighted = run->weighted_gains;
  for (size_t i = 0, end = 2 * (size_t)run->task.clauses->variables; i < end; i++)
    weighted[i] += drift * (gains[i] / GAIN_ONE);
  run->counted_base = run->base_weight;
}

// Builds the state from the values in `stamps`, with no extra weights.
static inline void lists_start(Machine *m, Run *run) {
  const Clauses *clauses = run->task.clauses;
  const size_t literals = 2 * ((size_t)clauses->variables + SPARE_VARIABLES);
  run->partner_starts = machine_program(m)->reads_true_counts ? NULL : clauses->partner_starts;
  memset(run->gains, 0, literals * sizeof *run->gains);
  for (uint32_t variable = 0; variable < clauses->variables; variable++)
    run->gains[false_literal(run, variable)] = GAIN_FALSE;
  if (machine_has_weights(m) && run->partner_starts != NULL)
    memset(run->adjusted_pair_counts, 0, literals * sizeof *run->adjusted_pair_counts);
  if (machine_reads(m, COLUMN_BIT(POS2)))
    memset(run->singles, 0, clauses->variables * sizeof *run->singles);
  if (machine_reads(m, COLUMN_BIT(CHANGED)))
    neighbours_start(run);

  run->soft = (SoftState){run->soft.gains, run->soft.waiting, .best_cost = COST_INFEASIBLE};
  run->soft.waiting.scheme = NULL;
  if (machine_is_weighted(m)) {
    memset(run->soft.gains.costs, 0, literals * sizeof *run->soft.gains.costs);
    memset(run->soft.gains.counts, 0, literals * sizeof *run->soft.gains.counts);
  }

  run->broken_count = 0;
  const bool large = prefetch_pays(m);
  for (uint32_t clause = 0; clause < clauses->count; clause++) {
    if (large)
      prefetch_start(run, clause);
    if (pairs_include(run, clause))
      pairs_start(run, clause);
    else if (clauses_is_ordinary(clauses, clause))
      clauses_start(m, run, clause);
    else
      kinds_start(m, run, clause);
  }

  run->counted_base = machine_has_weights(m) ? 0 : run->base_weight;
  if (machine_has_weights(m)) {
    memset(run->weighted_gains, 0, literals * sizeof *run->weighted_gains);
    lists_catch_up(run);
  }
  buckets_start(m, run);
  pools_start(m, run);
  for (uint32_t variable = 0; gains_upkeep(m).touches && variable < clauses->variables; variable++)
    gains_touch(m, run, variable);
  pools_review(m, run);
}

INLINE void lists_shift_gains(Machine *m, Run *run, uint32_t literal, Upkeep upkeep) {
  const uint32_t *starts = &run->task.clauses->occurrence_starts[literal & ~1U];
  uint32_t occurrences = starts[2] - starts[0];
  if (run->partner_starts != NULL) {
    pairs_flip(m, run, literal, upkeep);
    occurrences -= run->partner_starts[(literal | 1) + 1] - run->partner_starts[literal & ~1U];
  }
  if (occurrences >= SIFTING_FROM || machine_reads(m, COLUMN_BIT(POS2)))
    clauses_flip(m, run, literal, upkeep, true);
  else
    clauses_flip(m, run, literal, upkeep, false);
}

static inline void lists_follow_flip(Machine *m, Run *run, uint32_t variable) {
  gains_touch(m, run, variable);
  buckets_follow(m, run, m->touched, m->touched_count);
  pools_review(m, run);
  if (machine_reads(m, COLUMN_BIT(PROMISING)))
    run->blocked[variable] = run->pools[POOL_IMPROVING].places[variable] != 0;
}

// Makes `literal` true. Its stamp has been written.
INLINE void lists_flip(Machine *m, Run *run, uint32_t literal) {
  const Upkeep upkeep = gains_upkeep(m);
  run->gains[literal] -= GAIN_FALSE;
  run->gains[literal ^ 1] += GAIN_FALSE;
  if (!upkeep.weights && !upkeep.touches)
    lists_shift_gains(m, run, literal, (Upkeep){false, false});
  else if (!upkeep.weights)
    lists_shift_gains(m, run, literal, (Upkeep){false, true});
  else if (!upkeep.touches)
    lists_shift_gains(m, run, literal, (Upkeep){true, false});
  else
    lists_shift_gains(m, run, literal, (Upkeep){true, true});
  if (clauses_are_mixed(run->task.clauses))
    kinds_flip(m, run, literal);
  if (machine_reads(m, COLUMN_BIT(CHANGED))) {
    if (pools_any_is_long(run))
      neighbours_flip(m, run, literal / 2, true);
    else
      neighbours_flip(m, run, literal / 2, false);
  }
  if (upkeep.touches)
    lists_follow_flip(m, run, literal / 2);
}

INLINE void lists_reweigh_broken(Machine *m, Run *run, uint32_t clause, int64_t change) {
  Counters counters = counters_open(m, run);
  if (gains_upkeep(m).touches) {
    counters_add_to_all(&counters, clause, 0, change, (Upkeep){true, true});
    counters_close(m, &counters);
  } else if (gains_keep_makes(m)) {
    counters_add_to_all(&counters, clause, 0, change, (Upkeep){true, false});
  }
}

// The weight of `clause` has changed by `change`. pools_review() is due after some of these.
INLINE void lists_reweigh(Machine *m, Run *run, uint32_t clause, int64_t change) {
  if (pairs_include(run, clause))
    pairs_reweigh(m, run, clause, change);
  else if (!clauses_is_ordinary(run->task.clauses, clause))
    kinds_add(m, run, clause, 0, change, gains_upkeep(m));
  else if (state_count(run->states[clause]) > 0)
    clauses_reweigh(m, run, clause, change);
  else
    lists_reweigh_broken(m, run, clause, change);
}

static inline void lists_touch_clauses(Machine *m, const Run *run, ClauseRange range) {
  const Clauses *clauses = run->task.clauses;
  for (; range.next < range.end; range.next++)
    for (uint32_t i = clauses->starts[*range.next]; i < clauses->starts[*range.next + 1]; i++)
      gains_touch(m, run, clauses->literals[i] / 2);
}

// The base weight or the price has changed. Only variables in broken constraints are ranked by
// weighted gains.
static inline void lists_reweigh_all(Machine *m, Run *run) {
  if (!gains_upkeep(m).touches)
    return;
  lists_touch_clauses(m, run, (ClauseRange){run->broken, run->broken + run->broken_count});
  if (machine_is_weighted(m))
    lists_touch_clauses(m, run, soft_broken(run));
}

// The price has risen. Where only the improving variables are kept, and unranked, that touches just
// those and the few that join them.
static inline void lists_reprice(Machine *m, Run *run) {
  const Program *program = machine_program(m);
  const Pool *pool = &run->pools[POOL_IMPROVING];
  if (program->pools != 1U << POOL_IMPROVING || program->tree_count > 0 ||
      program->touches == TOUCH_ALL) {
    lists_reweigh_all(m, run);
    return;
  }
  for (uint32_t i = 0; i < pool->size; i++)
    gains_touch(m, run, pool->members[i]);
  const Drift drift = gains_drift(run);
  const double below = (double)program->improving_below;
  const uint32_t *starts = run->task.clauses->starts;
  const uint32_t *literals = run->task.clauses->literals;
  uint32_t *touched = m->touched + m->touched_count;
  for (ClauseRange range = soft_broken(run); range.next < range.end; range.next++) {
    const uint32_t *literal = literals + starts[*range.next];
    const uint32_t *end = literals + starts[*range.next + 1];
    do {
      *touched = *literal;
      touched += (drift.base == 0 ? gain_priced_net(run, *literal, (Drift){0, drift.price})
                                  : gain_priced_net(run, *literal, drift)) < below;
    } while (++literal < end);
  }
  m->touched_count = (uint32_t)(touched - m->touched);
  m->literals_passed += run->soft.broken_count;
}

INLINE void lists_describe_weighted(const Machine *m, Column *row, uint32_t lane) {
  const Run *run = &m->runs[lane];
  const uint32_t literal = row[COLUMN_LITERAL].uint_at[lane];
  const Drift drift = gains_drift(run);
  if (!drift_is_priced(drift)) {
    describe_weighted(m, row, lane, gain_unpriced(run, literal ^ 1, drift),
                      gain_unpriced(run, literal, drift));
    return;
  }
  const float scale = machine_weight_scale(m);
  row[COLUMN_WEIGHTED_NEG].float_at[lane] = gain_weighted(run, literal ^ 1, drift) * scale;
  row[COLUMN_WEIGHTED_POS].float_at[lane] = gain_weighted(run, literal, drift) * scale;
  row[COLUMN_WEIGHTED_NET].float_at[lane] = gain_weighted_net(run, literal, drift) * scale;
}

// Fills in the stamp and the gains of the row's variable in one lane.
INLINE void lists_describe(const Machine *m, Column *row, uint32_t lane, Columns columns) {
  const Run *run = &m->runs[lane];
  const uint32_t literal = row[COLUMN_LITERAL].uint_at[lane];
  const uint32_t variable = literal / 2;
  if (columns & COLUMN_BIT(STAMP))
    row[COLUMN_STAMP].uint_at[lane] = stamp_of(run, variable);
  if (columns & COLUMN_BIT(NEG))
    row[COLUMN_NEG].float_at[lane] = (float)gain_in_column(run, COLUMN_NEG, literal);
  if (columns & COLUMN_BIT(POS))
    row[COLUMN_POS].float_at[lane] = (float)gain_in_column(run, COLUMN_POS, literal);
  if (columns & COLUMN_BIT(NET))
    row[COLUMN_NET].float_at[lane] = (float)gain_in_column(run, COLUMN_NET, literal);
  if (columns & WEIGHTED_COLUMNS)
    lists_describe_weighted(m, row, lane);
  if (columns & COLUMN_BIT(NEG2))
    row[COLUMN_NEG2].float_at[lane] = (float)clauses_count_at(run, literal ^ 1, 2);
  // The singles less the breaks would count the other kinds of constraint too.
  if (columns & COLUMN_BIT(POS2))
    row[COLUMN_POS2].float_at[lane] =
        (float)(clauses_are_mixed(run->task.clauses)
                    ? clauses_count_at(run, literal, 1)
                    : (int32_t)(run->singles[variable] - gain_of(run, literal ^ 1)));
}
