// The clauses that the direct encodings of constraint problems are made of.
#pragma once

#include "formula/numbers.h"

static inline void encode_not_both(Builder *builder, uint32_t first, uint32_t second) {
  builder_add(builder, first, true);
  builder_add(builder, second, true);
  builder_end_clause(builder);
}

// Over `count` variables, `stride` apart: a clause for each pair, then one of them all.
static inline void encode_exactly_one(Builder *builder, uint32_t first, uint32_t stride,
                                      uint32_t count) {
  for (uint32_t a = 0; a < count; a++)
    for (uint32_t b = a + 1; b < count; b++)
      encode_not_both(builder, first + a * stride, first + b * stride);
  for (uint32_t i = 0; i < count; i++)
    builder_add(builder, first + i * stride, false);
  builder_end_clause(builder);
}
