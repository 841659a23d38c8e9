// The grammar and the heuristics that the settings name.
#pragma once

#include "config/settings.h"

// A heuristic from outside the search.
typedef struct {
  char *name;
  Expr *expr; // Simplified.
} Named;

typedef struct {
  const Library *library; // Borrowed.
  Grammar *grammar;
  GPtrArray *earlier; // The expressions of `population.from`, which are also seeds.
  // Arrays of Named.
  GArray *seeds;           // For the first population.
  GArray *library_parents; // Parents from the library.
  GArray *probes;          // For probing.
  GArray *hand_made;       // Of which the best is the baseline.
  GArray *rivals;          // Other library entries that the result must beat.
} Sources;

// An error starts with the config key. Either way the sources must be cleared.
bool sources_load(Sources *sources, const Settings *settings, const Library *library,
                  GError **error);
void sources_clear(Sources *sources);

// Adds the rivals to the seeds. Bred for other families, they are often the best start for a new
// one.
void sources_seed_rivals(Sources *sources);

// An empty array of Named, and the way to add a simplified copy to it unless it has that name.
GArray *sources_named_new(void);
void sources_add_named(GArray *array, const char *name, const Expr *expr);

// The expressions of an array of Named, in an array that borrows them.
GPtrArray *sources_exprs(const GArray *named);

// Of the grammar, the seeds and the parents from the library.
uint64_t sources_fingerprint(const Sources *sources);
