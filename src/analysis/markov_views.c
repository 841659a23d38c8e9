#include "analysis/markov_views.h"

MarkovViews markov_views_new(uint32_t steps) {
  return (MarkovViews){{markov_curve_new(steps), markov_curve_new(steps), markov_curve_new(steps)}};
}

void markov_views_clear(MarkovViews *views) {
  for (View view = 0; view < VIEW_COUNT; view++)
    markov_curve_clear(&views->of[view]);
}

Expr *markov_views_heuristic(const Expr *entry, const MarkovModel *model) {
  if (entry->primitive != PRIM_SAMPLE || entry->args[1]->primitive != PRIM_TABLE)
    return NULL;
  Expr *list = expr_new_number(model->weights[0]);
  for (uint32_t penalty = 1; penalty <= model->degree; penalty++)
    list = EXPR(PRIM_LIST, list, expr_new_number(model->weights[penalty]));
  return EXPR(PRIM_SAMPLE, expr_ref(entry->args[0]),
              EXPR(PRIM_TABLE, expr_ref(entry->args[1]->args[0]), list));
}

// Instances are made a few at a time, so that memory does not grow with the runs.
void markov_views_fill(MarkovViews *views, Search *search, const Expr *heuristic,
                       const MarkovChain *chain, const Generator *generator, uint64_t runs,
                       const Parallel *parallel) {
  for (uint64_t run = 0; run < runs && !stop_is_due(parallel->stop);) {
    g_autoptr(GPtrArray) formulas = formula_array_new();
    for (; run < runs && formulas->len < MAX(parallel->threads, 1); run++)
      g_ptr_array_add(formulas, generator_draw(generator, run));
    if (!markov_execute(search, heuristic, formulas, generator->seed, parallel->stop,
                        &views->of[VIEW_EXECUTION]))
      break;
    for (guint i = 0; i < formulas->len; i++) {
      const Formula *formula = formulas->pdata[i];
      Random random = random_new(random_derive(generator->seed, formula->fingerprint));
      markov_simulate(chain, formula, &random, &views->of[VIEW_SIMULATION]);
    }
    if (parallel->progress != NULL)
      parallel->progress((double)run / (double)runs, parallel->progress_data);
  }
  markov_recur(chain, generator->distance, &views->of[VIEW_RECURRENCE]);
}
