// The text is a GVariant in GLib's notation, whose parser checks it against the type.
#include "report/baseline_text.h"

#define SUBJECT_TYPE "(msddda(tubut))"
#define BASELINES_TYPE "(suutbbtta(ttt)a" SUBJECT_TYPE ")"

char *baseline_text_write(const BaselineRuns *baselines) {
  GVariantBuilder branches = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(ttt)"));
  for (guint i = 0; baselines->branches != NULL && i < baselines->branches->len; i++) {
    const Branch *branch = &g_array_index(baselines->branches, Branch, i);
    g_variant_builder_add(&branches, "(ttt)", branch->steps, branch->idle, branch->updates);
  }
  GVariantBuilder subjects = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" SUBJECT_TYPE));
  for (guint i = 0; i < baselines->subjects->len; i++) {
    GVariantBuilder runs = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(tubut)"));
    for (guint run = 0; run < baseline_runs_count(baselines); run++) {
      const RunResult *result = baseline_runs_result(baselines, i, run);
      g_variant_builder_add(&runs, "(tubut)", result->flips, result->lowest, result->solved,
                            result->distance, result->lowest_flips);
    }
    const Subject *subject = baseline_runs_subject(baselines, i);
    g_autofree char *name = subject->name != NULL ? g_utf8_make_valid(subject->name, -1) : NULL;
    g_variant_builder_add(&subjects, SUBJECT_TYPE, name, subject->depth, subject->mobility,
                          subject->coverage, &runs);
  }
  g_autoptr(GVariant) all = g_variant_ref_sink(
      g_variant_new(BASELINES_TYPE, baselines->winner, baselines->role, baselines->instances,
                    baselines->cutoff, baselines->has_targets, baselines->has_solutions,
                    baselines->metric_runs, baselines->metric_cutoff, &branches, &subjects));
  return g_string_free(g_string_append_c(g_variant_print_string(all, NULL, FALSE), '\n'), FALSE);
}

static bool read_subject(BaselineRuns *baselines, GVariant *value) {
  Subject *subject = baseline_runs_add_subject(baselines, NULL);
  g_autoptr(GVariantIter) runs = NULL;
  g_variant_get(value, SUBJECT_TYPE, &subject->name, &subject->depth, &subject->mobility,
                &subject->coverage, &runs);
  RunResult result = {.finished = true};
  gboolean solved = FALSE;
  while (g_variant_iter_next(runs, "(tubut)", &result.flips, &result.lowest, &solved,
                             &result.distance, &result.lowest_flips)) {
    result.solved = solved;
    g_array_append_val(subject->results, result);
  }
  return subject->results->len == baseline_runs_count(baselines) &&
         (subject->name == NULL) == (baselines->subjects->len == 1);
}

BaselineRuns *baseline_text_read(const char *text) {
  g_autoptr(GVariant) all = g_variant_parse(G_VARIANT_TYPE(BASELINES_TYPE), text, NULL, NULL, NULL);
  if (all == NULL)
    return NULL;
  g_autoptr(BaselineRuns) baselines = baseline_runs_new(NULL);
  g_autoptr(GVariantIter) branches = NULL;
  g_autoptr(GVariantIter) subjects = NULL;
  guint32 role = 0;
  gboolean flags[2];
  g_variant_get(all, BASELINES_TYPE, &baselines->winner, &role, &baselines->instances,
                &baselines->cutoff, &flags[0], &flags[1], &baselines->metric_runs,
                &baselines->metric_cutoff, &branches, &subjects);
  baselines->role = (Role)MIN(role, ROLE_UNUSED);
  baselines->has_targets = flags[0];
  baselines->has_solutions = flags[1];
  if (g_variant_iter_n_children(branches) > 0)
    baselines->branches = g_array_new(FALSE, FALSE, sizeof(Branch));
  for (Branch branch;
       g_variant_iter_next(branches, "(ttt)", &branch.steps, &branch.idle, &branch.updates);)
    g_array_append_val(baselines->branches, branch);
  bool sound = g_variant_iter_n_children(subjects) > 0;
  for (GVariant *value; (value = g_variant_iter_next_value(subjects)) != NULL;) {
    sound &= read_subject(baselines, value);
    g_variant_unref(value);
  }
  sound =
      sound && baselines->instances > 0 && baselines->instances <= baseline_runs_count(baselines);
  return sound ? g_steal_pointer(&baselines) : NULL;
}
