// A struct in memory, read by way of its definition in a bundle. So a new field of a Program or an
// Instruction reaches the C export by itself.
#pragma once

#include "export/c_bundle.h"

typedef struct {
  const char *type, *name;
  bool is_pointer, is_float;
  const void *pointer;
  float real;
  gint64 integer;
} Field;

// The fields of the `size` bytes at `record`. They must be pointers, floats, integers or enums.
GArray *record_fields(const Bundle *bundle, const char *type, const void *record, size_t size);

// The name of `value` in the enum `type`, or NULL.
const char *record_enumerator(const Bundle *bundle, const char *type, gint64 value);

// A field's value as C, by name where it has one. Not for pointers.
char *record_value_text(const Bundle *bundle, const Field *field);
