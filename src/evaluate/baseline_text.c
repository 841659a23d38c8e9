// The text is a GVariant in GLib's notation, whose parser checks it against the type.
#include "evaluate/baseline_text.h"

#define SUBJECT_TYPE "(msddda(tubut))"
#define SURVEY_TYPE "(suutbbtta(ttt)a" SUBJECT_TYPE ")"

char *survey_to_text(const Survey *survey) {
  GVariantBuilder branches = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(ttt)"));
  for (guint i = 0; survey->branches != NULL && i < survey->branches->len; i++) {
    const Branch *branch = &g_array_index(survey->branches, Branch, i);
    g_variant_builder_add(&branches, "(ttt)", branch->steps, branch->idle, branch->updates);
  }
  GVariantBuilder subjects = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" SUBJECT_TYPE));
  for (guint i = 0; i < survey->subjects->len; i++) {
    GVariantBuilder runs = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(tubut)"));
    for (guint run = 0; run < survey_runs(survey); run++) {
      const RunResult *result = survey_result(survey, i, run);
      g_variant_builder_add(&runs, "(tubut)", result->flips, result->lowest, result->solved,
                            result->distance, result->lowest_flips);
    }
    const Subject *subject = survey_subject(survey, i);
    g_autofree char *name = subject->name != NULL ? g_utf8_make_valid(subject->name, -1) : NULL;
    g_variant_builder_add(&subjects, SUBJECT_TYPE, name, subject->depth, subject->mobility,
                          subject->coverage, &runs);
  }
  g_autoptr(GVariant) all = g_variant_ref_sink(
      g_variant_new(SURVEY_TYPE, survey->winner, survey->role, survey->instances, survey->cutoff,
                    survey->has_targets, survey->has_solutions, survey->metric_runs,
                    survey->metric_cutoff, &branches, &subjects));
  return g_string_free(g_string_append_c(g_variant_print_string(all, NULL, FALSE), '\n'), FALSE);
}

static bool read_subject(Survey *survey, GVariant *value) {
  Subject *subject = survey_add_subject(survey, NULL);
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
  return subject->results->len == survey_runs(survey) &&
         (subject->name == NULL) == (survey->subjects->len == 1);
}

Survey *survey_from_text(const char *text) {
  g_autoptr(GVariant) all = g_variant_parse(G_VARIANT_TYPE(SURVEY_TYPE), text, NULL, NULL, NULL);
  if (all == NULL)
    return NULL;
  g_autoptr(Survey) survey = survey_new(NULL);
  g_autoptr(GVariantIter) branches = NULL;
  g_autoptr(GVariantIter) subjects = NULL;
  guint32 role = 0;
  gboolean flags[2];
  g_variant_get(all, SURVEY_TYPE, &survey->winner, &role, &survey->instances, &survey->cutoff,
                &flags[0], &flags[1], &survey->metric_runs, &survey->metric_cutoff, &branches,
                &subjects);
  survey->role = (Role)MIN(role, ROLE_UNUSED);
  survey->has_targets = flags[0];
  survey->has_solutions = flags[1];
  if (g_variant_iter_n_children(branches) > 0)
    survey->branches = g_array_new(FALSE, FALSE, sizeof(Branch));
  for (Branch branch;
       g_variant_iter_next(branches, "(ttt)", &branch.steps, &branch.idle, &branch.updates);)
    g_array_append_val(survey->branches, branch);
  bool sound = g_variant_iter_n_children(subjects) > 0;
  for (GVariant *value; (value = g_variant_iter_next_value(subjects)) != NULL;) {
    sound &= read_subject(survey, value);
    g_variant_unref(value);
  }
  sound = sound && survey->instances > 0 && survey->instances <= survey_runs(survey);
  return sound ? g_steal_pointer(&survey) : NULL;
}
