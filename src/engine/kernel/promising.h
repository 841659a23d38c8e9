// Promising variables, as in G2WSAT. A variable is blocked while it has been improving ever since
// its own flip, and promising if it is improving and not blocked. The marks are reviewed after each
// update of the weights and after each flip.
//
// The list layout knows whose gains changed, and watches every variable that may be improving. The
// bitset layout does not, and watches the blocked ones.
#pragma once

#include "engine/kernel/layout.h"

static inline void promising_watch(Run *run, uint32_t variable, bool wanted) {
  const bool fresh = wanted & ((run->marks[variable] & MARK_WATCHED) == 0);
  run->watched[run->watched_count] = variable;
  run->watched_count += fresh;
  run->marks[variable] |= (uint8_t)(fresh * MARK_WATCHED);
}

// Stops watching, and unblocks, the variables that are not improving.
static inline void promising_prune(const Machine *m, Run *run) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < run->watched_count; i++) {
    const uint32_t variable = run->watched[i];
    const bool improves = layout_improves(m, run, variable);
    run->watched[kept] = variable;
    kept += improves;
    run->marks[variable] = (uint8_t)(run->marks[variable] * improves);
  }
  run->watched_count = kept;
}

static inline void promising_review(Machine *m, Run *run) {
  ON_BITS(m, promising_prune(m, run); return )
  for (uint32_t i = 0; i < m->touched_count; i++) {
    const uint32_t variable = m->touched[i];
    const bool improves = layout_improves(m, run, variable);
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a program that touches has marks.
    run->marks[variable] &= (uint8_t)(MARK_WATCHED | improves * MARK_BLOCKED);
    promising_watch(run, variable, improves);
  }
  m->touched_count = 0;
}

static inline void promising_note_flip(Machine *m, Run *run, uint32_t variable) {
  promising_review(m, run);
  const bool improves = layout_improves(m, run, variable);
  run->marks[variable] |= (uint8_t)(improves * MARK_BLOCKED);
  promising_watch(run, variable, improves);
}

static inline bool promising_is(const Machine *m, const Run *run, uint32_t variable) {
  return layout_improves(m, run, variable) & ((run->marks[variable] & MARK_BLOCKED) == 0);
}
