// Which generated formulas are satisfiable, remembered on disk: one file for each family, with a
// checksummed line for each formula, keyed by its fingerprint. A line is appended by a single
// write, so processes can share a file. A damaged line or an unusable folder only costs time.
#pragma once

#include "formula/formula.h"

typedef enum { VERDICT_UNKNOWN, VERDICT_SATISFIABLE, VERDICT_UNSATISFIABLE } Verdict;

// Threads may share one.
typedef struct Cache Cache;

// In $FLIPSMITH_CACHE, or else $XDG_CACHE_HOME/flipsmith. `family` becomes part of a file name.
Cache *cache_open(const char *family);
void cache_free(Cache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cache, cache_free)

// Knows what was stored before cache_open().
Verdict cache_find(const Cache *cache, const Formula *formula);
void cache_store(const Cache *cache, const Formula *formula, Verdict verdict);
