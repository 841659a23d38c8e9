// Each formula travels to a rank once. Rank 0 remembers which it has sent where, and each rank
// keeps what it got in its cache. After that a formula is only a number.
#pragma once

#include "cluster/wire.h"
#include "engine/run/problem.h"

typedef struct {
  GHashTable *entries;
  uint32_t ranks;
  uint64_t bytes; // That the formulas took, on their way to other ranks.
} SentFormulas;

SentFormulas sent_formulas_new(uint32_t ranks);
void sent_formulas_clear(SentFormulas *sent);

// Writes the problem for this rank, which must read its messages in the order of writing.
void sent_formulas_put_problem(SentFormulas *sent, uint32_t rank, GString *bytes,
                               const Problem *problem);

// Of Problem, by number, with NULL for those that have not come.
typedef GPtrArray FormulaCache;

FormulaCache *formula_cache_new(void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FormulaCache, g_ptr_array_unref)

// The problem belongs to the cache.
Problem *formula_cache_get_problem(FormulaCache *cache, WireReader *reader);
