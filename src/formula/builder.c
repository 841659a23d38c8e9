#include "formula/builder.h"

#include <string.h>

void numbers_grow(Numbers *numbers) {
  numbers->capacity = MAX(1024, 2 * numbers->capacity);
  numbers->items = g_renew(uint32_t, numbers->items, numbers->capacity);
}

Formula *builder_finish(Builder *builder, const char *name, uint32_t variables) {
  const uint32_t clauses = builder->ends.count;
  uint32_t *starts = g_renew(uint32_t, builder->ends.items, clauses + 1);
  memmove(starts + 1, starts, clauses * sizeof *starts);
  starts[0] = 0;
  Literal *literals = g_renew(Literal, builder->literals.items, MAX(builder->literals.count, 1));
  *builder = (Builder){0};
  return formula_new_take(name, variables, clauses, starts, literals);
}

void builder_clear(Builder *builder) {
  g_free(builder->literals.items);
  g_free(builder->ends.items);
  *builder = (Builder){0};
}
