// Expressions: immutable, well-typed trees of primitives. Subtrees are shared by reference count,
// and threads may share them too. Spellings and named definitions are already expanded.
#pragma once

#include "lang/primitive.h"

#include <glib.h>

typedef struct Expr Expr;
struct Expr {
  Primitive primitive;
  uint32_t size;  // Nodes of type variable, plus scores and sets that have arguments.
  uint32_t depth; // Nodes on the longest path down: 1 for a leaf.
  uint64_t hash;  // Of the structure and the constants; the same on every machine.
  double number;  // For PRIM_NUMBER.
  Expr *args[PRIMITIVE_MAX_ARGS];
};

// Limits on what is read or made. Functions on expressions may recurse this deep.
enum { EXPR_MAX_DEPTH = 200, EXPR_MAX_SIZE = 10000 };

// Takes over one reference to each argument; there are as many as the primitive's arity.
Expr *expr_new(Primitive primitive, Expr *const *args);
// The same with the arguments listed: EXPR(PRIM_RAND, expr_new_number(0.5)).
#define EXPR(primitive, ...) expr_new(primitive, (Expr *[PRIMITIVE_MAX_ARGS]){__VA_ARGS__})
// The node with `change` applied to each of its arguments.
Expr *expr_map(const Expr *expr, Expr *(*change)(const Expr *argument));
Expr *expr_new_leaf(Primitive primitive);
Expr *expr_new_number(double number);
Expr *expr_ref(const Expr *expr);
void expr_unref(Expr *expr);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Expr, expr_unref)

bool expr_equal(const Expr *a, const Expr *b);
// The first node with this primitive as the text has them, or NULL.
const Expr *expr_find(const Expr *expr, Primitive primitive);
bool expr_contains(const Expr *expr, Primitive primitive);
bool expr_fits(const Expr *expr, Slot slot);

static inline Type expr_type(const Expr *expr) {
  return primitive_info(expr->primitive)->type;
}
static inline uint32_t expr_arity(const Expr *expr) {
  return primitive_info(expr->primitive)->arity;
}

// As a GEqualFunc.
gboolean expr_key_equal(gconstpointer a, gconstpointer b);
// An empty array that owns a reference to each expression added to it.
GPtrArray *expr_array_new(void);
