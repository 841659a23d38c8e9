#include "cluster/formula_cache.h"

#include "base/random.h"

typedef struct {
  uint64_t key;
  uint32_t number;
  bool sent[]; // To each rank.
} Entry;

struct Ledger {
  GHashTable *entries; // By key.
  uint32_t ranks;
  uint64_t formula_bytes;
};

Ledger *ledger_new(uint32_t ranks) {
  Ledger *ledger = g_new(Ledger, 1);
  *ledger = (Ledger){g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL), ranks, 0};
  return ledger;
}

void ledger_free(Ledger *ledger) {
  g_hash_table_unref(ledger->entries);
  g_free(ledger);
}

// A problem's address would not do as its key, since a later problem may get it again. The
// fingerprint leaves out the known solution, on which distances depend.
static uint64_t key_of(const Formula *formula) {
  uint64_t key = formula->fingerprint;
  for (uint32_t i = 0; formula->solution != NULL && i < formula->variables; i++)
    key = random_derive(key, formula->solution[i]);
  return key;
}

static Entry *find_entry(Ledger *ledger, uint64_t key) {
  Entry *entry = g_hash_table_lookup(ledger->entries, &key);
  if (entry == NULL) {
    entry = g_malloc0(sizeof *entry + ledger->ranks * sizeof(bool));
    entry->key = key;
    entry->number = g_hash_table_size(ledger->entries);
    g_hash_table_add(ledger->entries, entry);
  }
  return entry;
}

void ledger_put_problem(Ledger *ledger, uint32_t rank, GString *bytes, const Problem *problem) {
  const Formula *formula = problem_formula(problem);
  Entry *entry = find_entry(ledger, key_of(formula));
  WIRE_PUT(bytes, entry->number);
  if (entry->sent[rank])
    return;
  const size_t before = bytes->len;
  wire_put_formula(bytes, formula);
  entry->sent[rank] = true;
  ledger->formula_bytes += rank > 0 ? bytes->len - before : 0;
}

uint64_t ledger_formula_bytes(const Ledger *ledger) {
  return ledger->formula_bytes;
}

GPtrArray *stock_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)problem_free);
}

Problem *stock_get_problem(GPtrArray *stock, WireReader *reader) {
  uint32_t number = 0;
  WIRE_GET(reader, number);
  if (number >= stock->len)
    g_ptr_array_set_size(stock, (gint)number + 1);
  if (stock->pdata[number] == NULL) {
    g_autoptr(Formula) formula = wire_get_formula(reader);
    stock->pdata[number] = problem_new(formula);
  }
  return stock->pdata[number];
}
