// The latest steps of all lanes, for a feed that records its runs. Noting a step copies two
// columns; all work on single lanes waits until the journal is full or a run changes its lane.
#pragma once

#include "engine/kernel/kernel.h"
#include "engine/kernel/machine.h"

enum { JOURNAL_STEPS = 64 };

typedef struct {
  uint32_t levels[JOURNAL_STEPS * LANES];
  int32_t literals[JOURNAL_STEPS * LANES];
  size_t steps;
} Journal;

static inline void journal_hand_over(Journal *journal, const Machine *m, const Feed *feed) {
  if (journal->steps == 0)
    return;
  EACH_LANE (lane, machine_live(m)) {
    feed->record(&m->runs[lane].task, journal->levels + lane, journal->literals + lane,
                 journal->steps, LANES);
  }
  journal->steps = 0;
}

// Between interpret() and step_end().
static inline void journal_note(Journal *journal, const Machine *m, const Feed *feed) {
  memcpy(journal->levels + journal->steps * LANES, &m->level, sizeof(Column));
  memcpy(journal->literals + journal->steps * LANES, &m->picks[COLUMN_LITERAL], sizeof(Column));
  if (++journal->steps == JOURNAL_STEPS)
    journal_hand_over(journal, m, feed);
}
