#include "lang/grammar_rules.h"

static void count_uses(const Grammar *grammar, const Expr *pattern, GArray *uses) {
  const Hole *hole = g_hash_table_lookup(grammar->holes, pattern);
  if (hole == NULL) {
    for (uint32_t i = 0; i < expr_arity(pattern); i++)
      count_uses(grammar, pattern->args[i], uses);
    return;
  }
  guint index = 0;
  while (index < uses->len && g_array_index(uses, Use, index).hole != hole)
    index++;
  if (index == uses->len)
    g_array_append_vals(uses, &(Use){hole, 0}, 1);
  g_array_index(uses, Use, index).copies++;
}

Alternative *alternative_new(const Grammar *grammar, double weight, const Expr *pattern) {
  Alternative *alternative = g_new(Alternative, 1);
  *alternative = (Alternative){.weight = weight,
                               .pattern = expr_ref(pattern),
                               .uses = g_array_new(FALSE, FALSE, sizeof(Use))};
  count_uses(grammar, pattern, alternative->uses);
  return alternative;
}

static void free_alternative(gpointer data) {
  Alternative *alternative = data;
  expr_unref(alternative->pattern);
  g_array_unref(alternative->uses);
  g_free(alternative);
}

GPtrArray *alternative_array_new(void) {
  return g_ptr_array_new_with_free_func(free_alternative);
}
