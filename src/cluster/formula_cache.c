#include "cluster/formula_cache.h"

#include "base/random.h"

typedef struct {
  uint64_t key;
  uint32_t number;
  bool cached[]; // On each rank.
} Entry;

SentFormulas sent_formulas_new(uint32_t ranks) {
  return (SentFormulas){g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL), ranks, 0};
}

void sent_formulas_clear(SentFormulas *sent) {
  g_hash_table_unref(sent->entries);
}

// A problem's address would not do as its key, since a later problem may get it again. The
// fingerprint leaves out the known solution, on which distances depend.
static uint64_t key_of(const Formula *formula) {
  uint64_t key = formula->fingerprint;
  for (uint32_t i = 0; formula->solution != NULL && i < formula->variables; i++)
    key = random_derive(key, formula->solution[i]);
  return key;
}

static Entry *find_entry(SentFormulas *sent, uint64_t key) {
  Entry *entry = g_hash_table_lookup(sent->entries, &key);
  if (entry == NULL) {
    entry = g_malloc0(sizeof *entry + sent->ranks * sizeof(bool));
    entry->key = key;
    entry->number = g_hash_table_size(sent->entries);
    g_hash_table_add(sent->entries, entry);
  }
  return entry;
}

void sent_formulas_put_problem(SentFormulas *sent, uint32_t rank, GString *bytes,
                               const Problem *problem) {
  const Formula *formula = problem_formula(problem);
  Entry *entry = find_entry(sent, key_of(formula));
  WIRE_PUT(bytes, entry->number);
  if (entry->cached[rank])
    return;
  const size_t before = bytes->len;
  wire_put_formula(bytes, formula);
  entry->cached[rank] = true;
  sent->bytes += rank > 0 ? bytes->len - before : 0;
}

FormulaCache *formula_cache_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)problem_free);
}

Problem *formula_cache_get_problem(FormulaCache *cache, WireReader *reader) {
  uint32_t number = 0;
  WIRE_GET(reader, number);
  if (number >= cache->len)
    g_ptr_array_set_size(cache, (gint)number + 1);
  if (cache->pdata[number] == NULL) {
    g_autoptr(Formula) formula = wire_get_formula(reader);
    cache->pdata[number] = problem_new(formula);
  }
  return cache->pdata[number];
}
