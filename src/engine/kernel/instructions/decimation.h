// A start by decimation: variables get their values one at a time, each with all that the hard
// constraints then imply. Soft clauses with one literal left go first, heavy ones by preference,
// and then variables in random order. Parity clauses take no part.
#pragma once

#include "engine/kernel/draws.h"
#include "engine/kernel/lists/kinds.h"

enum { DECIMATION_OPEN = 2, DECIMATION_SAMPLE = 15 };

// The value of a variable that nothing forces.
typedef uint32_t FreeValue(const Machine *m, const Run *run, uint64_t key, uint32_t variable);

typedef struct {
  const Machine *m; // Its `slacks` say how many more false literals each constraint can bear.
  const Clauses *clauses;
  uint8_t *values;
  uint64_t counter;
  uint32_t assigned, propagated, soft_units;
} Decimation;

static inline uint32_t decimation_draw(Decimation *state, uint32_t below) {
  return (uint32_t)((draw_scramble(state->counter++) >> 32) * below >> 32);
}

static inline void decimation_assign(Decimation *state, uint32_t literal) {
  if (state->values[literal / 2] != DECIMATION_OPEN)
    return;
  state->values[literal / 2] = literal % 2 == 0;
  state->m->trail[state->assigned++] = literal;
}

static inline void decimation_force(Decimation *state, uint32_t clause) {
  const Clauses *clauses = state->clauses;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
    decimation_assign(state, clauses->literals[i]);
}

// The constraint has no slack.
static inline void decimation_notice(Decimation *state, uint32_t clause) {
  const ConstraintKind kind = clauses_kind(state->clauses, clause);
  if (kind == CONSTRAINT_SOFT)
    state->m->soft_list[state->soft_units++] = clause;
  else if (kind != CONSTRAINT_PARITY)
    decimation_force(state, clause);
}

static inline void decimation_propagate(Decimation *state) {
  while (state->propagated < state->assigned) {
    const uint32_t falsified = state->m->trail[state->propagated++] ^ 1;
    EACH_KIND (kind, state->clauses, CONSTRAINT_CLAUSE) {
      ClauseRange range = clauses_with_literal(state->clauses, kind, falsified);
      for (; range.next < range.end; range.next++)
        if (--state->m->slacks[*range.next] == 0)
          decimation_notice(state, *range.next);
    }
  }
}

static inline uint32_t decimation_take_soft_unit(Decimation *state) {
  uint32_t *units = state->m->soft_list;
  uint32_t best = decimation_draw(state, state->soft_units);
  for (uint32_t i = 1; i < DECIMATION_SAMPLE && state->clauses->weight_spread > 1; i++) {
    const uint32_t next = decimation_draw(state, state->soft_units);
    if (clauses_weight(state->clauses, units[next]) > clauses_weight(state->clauses, units[best]))
      best = next;
  }
  const uint32_t clause = units[best];
  units[best] = units[--state->soft_units];
  return clause;
}

// Writes run->decimated.
KINDS_FUNCTION void decimate(const Machine *m, const Run *run, uint64_t key, FreeValue *value) {
  const Clauses *clauses = run->task.clauses;
  Decimation state = {m, clauses, run->decimated, .counter = draw_scramble(~key)};
  memset(state.values, DECIMATION_OPEN, clauses->variables);
  for (uint32_t variable = 0; variable < clauses->variables; variable++)
    m->order[variable] = variable;
  for (uint32_t clause = 0; clause < clauses->count; clause++) {
    m->slacks[clause] =
        clauses->starts[clause + 1] - clauses->starts[clause] - clauses_bound(clauses, clause);
    if (m->slacks[clause] == 0)
      decimation_notice(&state, clause);
  }
  for (uint32_t left = clauses->variables; state.assigned < clauses->variables;) {
    decimation_propagate(&state);
    if (state.soft_units > 0) {
      decimation_force(&state, decimation_take_soft_unit(&state));
      continue;
    }
    uint32_t *drawn = &m->order[decimation_draw(&state, left)];
    decimation_assign(&state, 2 * *drawn + !value(m, run, key, *drawn));
    *drawn = m->order[--left];
  }
}
