#include "analysis/landscape.h"

#include <string.h>

Landscape *landscape_new(const Problem *problem) {
  const Clauses *clauses = problem_clauses(problem);
  const size_t variables = (size_t)clauses->variables + 1;
  const Landscape landscape = {.clauses = clauses,
                               .values = g_new(uint8_t, variables),
                               .gains = g_new(int32_t, variables),
                               .true_counts = g_new(uint32_t, clauses->count),
                               .true_sums = g_new(uint32_t, clauses->count),
                               .order = g_new(uint32_t, variables),
                               .places = g_new(uint32_t, variables)};
  return g_memdup2(&landscape, sizeof landscape);
}

void landscape_free(Landscape *landscape) {
  g_free(landscape->values);
  g_free(landscape->gains);
  g_free(landscape->true_counts);
  g_free(landscape->true_sums);
  g_free(landscape->order);
  g_free(landscape->places);
  g_free(landscape);
}

static void sort_neighbours(Landscape *landscape) {
  const uint32_t variables = landscape->clauses->variables;
  const int32_t *gains = landscape->gains;
  uint32_t next[3] = {0, 0, 0};
  for (uint32_t variable = 0; variable < variables; variable++) {
    next[1] += gains[variable] < 0;
    next[2] += gains[variable] <= 0;
  }
  landscape->improving = next[1];
  landscape->not_worsening = next[2];
  for (uint32_t variable = 0; variable < variables; variable++) {
    const uint32_t place = next[(gains[variable] >= 0) + (gains[variable] > 0)]++;
    landscape->order[place] = variable;
    landscape->places[variable] = place;
  }
}

// Derives everything from the values.
static void recompute(Landscape *landscape) {
  const Clauses *clauses = landscape->clauses;
  const uint32_t *literals = clauses->literals;
  int32_t *gains = landscape->gains;
  memset(gains, 0, clauses->variables * sizeof *gains);
  landscape->level = clauses->empty;
  for (uint32_t clause = 0; clause < clauses->count; clause++) {
    const uint32_t end = clauses->starts[clause + 1];
    uint32_t count = 0;
    uint32_t sum = 0;
    for (uint32_t i = clauses->starts[clause]; i < end; i++) {
      const uint32_t holds = (literals[i] ^ landscape->values[literals[i] / 2]) & 1;
      count += holds;
      sum ^= literals[i] / 2 & -holds;
    }
    landscape->true_counts[clause] = count;
    landscape->true_sums[clause] = sum;
    landscape->level += count == 0;
    gains[sum & -(uint32_t)(count == 1)] += count == 1;
    for (uint32_t i = clauses->starts[clause]; i < end; i++)
      gains[literals[i] / 2] -= count == 0;
  }
  sort_neighbours(landscape);
}

void landscape_move_to(Landscape *landscape, const uint8_t *values) {
  memcpy(landscape->values, values, landscape->clauses->variables);
  recompute(landscape);
}

void landscape_move_at_random(Landscape *landscape, Random *random) {
  uint64_t bits = 0;
  for (uint32_t variable = 0; variable < landscape->clauses->variables; variable++) {
    bits = variable % 64 == 0 ? random_next(random) : bits >> 1;
    landscape->values[variable] = bits & 1;
  }
  recompute(landscape);
}

static void swap_into(Landscape *landscape, uint32_t variable, uint32_t place) {
  const uint32_t other = landscape->order[place];
  landscape->places[other] = landscape->places[variable];
  landscape->order[landscape->places[variable]] = other;
  landscape->places[variable] = place;
  landscape->order[place] = variable;
}

// A gain moves by one at a time, so its variable crosses at most one border of `order`.
static void raise_gain(Landscape *landscape, uint32_t variable) {
  const int32_t gain = ++landscape->gains[variable];
  if (gain == 0)
    swap_into(landscape, variable, --landscape->improving);
  else if (gain == 1)
    swap_into(landscape, variable, --landscape->not_worsening);
}

static void lower_gain(Landscape *landscape, uint32_t variable) {
  const int32_t gain = --landscape->gains[variable];
  if (gain == 0)
    swap_into(landscape, variable, landscape->not_worsening++);
  else if (gain == -1)
    swap_into(landscape, variable, landscape->improving++);
}

static void gain_literal(Landscape *landscape, uint32_t clause, uint32_t variable) {
  const Clauses *clauses = landscape->clauses;
  const uint32_t before = landscape->true_counts[clause]++;
  if (before == 1) {
    lower_gain(landscape, landscape->true_sums[clause]);
  } else if (before == 0) {
    landscape->level--;
    raise_gain(landscape, variable);
    for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
      raise_gain(landscape, clauses->literals[i] / 2);
  }
  landscape->true_sums[clause] ^= variable;
}

static void lose_literal(Landscape *landscape, uint32_t clause, uint32_t variable) {
  const Clauses *clauses = landscape->clauses;
  const uint32_t after = --landscape->true_counts[clause];
  landscape->true_sums[clause] ^= variable;
  if (after == 1) {
    raise_gain(landscape, landscape->true_sums[clause]);
  } else if (after == 0) {
    landscape->level++;
    lower_gain(landscape, variable);
    for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
      lower_gain(landscape, clauses->literals[i] / 2);
  }
}

void landscape_flip(Landscape *landscape, uint32_t variable) {
  const uint32_t *starts = landscape->clauses->occurrence_starts;
  const uint32_t *occurrences = landscape->clauses->occurrences;
  const uint32_t literal = landscape_false_literal(landscape, variable);
  landscape->values[variable] ^= 1;
  for (uint32_t i = starts[literal]; i < starts[literal + 1]; i++)
    gain_literal(landscape, occurrences[i], variable);
  for (uint32_t i = starts[literal ^ 1]; i < starts[(literal ^ 1) + 1]; i++)
    lose_literal(landscape, occurrences[i], variable);
}
