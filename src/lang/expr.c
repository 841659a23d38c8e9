#include "lang/expr.h"

#include <string.h>

// Multiplying carries low bits up and shifting carries them down again.
static uint64_t hash_add(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * 0x9e3779b97f4a7c15U;
  hash = (hash ^ (hash >> 32)) * 0xd6e8feb86659fd93U;
  return hash ^ (hash >> 29);
}

// The hash rests on the name, so that a new row in the table leaves every other hash as it was.
static Expr *allocate(Primitive primitive) {
  Expr *expr = g_atomic_rc_box_new0(Expr);
  expr->primitive = primitive;
  expr->depth = 1;
  for (const char *letter = primitive_info(primitive)->name; *letter != '\0'; letter++)
    expr->hash = hash_add(expr->hash, (uint8_t)*letter);
  return expr;
}

static uint32_t own_size(const PrimitiveInfo *info) {
  return info->type == TYPE_VARIABLE ||
         (info->arity > 0 && (info->type == TYPE_SCORE || info->type == TYPE_SET));
}

Expr *expr_new(Primitive primitive, Expr *const *args) {
  const PrimitiveInfo *info = primitive_info(primitive);
  Expr *expr = allocate(primitive);
  uint64_t size = own_size(info);
  for (uint32_t i = 0; i < info->arity; i++) {
    g_assert(slot_takes_type(info->args[i].slot, expr_type(args[i])));
    expr->args[i] = args[i];
    expr->hash = hash_add(expr->hash, args[i]->hash);
    expr->depth = MAX(expr->depth, args[i]->depth + 1);
    size += args[i]->size;
  }
  expr->size = (uint32_t)MIN(size, UINT32_MAX);
  return expr;
}

Expr *expr_map(const Expr *expr, Expr *(*change)(const Expr *argument)) {
  if (expr_arity(expr) == 0)
    return expr_ref(expr);
  Expr *args[PRIMITIVE_MAX_ARGS];
  memcpy((void *)args, (const void *)expr->args, sizeof args);
  for (uint32_t i = 0; i < expr_arity(expr); i++)
    args[i] = change(args[i]);
  return expr_new(expr->primitive, args);
}

Expr *expr_new_leaf(Primitive primitive) {
  const PrimitiveInfo *info = primitive_info(primitive);
  g_assert(info->arity == 0);
  Expr *expr = allocate(primitive);
  expr->size = own_size(info);
  return expr;
}

Expr *expr_new_number(double number) {
  Expr *expr = allocate(PRIM_NUMBER);
  expr->number = number == 0 ? 0 : number; // There is one zero.
  uint64_t bits = 0;
  memcpy(&bits, &expr->number, sizeof bits);
  expr->hash = hash_add(expr->hash, bits);
  return expr;
}

Expr *expr_ref(const Expr *expr) {
  return g_atomic_rc_box_acquire((Expr *)expr);
}

static void release_arguments(gpointer data) {
  Expr *expr = data;
  for (uint32_t i = 0; i < expr_arity(expr); i++)
    expr_unref(expr->args[i]);
}

void expr_unref(Expr *expr) {
  if (expr != NULL)
    g_atomic_rc_box_release_full(expr, release_arguments);
}

bool expr_equal(const Expr *a, const Expr *b) {
  if (a == b)
    return true;
  if (a->hash != b->hash || a->primitive != b->primitive || a->number != b->number)
    return false;
  for (uint32_t i = 0; i < expr_arity(a); i++)
    if (!expr_equal(a->args[i], b->args[i]))
      return false;
  return true;
}

const Expr *expr_find(const Expr *expr, Primitive primitive) {
  const Expr *found = expr->primitive == primitive ? expr : NULL;
  for (uint32_t i = 0; found == NULL && i < expr_arity(expr); i++)
    found = expr_find(expr->args[i], primitive);
  return found;
}

bool expr_contains(const Expr *expr, Primitive primitive) {
  return expr_find(expr, primitive) != NULL;
}

bool expr_fits(const Expr *expr, Slot slot) {
  return expr->primitive == PRIM_NUMBER ? slot_takes_number(slot, expr->number)
                                        : slot_takes_type(slot, expr_type(expr));
}

gboolean expr_key_equal(gconstpointer a, gconstpointer b) {
  return expr_equal(a, b);
}

static void unref_element(gpointer expr) {
  expr_unref(expr);
}

GPtrArray *expr_array_new(void) {
  return g_ptr_array_new_with_free_func(unref_element);
}
