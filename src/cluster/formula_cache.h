// Each formula travels to a rank once. Rank 0 remembers which it has sent where, and each rank
// keeps what it got in its cache. After that a formula is only a number.
#pragma once

#include "cluster/wire.h"
#include "engine/run/problem.h"

typedef struct SentFormulas SentFormulas;

SentFormulas *sent_formulas_new(uint32_t ranks);
void sent_formulas_free(SentFormulas *sent);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SentFormulas, sent_formulas_free)

// Writes the problem for this rank, which must read its messages in the order of writing.
void sent_formulas_put_problem(SentFormulas *sent, uint32_t rank, GString *bytes,
                               const Problem *problem);

// How many of the bytes written so far were formulas.
uint64_t sent_formulas_bytes(const SentFormulas *sent);

// Of Problem, by number, with NULL for those that have not come.
typedef GPtrArray FormulaCache;

FormulaCache *formula_cache_new(void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FormulaCache, g_ptr_array_unref)

// The problem belongs to the cache.
Problem *formula_cache_get_problem(FormulaCache *cache, WireReader *reader);
