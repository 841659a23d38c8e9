// No assignment is ever stored. Visit t is the assignment after t steps, and a variable has its
// first value in the visits before its first flip, the other one until its second, and so on.
#include "engine/run/gap.h"

#include <glib.h>
#include <stdbool.h>

typedef struct {
  uint32_t visits;
  // The flips of variable v lead to the visits times[starts[v]] up to times[starts[v + 1]].
  uint32_t *starts, *times;
  uint8_t *apart; // For each variable, whether the climber differs from visit 0.
  // From the climber to each visit, plus one for each move so far. So a move adds 2 or nothing.
  uint32_t *distances;
  uint32_t least; // Of these.
  uint32_t *near; // The visits within 1 of the least. A move must lead away from them all.
  uint32_t near_count;
} Climb;

static void sort_flips(Climb *c, const uint32_t *trail, uint32_t variables) {
  const uint32_t steps = c->visits - 1;
  for (uint32_t i = 0; i < steps; i++)
    c->starts[trail[i]]++;
  for (uint32_t variable = 0; variable < variables; variable++)
    c->starts[variable + 1] += c->starts[variable];
  for (uint32_t i = steps; i-- > 0;)
    c->times[--c->starts[trail[i]]] = i + 1;
}

// Where the stretch of visits that flip `i` of the variable opens comes to its end.
static uint32_t stretch_end(const Climb *c, uint32_t variable, uint32_t i) {
  return i + 1 < c->starts[variable + 1] ? c->times[i + 1] : c->visits;
}

// The distances are first written as changes from one visit to the next.
static void start_opposite_majority(Climb *c, uint32_t variables) {
  for (uint32_t variable = 0; variable < variables; variable++) {
    uint32_t flipped = 0;
    for (uint32_t i = c->starts[variable]; i < c->starts[variable + 1]; i += 2)
      flipped += stretch_end(c, variable, i) - c->times[i];
    c->apart[variable] = 2 * flipped <= c->visits;
    c->distances[0] += c->apart[variable];
    uint32_t change = c->apart[variable] ? UINT32_MAX : 1;
    for (uint32_t i = c->starts[variable]; i < c->starts[variable + 1]; i++, change = 0 - change)
      c->distances[c->times[i]] = change;
  }
  uint32_t distance = 0;
  uint32_t least = UINT32_MAX;
  for (uint32_t t = 0; t < c->visits; t++) {
    distance += c->distances[t];
    c->distances[t] = distance;
    least = MIN(least, distance);
  }
  c->least = least;
}

// A step changes the distance by at most 1, so a far visit rules out its successors.
static void find_near(Climb *c) {
  c->near_count = 0;
  for (uint32_t t = 0; t < c->visits;) {
    if (c->distances[t] <= c->least + 1)
      c->near[c->near_count++] = t++;
    else
      t += c->distances[t] - c->least - 1;
  }
}

static bool leads_away(const Climb *c, uint32_t variable) {
  uint32_t i = c->starts[variable];
  for (uint32_t k = 0; k < c->near_count; k++) {
    while (i < c->starts[variable + 1] && c->times[i] <= c->near[k])
      i++;
    if ((i - c->starts[variable]) % 2 != c->apart[variable])
      return false;
  }
  return true;
}

static void move(Climb *c, uint32_t variable) {
  bool agrees = !c->apart[variable];
  uint32_t from = 0;
  for (uint32_t i = c->starts[variable]; from < c->visits; i++, agrees = !agrees) {
    const uint32_t to = i < c->starts[variable + 1] ? c->times[i] : c->visits;
    for (uint32_t t = from; agrees && t < to; t++)
      c->distances[t] += 2;
    from = to;
  }
  c->apart[variable] ^= 1;
  c->least += 2;
}

uint32_t gap_climb(const uint32_t *trail, uint32_t steps, uint32_t variables) {
  g_autofree uint32_t *starts = g_new0(uint32_t, (size_t)variables + 1);
  g_autofree uint32_t *times = g_new(uint32_t, (size_t)steps + 1);
  g_autofree uint8_t *apart = g_new(uint8_t, (size_t)variables + 1);
  g_autofree uint32_t *distances = g_new0(uint32_t, (size_t)steps + 1);
  g_autofree uint32_t *near = g_new(uint32_t, (size_t)steps + 1);
  Climb c = {steps + 1, starts, times, apart, distances, .near = near};
  sort_flips(&c, trail, variables);
  start_opposite_majority(&c, variables);
  find_near(&c);
  uint32_t moves = 0;
  for (uint32_t variable = 0, refused = 0; refused < variables && moves < GAP_MOST_MOVES;) {
    if (leads_away(&c, variable)) {
      move(&c, variable);
      find_near(&c);
      moves++;
      refused = 0;
    } else {
      refused++;
    }
    variable = variable + 1 == variables ? 0 : variable + 1;
  }
  return c.least - moves;
}
