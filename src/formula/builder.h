// A formula under construction. Start from `{0}`.
#pragma once

#include "formula/formula.h"

typedef struct {
  uint32_t *items;
  uint32_t count, capacity;
} Numbers;

void numbers_grow(Numbers *numbers);

// GArray would cost a call for each literal, which is most of the time that reading takes.
static inline void numbers_add(Numbers *numbers, uint32_t item) {
  if (numbers->count == numbers->capacity)
    numbers_grow(numbers);
  numbers->items[numbers->count++] = item;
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

// Leaves the builder empty.
Formula *builder_finish(Builder *builder, const char *name, uint32_t variables);
void builder_clear(Builder *builder);
