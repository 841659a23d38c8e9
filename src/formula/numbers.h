// Growing lists of numbers, and clauses under construction as two of them. Start each from `{0}`.
// This is plain C, as exported solvers carry it.
#pragma once

#include "formula/cnf.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  uint32_t *items;
  uint32_t count, capacity;
  bool failed; // Memory ran out, so items are missing.
} Numbers;

// A failure leaves the list as it was.
static inline bool numbers_resize(Numbers *numbers, uint32_t capacity) {
  uint32_t *items = realloc(numbers->items, ((size_t)capacity + 1) * sizeof *items);
  if (items == NULL)
    return false;
  numbers->items = items;
  numbers->capacity = capacity;
  return true;
}

__attribute__((cold)) static inline bool numbers_grow(Numbers *numbers) {
  numbers->failed = numbers->failed || numbers->capacity > UINT32_MAX / 2 ||
                    !numbers_resize(numbers, numbers->capacity == 0 ? 1024 : 2 * numbers->capacity);
  return !numbers->failed;
}

// GArray would cost a call for each literal, which is most of the time that reading takes.
static inline void numbers_add(Numbers *numbers, uint32_t item) {
  if (numbers->count < numbers->capacity || numbers_grow(numbers))
    numbers->items[numbers->count++] = item;
}

static inline void numbers_clear(Numbers *numbers) {
  free(numbers->items);
  *numbers = (Numbers){0};
}

typedef struct {
  Numbers literals;
  Numbers ends; // For each finished clause, the number of literals up to its end.
} Builder;

static inline void builder_add(Builder *builder, uint32_t variable, bool negative) {
  numbers_add(&builder->literals, 2 * variable + negative);
}

static inline void builder_end_clause(Builder *builder) {
  numbers_add(&builder->ends, builder->literals.count);
}

static inline bool builder_has_failed(const Builder *builder) {
  return builder->literals.failed || builder->ends.failed;
}

// Makes `ends` the `starts` of a Cnf, and gives back spare memory. Nothing may be added after.
// Returns false if memory ran out, now or before.
static inline bool builder_seal(Builder *builder) {
  Numbers *ends = &builder->ends;
  if (builder_has_failed(builder) || !numbers_resize(ends, ends->count + 1))
    return false;
  memmove(ends->items + 1, ends->items, ends->count * sizeof *ends->items);
  ends->items[0] = 0;
  return numbers_resize(&builder->literals, builder->literals.count);
}

static inline void builder_clear(Builder *builder) {
  numbers_clear(&builder->literals);
  numbers_clear(&builder->ends);
}
