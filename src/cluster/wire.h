// Values as the bytes of a message, and back. What is read is exactly what was written.
#pragma once

#include "formula/formula.h"
#include "lang/expr.h"

// The part of a message that is still to be read. Reading past its end is a bug, and aborts.
typedef struct {
  const char *next, *end;
} WireReader;

WireReader wire_reader(const GString *bytes);

void wire_put(GString *bytes, const void *data, size_t size);
void wire_get(WireReader *reader, void *data, size_t size);

// For a variable or a field without pointers.
#define WIRE_PUT(bytes, value) wire_put(bytes, &(value), sizeof(value))
#define WIRE_GET(reader, value) wire_get(reader, &(value), sizeof(value))

void wire_put_flag(GString *bytes, bool flag);
bool wire_get_flag(WireReader *reader);

// Bytes that may be absent. They come back as NULL, or as a copy for g_free().
void wire_put_optional(GString *bytes, const void *data, size_t size);
void *wire_get_optional(WireReader *reader, size_t size);

// The text is read in place, and lasts as long as the message.
void wire_put_text(GString *bytes, const char *text);
const char *wire_get_text(WireReader *reader);

// The caller owns what these read.
void wire_put_expr(GString *bytes, const Expr *expr);
Expr *wire_get_expr(WireReader *reader);
void wire_put_formula(GString *bytes, const Formula *formula);
Formula *wire_get_formula(WireReader *reader);
