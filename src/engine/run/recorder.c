#include "engine/run/recorder.h"

#include "engine/run/gap.h"

#include <glib.h>
#include <math.h>

// In all arrays, a step that flips nothing has the variable `variables`.
struct Recorder {
  uint32_t variables, empty;
  uint64_t steps, length, skip;

  uint64_t level_sum;
  uint32_t lowest;
  uint64_t lowest_steps;
  // Sums of the levels after `skip`, less the first of them, so that the variance keeps its digits.
  uint32_t origin;
  int64_t sum;
  double squares;

  uint32_t lag, oldest;
  uint32_t *recent; // A ring of the last `lag` steps' variables.
  uint8_t *differs; // For each variable, whether it has another value than `lag` steps ago.
  int64_t distance, distance_sum;

  uint32_t *trail; // The variables of the first `trail_room` steps.
  uint64_t trail_room;
};

Recorder *recorder_new(Recording recording, const Clauses *clauses, uint64_t cutoff) {
  Recorder *r = g_new(Recorder, 1);
  *r = (Recorder){.variables = clauses->variables,
                  .empty = clauses->empty,
                  .length = recording.length > 0 ? MIN(recording.length, cutoff) : cutoff,
                  .skip = recording.skip,
                  .lowest = UINT32_MAX};
  if (recording.skip == RECORD_SKIP_DESCENT)
    r->skip = MIN((uint64_t)r->variables * 5 / 2, r->length / 2);
  if (recording.lag > 0 && recording.lag <= r->length) {
    r->lag = recording.lag;
    r->recent = g_new(uint32_t, r->lag);
    r->differs = g_new0(uint8_t, (size_t)r->variables + 1);
  }
  if (recording.coverage && r->variables > 0) {
    r->trail_room = MIN(r->length, RECORD_COVERAGE_STEPS);
    r->trail = g_new(uint32_t, r->trail_room);
  }
  return r;
}

// How many of the next `count` steps come before step `end`.
static size_t steps_before(const Recorder *r, uint64_t end, size_t count) {
  return end > r->steps ? MIN(end - r->steps, count) : 0;
}

static uint32_t variable_of(int32_t literal, uint32_t none) {
  return MIN((uint32_t)literal / 2, none);
}

static void add_levels(Recorder *r, const uint32_t *levels, size_t count, size_t stride) {
  const size_t skipped = steps_before(r, r->skip, count);
  if (skipped < count && r->steps + skipped == r->skip)
    r->origin = levels[skipped * stride];
  for (size_t i = 0; i < skipped; i++)
    r->level_sum += levels[i * stride];
  int64_t sum = 0;
  double squares = r->squares;
  for (size_t i = skipped; i < count; i++) {
    const int64_t offset = (int64_t)levels[i * stride] - r->origin;
    sum += offset;
    squares += (double)offset * (double)offset;
  }
  r->sum += sum;
  r->squares = squares;
  r->level_sum += (uint64_t)(sum + (int64_t)(count - skipped) * r->origin);
}

static void add_lowest(Recorder *r, const uint32_t *levels, size_t count, size_t stride) {
  uint32_t lowest = r->lowest;
  uint64_t steps = r->lowest_steps;
  for (size_t i = 0; i < count; i++) {
    const uint32_t level = levels[i * stride];
    steps = level < lowest ? 1 : steps + (level == lowest);
    lowest = MIN(lowest, level);
  }
  r->lowest = lowest;
  r->lowest_steps = steps;
}

// Returns the change in the distance.
static int64_t toggle(uint8_t *differs, uint32_t variable, uint32_t none) {
  differs[variable] ^= 1;
  return (2 * differs[variable] - 1) * (int64_t)(variable != none);
}

static void add_distances(Recorder *r, const int32_t *literals, size_t count, size_t stride) {
  // A copy, as the compiler must assume that a store to `differs` changes anything else.
  Recorder now = *r;
  for (size_t i = 0; i < count; i++) {
    const uint32_t variable = variable_of(literals[i * stride], now.variables);
    now.distance += toggle(now.differs, variable, now.variables);
    if (now.steps + i >= now.lag)
      now.distance += toggle(now.differs, now.recent[now.oldest], now.variables);
    if (now.steps + i + 1 >= now.lag)
      now.distance_sum += now.distance;
    now.recent[now.oldest] = variable;
    now.oldest = now.oldest + 1 == now.lag ? 0 : now.oldest + 1;
  }
  r->oldest = now.oldest;
  r->distance = now.distance;
  r->distance_sum = now.distance_sum;
}

void recorder_add(Recorder *r, const uint32_t *levels, const int32_t *literals, size_t count,
                  size_t stride) {
  count = steps_before(r, r->length, count);
  add_levels(r, levels, count, stride);
  add_lowest(r, levels, count, stride);
  if (r->lag > 0)
    add_distances(r, literals, count, stride);
  const size_t kept = steps_before(r, r->trail_room, count);
  for (size_t i = 0; i < kept; i++)
    r->trail[r->steps + i] = variable_of(literals[i * stride], r->variables);
  r->steps += count;
}

RunRecord recorder_finish(Recorder *r) {
  RunRecord record = {r->steps, NAN, NAN, NAN, NAN, NAN, NAN};
  if (r->steps > 0) {
    record.depth = (double)r->level_sum / (double)r->steps + r->empty;
    record.lowest_share = (double)r->lowest_steps / (double)r->steps;
  }
  if (r->steps > r->skip && r->steps - r->skip >= 2) {
    const double count = (double)(r->steps - r->skip);
    const double offset = (double)r->sum / count;
    record.mean = offset + r->origin + r->empty;
    record.variance = fmax(r->squares / count - offset * offset, 0);
  }
  if (r->lag > 0 && r->steps >= r->lag)
    record.mobility = (double)r->distance_sum / (double)(r->steps - r->lag + 1);
  const uint32_t kept = (uint32_t)MIN(r->steps, r->trail_room);
  if (kept > 0)
    record.coverage =
        (r->variables - gap_climb(r->trail, kept, r->variables)) / ((double)r->variables * kept);
  g_free(r->recent);
  g_free(r->differs);
  g_free(r->trail);
  g_free(r);
  return record;
}
