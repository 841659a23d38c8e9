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
  const Cnf cnf = formula_cnf(formula);
  const uint32_t counts[] = {cnf.variables, cnf.clauses, cnf.cardinalities, cnf.parity_clauses,
                             cnf.soft_clauses};
  WIRE_PUT(bytes, counts);
  wire_put_text(bytes, formula->name);
  wire_put(bytes, cnf.starts, ((size_t)cnf.clauses + 1) * sizeof *cnf.starts);
  wire_put(bytes, cnf.literals, cnf.starts[cnf.clauses] * sizeof *cnf.literals);
  wire_put_optional(bytes, cnf.bounds, cnf.cardinalities * sizeof *cnf.bounds);
  wire_put_optional(bytes, cnf.weights, cnf.soft_clauses * sizeof *cnf.weights);
  wire_put_optional(bytes, formula->start, formula->variables);
  wire_put_optional(bytes, formula->solution, formula->variables);
  WIRE_PUT(bytes, formula->fingerprint);
}

// Comments stay with rank 0.
Formula *wire_get_formula(WireReader *reader) {
  uint32_t counts[5] = {0};
  WIRE_GET(reader, counts);
  const char *name = wire_get_text(reader);
  const uint32_t *starts = get_copy(reader, ((size_t)counts[1] + 1) * sizeof *starts);
  const Literal *literals = get_copy(reader, starts[counts[1]] * sizeof *literals);
  const uint32_t *bounds = wire_get_optional(reader, counts[2] * sizeof *bounds);
  const uint64_t *weights = wire_get_optional(reader, counts[4] * sizeof *weights);
  // No field is named, so that -Wextra tells of a new one that does not travel.
  const Cnf cnf = {counts[0], counts[1], counts[2], counts[3], counts[4],
                   starts,    literals,  bounds,    weights};
  Formula *formula = formula_new_take_all(name, &cnf);
  formula->start = wire_get_optional(reader, cnf.variables);
  formula->solution = wire_get_optional(reader, cnf.variables);
  WIRE_GET(reader, formula->fingerprint);
  return formula;
}
