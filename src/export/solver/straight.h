// The heuristic. Each call is an instruction: set_ loads the current set of variables, score_ fills
// a column for each member, choose_ writes pick `out`, and test_ sets mask `out` if it passes and
// mask `out + 1` if not. An instruction acts only if mask `want` is set. Pick 0 is flipped.
#pragma once

#include "engine/kernel/step.h"

// Each half of a step is one whole function. Together they would run out of registers.
#define PHASE __attribute__((noinline, flatten)) static

// Narrows the current set to each of its members in turn.
#define EACH_MEMBER(m)                                                                             \
  for (Set all = (m)->set, rest = all;                                                             \
       rest.size > 0 ? ((m)->set = (Set){rest.members, 1}, true) : ((m)->set = all, false);        \
       rest.members++, rest.size--)

// A ranking that the heuristic holds twice is computed once a step.
static inline bool is_first_use(Machine *m, uint32_t memo) {
  const bool first = (m->memos_done >> memo & 1) == 0;
  m->memos_done |= UINT64_C(1) << memo;
  return first;
}
