#include "discover/state.h"

void state_init(State *state) {
  *state = (State){.population = population_new(),
                   .cache = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL)};
}

void state_clear(State *state) {
  g_clear_pointer(&state->population, g_array_unref);
  g_clear_pointer(&state->cache, g_hash_table_unref);
  g_clear_pointer(&state->best.expr, expr_unref);
  g_clear_pointer(&state->burst.parent.expr, expr_unref);
}

void state_remember(State *state, uint64_t hash, const Tally *tally) {
  CacheEntry *entry = g_new(CacheEntry, 1);
  *entry = (CacheEntry){hash, *tally};
  g_hash_table_add(state->cache, entry);
}

const Tally *state_recall(const State *state, const Expr *expr) {
  const CacheEntry *entry = g_hash_table_lookup(state->cache, &expr->hash);
  return entry != NULL ? &entry->tally : NULL;
}

void state_set_best(State *state, const Individual *individual) {
  Expr *former = state->best.expr;
  state->best = *individual;
  state->best.expr = expr_ref(individual->expr);
  expr_unref(former);
}
