// Three views of one search: its execution, its Markov simulation and its mean-field recurrence.
#pragma once

#include "analysis/markov.h"
#include "generate/generator.h"

typedef enum { VIEW_EXECUTION, VIEW_SIMULATION, VIEW_RECURRENCE, VIEW_COUNT } View;

typedef struct {
  MarkovCurve of[VIEW_COUNT];
} MarkovViews;

MarkovViews markov_views_new(uint32_t steps);
void markov_views_clear(MarkovViews *views);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MarkovViews, markov_views_clear)

// A heuristic of the form (Sample set (Table score list)) with the model's weights, or NULL if it
// has another form. The caller owns it.
Expr *markov_views_heuristic(const Expr *entry, const MarkovModel *model);

// Executes and simulates a run on each of the generator's first `runs` instances, from its seed.
// After a stop the views hold the runs that have finished.
void markov_views_fill(MarkovViews *views, Search *search, const Expr *heuristic,
                       const MarkovChain *chain, const Generator *generator, uint64_t runs,
                       const Parallel *parallel);
