// The surrogate of Sutton, Howe and Whitley: the mean number of broken clauses over all assignments
// within `radius` flips of the present one.
//
// A clause of k literals, t of them true, is broken where just those t of its variables are
// flipped. With B(n, r) points in a ball of radius r in n dimensions, its mean over the ball is
//
//   B(n - k, r - t) / B(n, r)
//
// So one row of k + 1 means serves all clauses of length k. The means are in fixed point, and sums
// that are updated by differences never drift. This header needs only standard C.
#pragma once

#include "engine/kernel/clauses.h"

#include <stddef.h>

typedef struct {
  const Clauses *clauses;
  double unit;    // What a mean of 1 in fixed point stands for: at least 2^-62 times the clauses.
  size_t *rows;   // Where the row of each length starts in `means`. Has `longest` + 1 entries.
  int64_t *means; // Has surrogate_room() entries.
  uint32_t radius;
  double lone_swing; // See surrogate_parity_swing(); this is for one literal, as a real number.
} Surrogate;

// For formulas with at most these many literals in a clause, and in all.
static inline size_t surrogate_room(uint32_t longest, uint32_t literals) {
  const uint64_t all_lengths = ((uint64_t)longest + 1) * ((uint64_t)longest + 2) / 2;
  const uint64_t all_clauses = (uint64_t)literals + longest + 1;
  return (size_t)(all_lengths < all_clauses ? all_lengths : all_clauses);
}

// B(dimensions, radius), grown one radius at a time. It soon leaves the range of a double, so
// `sphere` and `points` are in units of 2^(512 * scale).
typedef struct {
  uint32_t dimensions, radius, scale;
  double sphere, points;
} Ball;

static inline Ball ball_new(uint32_t dimensions) {
  return (Ball){dimensions, 0, 0, 1, 1};
}

static inline void ball_grow(Ball *ball, uint32_t radius) {
  for (; ball->radius < radius && ball->radius < ball->dimensions; ball->radius++) {
    ball->sphere = ball->sphere * (ball->dimensions - ball->radius) / (ball->radius + 1);
    ball->points += ball->sphere;
    if (ball->points > 0x1p512) {
      ball->sphere *= 0x1p-512;
      ball->points *= 0x1p-512;
      ball->scale++;
    }
  }
}

static inline double ball_share(Ball part, Ball whole) {
  double share = part.points / whole.points;
  for (uint32_t scale = part.scale; scale < whole.scale && share > 0; scale++)
    share *= 0x1p-512;
  return share;
}

static inline void surrogate_fill_row(const Surrogate *surrogate, uint32_t length, Ball whole) {
  int64_t *row = surrogate->means + surrogate->rows[length];
  Ball rest = ball_new(whole.dimensions - length);
  for (uint32_t true_count = length + 1; true_count-- > 0;) {
    row[true_count] = 0;
    if (true_count <= whole.radius) {
      ball_grow(&rest, whole.radius - true_count);
      row[true_count] = (int64_t)(ball_share(rest, whole) / surrogate->unit + 0.5);
    }
  }
}

// Fills the arrays, which the caller has provided.
static inline void surrogate_prepare(Surrogate *surrogate, const Clauses *clauses,
                                     uint32_t radius) {
  surrogate->clauses = clauses;
  surrogate->unit = 0x1p-62;
  for (uint32_t count = clauses->count; count > 0; count /= 2)
    surrogate->unit *= 2;
  Ball whole = ball_new(clauses->variables);
  ball_grow(&whole, radius);
  surrogate->radius = radius;
  surrogate->lone_swing = 0;
  if (clauses_count_of(clauses, CONSTRAINT_PARITY) > 0 && radius < clauses->variables) {
    Ball others = ball_new(clauses->variables - 1);
    ball_grow(&others, radius);
    others.points = others.sphere;
    surrogate->lone_swing = ball_share(others, whole);
  }
  for (uint32_t length = 0; length <= clauses->longest; length++)
    surrogate->rows[length] = SIZE_MAX;
  size_t used = 0;
  for (uint32_t clause = 0; clause < clauses->count; clause++) {
    const uint32_t length = clauses->starts[clause + 1] - clauses->starts[clause];
    if (surrogate->rows[length] == SIZE_MAX) {
      surrogate->rows[length] = used;
      used += (size_t)length + 1;
      surrogate_fill_row(surrogate, length, whole);
    }
  }
}

// The clause's means, by its number of true literals. Where all are ordinary, their sum over the
// clauses is the surrogate, but for 1 for each empty clause.
static inline const int64_t *surrogate_row(const Surrogate *surrogate, uint32_t clause) {
  const uint32_t *starts = surrogate->clauses->starts;
  return surrogate->means + surrogate->rows[starts[clause + 1] - starts[clause]];
}

// How much higher the mean of a parity clause is where it is broken than where it holds. That is
// K(k - 1) / B(n, r) for the Krawtchouk polynomial K of degree r in n - 1 dimensions. Its
// recurrence is stable up to the middle, and the other half is a mirror image.
static inline int64_t surrogate_parity_swing(const Surrogate *surrogate, uint32_t clause) {
  const uint32_t last = surrogate->clauses->variables - 1;
  const uint32_t point =
      surrogate->clauses->starts[clause + 1] - surrogate->clauses->starts[clause] - 1;
  const bool mirrored = point > last / 2;
  double swing =
      mirrored && surrogate->radius % 2 == 1 ? -surrogate->lone_swing : surrogate->lone_swing;
  double before = 0;
  for (uint32_t x = 0; x < (mirrored ? last - point : point); x++) {
    const double next = ((last - 2.0 * surrogate->radius) * swing - x * before) / (last - x);
    before = swing;
    swing = next;
  }
  return (int64_t)(swing / surrogate->unit);
}

// Tells how many literals of a clause are true in `state`; for a parity clause, modulo 2.
typedef uint32_t TrueCounter(const void *state, uint32_t clause);

// What making the false `literal` true would add to the surrogate.
static inline __attribute__((always_inline)) int64_t surrogate_change(const Surrogate *surrogate,
                                                                      uint32_t literal,
                                                                      TrueCounter *true_count,
                                                                      const void *state) {
  const uint32_t *starts = surrogate->clauses->occurrence_starts;
  const uint32_t *occurrences = surrogate->clauses->occurrences;
  int64_t change = 0;
  for (uint32_t i = starts[literal]; i < starts[literal + 1]; i++) {
    const int64_t *now =
        surrogate_row(surrogate, occurrences[i]) + true_count(state, occurrences[i]);
    change += now[1] - now[0];
  }
  for (uint32_t i = starts[literal ^ 1]; i < starts[(literal ^ 1) + 1]; i++) {
    const int64_t *now =
        surrogate_row(surrogate, occurrences[i]) + true_count(state, occurrences[i]);
    change += now[-1] - now[0];
  }
  if (clauses_count_of(surrogate->clauses, CONSTRAINT_PARITY) == 0)
    return change;
  ClauseRange range = clauses_with_variable(surrogate->clauses, CONSTRAINT_PARITY, literal / 2);
  for (; range.next < range.end; range.next++) {
    const int64_t swing = surrogate_parity_swing(surrogate, *range.next);
    change += true_count(state, *range.next) == 0 ? -swing : swing;
  }
  return change;
}
