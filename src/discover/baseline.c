#include "discover/baseline.h"

#include "discover/promotion.h"
#include "tune/arguments.h"

#include <math.h>

// Shares of the effort. The last race gets what is left.
static const double SHORTLIST_SHARE = 0.25;
static const double TUNING_SHARE = 0.5;

static double training_ratio(const State *state, const Named *named) {
  const Tally *tally = state_recall(state, named->expr);
  return tally != NULL ? tally_ratio(tally) : INFINITY;
}

static gint by_training(gconstpointer left, gconstpointer right, gpointer state) {
  const double a = training_ratio(state, *(Named *const *)left);
  const double b = training_ratio(state, *(Named *const *)right);
  return (a > b) - (a < b);
}

// An array of Named. They start in their order in training, which is all there is to go by if the
// race is cut.
static GArray *best_hand_made(Discovery *discovery, guint count, double effort, Random *random) {
  const GArray *all = discovery->sources.hand_made;
  g_autoptr(GPtrArray) ranked = g_ptr_array_new();
  for (guint i = 0; i < all->len; i++)
    g_ptr_array_add(ranked, &g_array_index(all, Named, i));
  g_ptr_array_sort_with_data(ranked, by_training, &discovery->state);
  g_autoptr(GPtrArray) field = g_ptr_array_new();
  for (guint i = 0; i < ranked->len; i++)
    g_ptr_array_add(field, ((const Named *)ranked->pdata[i])->expr);
  g_autoptr(GArray) order = promotion_shortlist(discovery, field, count, effort, random);
  GArray *best = sources_named_new();
  for (guint i = 0; i < order->len; i++) {
    const Named *named = ranked->pdata[g_array_index(order, guint, i)];
    sources_add_named(best, named->name, named->expr);
  }
  return best;
}

// Adds a tuned copy of each of the first `count` entrants.
static void add_tuned(Discovery *discovery, GArray *entrants, guint count, double effort,
                      Baseline *baseline, Random *random) {
  const Library *library = discovery->sources.library;
  g_autoptr(GPtrArray) group = NULL;
  const Sampling sampling = promotion_tuning(discovery, effort / count, &group);
  for (guint i = 0; i < count; i++) {
    const LibraryEntry *entry = library_find(library, g_array_index(entrants, Named, i).name);
    if (arguments_count(library, entry) == 0)
      continue;
    g_autofree char *name =
        arguments_tune(&discovery->evaluator, &discovery->settings->tuning.tuner, &sampling,
                       effort / count, library, entry, random);
    baseline->untuned |= name == NULL;
    if (name == NULL)
      continue;
    g_autoptr(Expr) expr = library_resolve(library, name, NULL);
    sources_add_named(entrants, name, expr);
    baseline->tuned++;
  }
}

Baseline baseline_find(Discovery *discovery, double effort, Random *random) {
  enum { FEWEST_ENTRANTS = 3 };
  const guint wanted = (guint)discovery->settings->baselines.tuned;
  const double end = discovery->evaluator.effort + effort;
  g_autoptr(GArray) entrants =
      best_hand_made(discovery, MAX(wanted, FEWEST_ENTRANTS), SHORTLIST_SHARE * effort, random);
  Baseline baseline = {0};
  // That includes one that a ladder has added to the shortlist.
  const guint count = wanted >= FEWEST_ENTRANTS ? entrants->len : MIN(wanted, entrants->len);
  if (count > 0)
    add_tuned(discovery, entrants, count, TUNING_SHARE * effort, &baseline, random);
  g_autoptr(GPtrArray) field = sources_exprs(entrants);
  const double left =
      fmax(end - discovery->evaluator.effort, (1 - SHORTLIST_SHARE - TUNING_SHARE) / 2 * effort);
  const Named *best =
      &g_array_index(entrants, Named, promotion_choose(discovery, field, left, random));
  baseline.name = g_strdup(best->name);
  baseline.expr = expr_ref(best->expr);
  return baseline;
}

void baseline_clear(Baseline *baseline) {
  g_clear_pointer(&baseline->name, g_free);
  g_clear_pointer(&baseline->expr, expr_unref);
}
