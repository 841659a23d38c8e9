// Promising variables in the bitset layout. A variable is blocked while it has been improving ever
// since its own flip. This layout does not know whose gains a step changed, so it lists the few
// blocked variables, and looks at each after every flip and every update of the weights.
#pragma once

#include "engine/kernel/bits/sums.h"

// Whether flipping the variable would lower the total weight of the broken clauses.
static inline bool bits_improves(const Machine *m, const Run *run, uint32_t variable) {
  const uint32_t literal = false_literal(run, variable);
  return bits_weigh(m, run, 1, literal ^ 1) < bits_weigh(m, run, 0, literal);
}

static inline void bits_review_blocked(const Machine *m, Run *run) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < run->blocked_count; i++) {
    const uint32_t variable = run->blocked_list[kept] = run->blocked_list[i];
    kept += run->blocked[variable] = bits_improves(m, run, variable);
  }
  run->blocked_count = kept;
}

static inline void bits_block(const Machine *m, Run *run, uint32_t flipped) {
  run->blocked_list[run->blocked_count] = flipped;
  run->blocked_count += !run->blocked[flipped];
  bits_review_blocked(m, run);
}
