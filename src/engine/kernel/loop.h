// The flip loop: keeps the lanes filled from a feed, and steps them together.
#pragma once

#include "engine/kernel/allocate.h"
#include "engine/kernel/interpret.h"
#include "engine/kernel/journal.h"
#include "engine/kernel/kernel.h"
#include "engine/kernel/pages.h"
#include "engine/kernel/watch.h"

static inline void loop_use_lanes(Machine *m, uint32_t count) {
  m->lanes_in_use = count;
  m->masks[0] = (LaneSet)((UINT64_C(1) << count) - 1);
}

static inline bool loop_start_next(Machine *m, const Feed *feed, uint32_t lane) {
  if (!feed->take(feed->data, &m->runs[lane].task))
    return false;
  run_start(m, lane);
  watch_start(&m->runs[lane]);
  return true;
}

static inline void loop_fill(Machine *m, const Feed *feed) {
  uint32_t count = 0;
  while (count < m->shape.lanes && count < LANES && loop_start_next(m, feed, count))
    count++;
  loop_use_lanes(m, count);
}

// Once the feed is empty, the last lane fills each gap, so a step costs less as runs end.
static inline void loop_attend(Machine *m, const Feed *feed, LaneSet due) {
  for (uint32_t lane = m->lanes_in_use; lane-- > 0;) {
    const Task *task = &m->runs[lane].task;
    if ((due >> lane & 1) == 0)
      continue;
    if (!run_is_at_target(m, lane) && run_flips(m, lane) < task->cutoff) {
      run_forget_epoch(m, lane);
      continue;
    }
    run_finish(m, lane);
    feed->finish(feed->data, task, false);
    if (!loop_start_next(m, feed, lane)) {
      run_move(m, m->lanes_in_use - 1, lane);
      loop_use_lanes(m, m->lanes_in_use - 1);
    }
  }
}

static inline void loop_watch(Machine *m, const Feed *feed) {
  EACH_LANE (lane, machine_live(m)) {
    Run *run = &m->runs[lane];
    const uint64_t before = run->task.cost;
    if (!watch_cost(m, lane))
      continue;
    run->task.flips = run_flips(m, lane);
    feed->improve(feed->data, &run->task, before);
  }
}

static inline void loop_run(const Feed *feed) {
  const size_t size = machine_size(feed->program, feed->shape);
  const bool watching = feed->improve != NULL;
  const size_t trail = watching ? feed->shape.variables : 0;
  const Pages pages = pages_new(size + trail * LANES * sizeof(uint32_t));
  Machine *m = machine_place(pages.start, feed->program, feed->shape);
  for (size_t lane = 0; lane < LANES; lane++)
    m->runs[lane].since_best = (uint32_t *)((uint8_t *)pages.start + size) + lane * trail;
  const bool recording = feed->record != NULL;
  const Inspector *inspector = feed->inspector;
  Journal journal;
  journal.steps = 0;
  loop_fill(m, feed);
  while (machine_live(m) != 0) {
    const LaneSet due = step_check(m);
    if (watching)
      loop_watch(m, feed);
    if (due != 0) {
      journal_hand_over(&journal, m, feed);
      loop_attend(m, feed, due);
    } else if (atomic_load_explicit(feed->halt, memory_order_relaxed)) {
      break;
    } else {
      step_begin(m);
      interpret(m);
      if (inspector != NULL)
        inspector->look(inspector->data, m->masks, m->picks[COLUMN_LITERAL].int_at,
                        m->picks[COLUMN_REQUEST].int_at);
      if (recording)
        journal_note(&journal, m, feed);
      step_end(m);
      if (watching)
        watch_flips(m);
    }
  }
  journal_hand_over(&journal, m, feed);
  EACH_LANE (lane, machine_live(m)) {
    run_finish(m, lane);
    feed->finish(feed->data, &m->runs[lane].task, true);
  }
  pages_free(pages);
}
