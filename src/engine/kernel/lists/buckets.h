// Variables sorted into buckets by one plain gain, in the list layout, so that a choice over the
// whole formula need look at only one variable of each bucket. If the program asks, buckets also
// tell apart the variables flipped never, an odd and an even number of times.
//
// Each bucket has room for every variable that occurs often enough to have its gain. That adds up
// to about the formula's literals, and a variable changes buckets in constant time.
#pragma once

#include "engine/kernel/lists/gains.h"

enum { BUCKET_GAINS = COLUMN_NET - COLUMN_NEG + 1, BUCKET_HISTORIES = 3 };

// No gain is above this: the occurrences of one literal in each kind of constraint.
static inline uint32_t buckets_reach(const Shape *shape) {
  return (shape->other_kinds > 0 ? CONSTRAINT_KINDS : 1) * shape->most_occurrences;
}

static inline Buckets *buckets_by(const Run *run, uint32_t gain) {
  return &run->buckets[gain - COLUMN_NEG];
}

static inline const Bucket *buckets_find(const Buckets *buckets, uint32_t variable) {
  return &buckets->all[buckets->positions[variable].bucket];
}

static inline uint32_t buckets_due(const Buckets *buckets, const Run *run, uint32_t variable) {
  const int32_t gain = gain_in_column(run, buckets->gain, false_literal(run, variable));
  const uint32_t level = buckets->zero + (uint32_t)gain;
  if (buckets->histories == 1)
    return level;
  const uint32_t flips = run->flip_counts[variable];
  return level * BUCKET_HISTORIES + (flips == 0 ? 0 : 1 + flips % 2);
}

static inline void buckets_enter(Buckets *buckets, uint32_t variable, uint32_t index) {
  Bucket *bucket = &buckets->all[index];
  if (bucket->size == 0) {
    bucket->place = buckets->filled_count++;
    buckets->filled[bucket->place] = index;
  }
  buckets->positions[variable] = (Position){index, bucket->size};
  bucket->members[bucket->size++] = variable;
}

static inline void buckets_leave(Buckets *buckets, uint32_t variable) {
  const Position position = buckets->positions[variable];
  Bucket *bucket = &buckets->all[position.bucket];
  const uint32_t last = bucket->members[position.place] = bucket->members[--bucket->size];
  buckets->positions[last].place = position.place;
  if (bucket->size == 0) {
    const uint32_t moved = buckets->filled[bucket->place] =
        buckets->filled[--buckets->filled_count];
    buckets->all[moved].place = bucket->place;
  }
}

static inline void buckets_review(Buckets *buckets, const Run *run, uint32_t variable) {
  const uint32_t due = buckets_due(buckets, run, variable);
  if (due != buckets->positions[variable].bucket) {
    buckets_leave(buckets, variable);
    buckets_enter(buckets, variable, due);
  }
}

static inline uint32_t buckets_highest_gain(const Clauses *clauses, uint32_t variable) {
  uint32_t positive = 0;
  uint32_t negative = 0;
  EACH_KIND (kind, clauses, CONSTRAINT_CLAUSE) {
    positive += range_length(clauses_with_literal(clauses, kind, 2 * variable));
    negative += range_length(clauses_with_literal(clauses, kind, 2 * variable + 1));
  }
  return positive > negative ? positive : negative;
}

static inline uint32_t *buckets_give_room(Buckets *buckets, uint32_t level, uint32_t *room,
                                          uint32_t capacity) {
  for (uint32_t i = 0; i < buckets->histories; i++, room += capacity)
    buckets->all[(size_t)level * buckets->histories + i] = (Bucket){room, 0, 0};
  return room;
}

static inline void buckets_fill(Buckets *buckets, const Run *run, uint32_t reach) {
  const Clauses *clauses = run->task.clauses;
  uint32_t *reaching = buckets->filled; // Lent for counting the variables by their highest gain.
  memset(reaching, 0, ((size_t)reach + 1) * sizeof *reaching);
  for (uint32_t variable = 0; variable < clauses->variables; variable++)
    reaching[buckets_highest_gain(clauses, variable)]++;
  uint32_t *room = buckets->room;
  for (uint32_t gain = reach + 1, capacity = 0; gain-- > 0;) {
    capacity += reaching[gain];
    room = buckets_give_room(buckets, buckets->zero + gain, room, capacity);
    if (gain > 0 && buckets->zero > 0)
      room = buckets_give_room(buckets, buckets->zero - gain, room, capacity);
  }
  buckets->filled_count = 0;
  for (uint32_t variable = 0; variable < clauses->variables; variable++)
    buckets_enter(buckets, variable, buckets_due(buckets, run, variable));
}

// These two follow the layout's own work at the start and after a flip.
static inline void buckets_start(const Machine *m, const Run *run) {
  EACH_BIT (gain, machine_program(m)->bucket_gains) {
    buckets_fill(buckets_by(run, gain), run, buckets_reach(&m->shape));
  }
}

static inline void buckets_follow(const Machine *m, const Run *run, const uint32_t *touched,
                                  uint32_t count) {
  EACH_BIT (gain, machine_program(m)->bucket_gains) {
    for (uint32_t i = 0; i < count; i++)
      buckets_review(buckets_by(run, gain), run, touched[i] / 2);
  }
}
