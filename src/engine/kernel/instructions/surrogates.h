// The instructions about the surrogate of radius `count`. Each run keeps what it needs of that in
// its SurrogateState number `site`, so programs without them pay nothing.
#pragma once

#include "engine/kernel/instructions/sets.h"

typedef struct {
  const Machine *m;
  const Run *run;
} RunView;

static inline uint32_t view_true_count(const void *data, uint32_t clause) {
  const RunView *view = data;
  return layout_true_count(view->m, view->run, clause);
}

// The state, brought up to this step. Its table lasts as long as the lane's formula does.
static inline SurrogateState *surrogate_state(Machine *m, Instruction op, uint32_t lane) {
  const Run *run = &m->runs[lane];
  SurrogateState *state = &run->surrogates[op.site];
  if (state->table.clauses != run->task.clauses)
    surrogate_prepare(&state->table, run->task.clauses, (uint32_t)op.count);
  if (m->step.uint_at[lane] == 1 || state->level != m->level.uint_at[lane]) {
    state->level = m->level.uint_at[lane];
    state->record = 0;
  }
  return state;
}

// 0 for Nothing, and for a pick left over from a larger formula in a lane that does not want it.
static inline int64_t surrogate_gain(const Machine *m, const Run *run, const SurrogateState *state,
                                     uint32_t variable) {
  const RunView view = {m, run};
  if (variable >= run->task.clauses->variables)
    return 0;
  return surrogate_change(&state->table, false_literal(run, variable), view_true_count, &view);
}

static inline float surrogate_as_score(const SurrogateState *state, int64_t fixed) {
  return (float)((double)fixed * state->table.unit);
}

static inline void score_surrogate_gain(Machine *m, Instruction op) {
  for (uint32_t i = 0; i < m->set.size; i++) {
    Column *row = m->set.members[i].row;
    EACH_LANE (lane, m->set.members[i].live & machine_live(m)) {
      const SurrogateState *state = surrogate_state(m, op, lane);
      const uint32_t variable = row[COLUMN_LITERAL].uint_at[lane] / 2;
      row[op.out].float_at[lane] =
          surrogate_as_score(state, surrogate_gain(m, &m->runs[lane], state, variable));
    }
  }
}

static inline void score_surrogate_record(Machine *m, Instruction op) {
  Column records = {0};
  EACH_LANE (lane, machine_live(m)) {
    const SurrogateState *state = surrogate_state(m, op, lane);
    records.float_at[lane] = surrogate_as_score(state, state->record);
  }
  FILL(records.floats[v]);
}

// Moves the record by the flip that pick 0 is about to make.
static inline void follow_surrogate_record(Machine *m, Instruction op) {
  EACH_LANE (lane, machine_live(m)) {
    SurrogateState *state = surrogate_state(m, op, lane);
    const uint32_t variable = m->picks[COLUMN_LITERAL].uint_at[lane] / 2;
    const int64_t record = state->record - surrogate_gain(m, &m->runs[lane], state, variable);
    state->record = record < 0 ? record : 0;
  }
}
