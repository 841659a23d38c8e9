#include "discover/promotion.h"

#include "discover/pricing.h"
#include "evaluate/rung.h"

// A rung must be so cheap that each heuristic of a race could have this many runs of the reference.
// In a wide field most are far worse than that, and drop out early.
enum { SHORTLIST_RUNS = 80, CHOICE_RUNS = 128 };

// Of a shortlist's effort, for thinning out a wide field, whose best then race on a higher rung.
static const double WIDE_SHARE = 0.4;

// As race_run().
static size_t race_on(Discovery *discovery, const GPtrArray *group, const GPtrArray *field,
                      double effort, Tally *tallies, Random *random) {
  const Settings *settings = discovery->settings;
  Race race =
      race_within_effort(group, settings->validation.cutoff, effort, settings->racing.max_runs);
  // The long cutoff is that of the hardest instance, and one trapped run of it would end the race.
  if (settings->ladder) {
    race.cutoff_factors[RACE_FACTORS - 1] = settings->fitness.cutoff_factor;
    race.sampling.repeats = RUNG_REPEATS;
  }
  g_autofree double *prices = pricing_measure(discovery, &race, field, random);
  race.prices = prices;
  return race_run(&discovery->evaluator, &race, field, tallies, random);
}

// Who stayed longer in a race did better.
static gint by_standing(gconstpointer left, gconstpointer right, gpointer tallies) {
  const Tally *a = (const Tally *)tallies + *(const guint *)left;
  const Tally *b = (const Tally *)tallies + *(const guint *)right;
  if (a->runs != b->runs)
    return a->runs > b->runs ? -1 : 1;
  return (tally_ratio(a) > tally_ratio(b)) - (tally_ratio(a) < tally_ratio(b));
}

static bool weighs_clauses(const GPtrArray *field, guint index) {
  return expr_contains(field->pdata[index], PRIM_REWEIGHT);
}

guint promotion_other_kind(const GArray *order, const GPtrArray *field) {
  const guint *indices = (const guint *)order->data;
  guint other = 0;
  while (other < order->len &&
         weighs_clauses(field, indices[other]) == weighs_clauses(field, indices[0]))
    other++;
  return other;
}

// Clause weights often trail on a low rung and win on a high one, or the other way round. So on a
// ladder the best of the other kind goes on too, if the first `count` are all of one.
static void keep_best(GArray *order, const GPtrArray *field, guint count, bool both_kinds) {
  guint *indices = &g_array_index(order, guint, 0);
  const guint other = promotion_other_kind(order, field);
  if (both_kinds && other >= count && other < order->len)
    indices[count++] = indices[other];
  g_array_set_size(order, MIN(count, order->len));
}

// Sorts the indices by a race of their heuristics.
static void rank(Discovery *discovery, const GPtrArray *field, GArray *order, double effort,
                 Random *random) {
  const TrainingPlan *plan = &discovery->plan;
  g_autoptr(GPtrArray) group = plan->ladder != NULL
                                   ? rung_within(plan->ladder, effort / order->len / SHORTLIST_RUNS)
                                   : g_ptr_array_ref(plan->validation);
  g_autoptr(GPtrArray) racers = g_ptr_array_new();
  for (guint i = 0; i < order->len; i++)
    g_ptr_array_add(racers, field->pdata[g_array_index(order, guint, i)]);
  g_autofree Tally *raced = g_new(Tally, order->len);
  race_on(discovery, group, racers, effort, raced, random);
  g_autofree Tally *tallies = g_new0(Tally, field->len);
  for (guint i = 0; i < order->len; i++)
    tallies[g_array_index(order, guint, i)] = raced[i];
  g_array_sort_with_data(order, by_standing, tallies);
}

GArray *promotion_shortlist(Discovery *discovery, const GPtrArray *field, guint count,
                            double effort, Random *random) {
  const bool is_ladder = discovery->plan.ladder != NULL;
  GArray *order = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < field->len; i++)
    g_array_append_val(order, i);
  if (field->len == 0)
    return order;
  if (is_ladder && field->len > 3 * count) {
    rank(discovery, field, order, WIDE_SHARE * effort, random);
    keep_best(order, field, 2 * count, true);
    effort *= 1 - WIDE_SHARE;
  }
  rank(discovery, field, order, effort, random);
  keep_best(order, field, count, is_ladder);
  return order;
}

Sampling promotion_tuning(const Discovery *discovery, double effort, GPtrArray **group) {
  const TrainingPlan *plan = &discovery->plan;
  *group = plan->ladder != NULL ? rung_within(plan->ladder, effort / TUNER_USUAL_RUNS)
                                : g_ptr_array_ref(plan->training);
  return (Sampling){*group, NULL, plan->ladder != NULL ? RUNG_REPEATS : 1,
                    .run_effort = pool_run_effort(*group)};
}

// A level says less than a model, so unsolved instances are at most a third of a mixed rung.
static GPtrArray *top_rung(const TrainingPlan *plan, double run_effort) {
  GPtrArray *rung = rung_within(plan->validation, run_effort);
  const guint room = rung->len > 0 ? MAX(rung->len / 2, 1) : plan->beyond->len;
  for (guint i = 0; i < MIN(room, plan->beyond->len); i++)
    g_ptr_array_insert(rung, (gint)i, plan->beyond->pdata[i]);
  return rung;
}

size_t promotion_choose(Discovery *discovery, const GPtrArray *field, double effort,
                        Random *random) {
  const TrainingPlan *plan = &discovery->plan;
  g_autoptr(GPtrArray) group = plan->ladder != NULL
                                   ? top_rung(plan, effort / field->len / CHOICE_RUNS)
                                   : g_ptr_array_ref(plan->validation);
  return race_on(discovery, group, field, effort, NULL, random);
}
