// The questions that the rest of the kernel asks of a run's state, answered for either layout.
#pragma once

#include "engine/kernel/lists/lists.h"

// With one lane there is no bitset layout, and its calls are not compiled.
#if LANES > 1
#include "engine/kernel/bits/promising.h"
#include "engine/kernel/bits/triples.h"
#define ON_BITS(m, statement)                                                                      \
  if ((m)->shape.layout == LAYOUT_BITS) {                                                          \
    statement;                                                                                     \
  }
#else
#define ON_BITS(m, statement)
#endif

static inline bool layout_is_lists(const Machine *m) {
  return LANES == 1 || m->shape.layout == LAYOUT_LISTS;
}

static inline void layout_start(Machine *m, uint32_t lane) {
  ON_BITS(m, bits_start(m, lane); return )
  lists_start(m, &m->runs[lane]);
}

static inline void layout_count_broken(Machine *m) {
  ON_BITS(m, bits_count_broken(m); return )
  EACH_LANE (lane, machine_live(m)) {
    m->level.uint_at[lane] = m->runs[lane].broken_count;
  }
}

// The run's broken clauses; their number is its level. The list lasts until the next call or flip.
static inline const uint32_t *layout_broken(Machine *m, const Run *run) {
  (void)m;
  ON_BITS(m, bits_list_broken(m, run, m->clause_list); return m->clause_list)
  return run->broken + run_focus(run);
}

static inline bool layout_is_broken(const Machine *m, const Run *run, uint32_t clause) {
  (void)m;
  ON_BITS(m, return bits_is_broken(m, run, clause))
  return state_count(run->states[clause]) == 0;
}

static inline uint32_t layout_true_count(const Machine *m, const Run *run, uint32_t clause) {
  (void)m;
  ON_BITS(m, return bits_true_count(m, run, clause))
  return state_count(run->states[clause]);
}

static inline uint32_t layout_weight(const Machine *m, const Run *run, uint32_t clause) {
  ON_BITS(m, return bits_weight(m, run, clause))
  return machine_has_weights(m) ? (uint32_t)(run->base_weight + run->extras[clause]) : 1;
}

// Whether flipping the variable would lower the total weight of the broken clauses.
static inline bool layout_improves(const Machine *m, const Run *run, uint32_t variable) {
  ON_BITS(m, return bits_improves(m, run, variable))
  return pools_improves(run, false_literal(run, variable), 0, machine_has_weights(m),
                        gains_drift(run));
}

static inline int32_t *layout_key(const Machine *m, uint32_t variable) {
  return &m->keys[variable / LANES].int_at[variable % LANES];
}

// Sets m->keys to a plain gain of every variable, lowest best.
static inline void layout_fill_keys(const Machine *m, const Run *run, uint32_t gain) {
  ON_BITS(m, bits_fill_keys(m, run, gain); return )
  const uint32_t variables = run->task.clauses->variables;
  int32_t *keys = layout_key(m, 0);
  for (uint32_t i = 0; i < variables; i++)
    keys[i] = gain_in_column(run, gain, false_literal(run, i)) * (gain == COLUMN_POS ? -1 : 1);
}

// Sets m->keys to the breaks of the first `count` variables of m->literal_list.
static inline void layout_fill_listed_breaks(const Machine *m, const Run *run, uint32_t count) {
  ON_BITS(m, bits_fill_listed_breaks(m, run, count); return )
  for (uint32_t i = 0; i < count; i++)
    *layout_key(m, i) = gain_in_column(run, COLUMN_NEG, m->literal_list[i]);
}
