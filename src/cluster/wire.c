#include "cluster/wire.h"

#include <string.h>

WireReader wire_reader(const GString *bytes) {
  return (WireReader){bytes->str, bytes->str + bytes->len};
}

void wire_put(GString *bytes, const void *data, size_t size) {
  g_string_append_len(bytes, data, (gssize)size);
}

static const char *advance(WireReader *reader, size_t size) {
  g_assert(size <= (size_t)(reader->end - reader->next));
  reader->next += size;
  return reader->next - size;
}

void wire_get(WireReader *reader, void *data, size_t size) {
  if (size > 0)
    memcpy(data, advance(reader, size), size);
}

// Never NULL, even if it is empty.
static void *get_copy(WireReader *reader, size_t size) {
  return memcpy(g_malloc(MAX(size, 1)), advance(reader, size), size);
}

void wire_put_flag(GString *bytes, bool flag) {
  g_string_append_c(bytes, flag ? '\1' : '\0');
}

bool wire_get_flag(WireReader *reader) {
  return *advance(reader, 1) != '\0';
}

void wire_put_optional(GString *bytes, const void *data, size_t size) {
  wire_put_flag(bytes, data != NULL);
  wire_put(bytes, data, data != NULL ? size : 0);
}

void *wire_get_optional(WireReader *reader, size_t size) {
  return wire_get_flag(reader) ? get_copy(reader, size) : NULL;
}

void wire_put_text(GString *bytes, const char *text) {
  wire_put(bytes, text, strlen(text) + 1);
}

const char *wire_get_text(WireReader *reader) {
  return advance(reader, strnlen(reader->next, (size_t)(reader->end - reader->next)) + 1);
}

// Each node is followed by its arguments. Unlike text, this needs no library and no rounding.
void wire_put_expr(GString *bytes, const Expr *expr) {
  const uint16_t primitive = (uint16_t)expr->primitive;
  WIRE_PUT(bytes, primitive);
  if (primitive == PRIM_NUMBER)
    WIRE_PUT(bytes, expr->number);
  for (uint32_t i = 0; i < expr_arity(expr); i++)
    wire_put_expr(bytes, expr->args[i]);
}

Expr *wire_get_expr(WireReader *reader) {
  uint16_t primitive = 0;
  WIRE_GET(reader, primitive);
  if (primitive == PRIM_NUMBER) {
    double number = 0;
    WIRE_GET(reader, number);
    return expr_new_number(number);
  }
  Expr *args[PRIMITIVE_MAX_ARGS] = {0};
  for (uint32_t i = 0; i < primitive_info(primitive)->arity; i++)
    args[i] = wire_get_expr(reader);
  return expr_new(primitive, args);
}

void wire_put_formula(GString *bytes, const Formula *formula) {
  const uint32_t counts[] = {formula->variables, formula->clauses, formula->parity_clauses};
  WIRE_PUT(bytes, counts);
  wire_put_text(bytes, formula->name);
  wire_put(bytes, formula->starts, ((size_t)formula->clauses + 1) * sizeof *formula->starts);
  wire_put(bytes, formula->literals, formula->starts[formula->clauses] * sizeof(Literal));
  wire_put_optional(bytes, formula->start, formula->variables);
  wire_put_optional(bytes, formula->solution, formula->variables);
  WIRE_PUT(bytes, formula->fingerprint);
}

Formula *wire_get_formula(WireReader *reader) {
  uint32_t counts[3] = {0};
  WIRE_GET(reader, counts);
  const uint32_t variables = counts[0];
  const uint32_t clauses = counts[1];
  const char *name = wire_get_text(reader);
  uint32_t *starts = get_copy(reader, ((size_t)clauses + 1) * sizeof *starts);
  Literal *literals = get_copy(reader, starts[clauses] * sizeof *literals);
  uint8_t *start = wire_get_optional(reader, variables);
  uint8_t *solution = wire_get_optional(reader, variables);
  uint64_t fingerprint = 0;
  WIRE_GET(reader, fingerprint);
  Formula *formula = formula_new_take(name, variables, clauses, starts, literals);
  // No field is named, so that -Wextra tells of a new one that does not travel. Comments stay
  // with rank 0.
  *formula = (Formula){formula->name, variables, clauses,  counts[2],   starts,
                       literals,      start,     solution, fingerprint, NULL};
  return formula;
}
