#include "formula/builder.h"

Formula *builder_finish(Builder *builder, const char *name, uint32_t variables) {
  if (!builder_seal(builder))
    g_error("%s: out of memory", name);
  return builder_finish_sealed(builder, name, variables);
}

// GLib's memory is that of malloc().
Formula *builder_finish_sealed(Builder *builder, const char *name, uint32_t variables) {
  const Builder sealed = *builder;
  *builder = (Builder){0};
  return formula_new_take(name, variables, sealed.ends.count, sealed.ends.items,
                          sealed.literals.items);
}
