// The text is a GVariant in GLib's notation, whose parser checks it against the type. If there
// are further runs, a second line has their number and each subject's sums.
#include "report/baseline_text.h"

#include <string.h>

#define SUBJECT_TYPE "(msddda(tubut))"
#define BASELINES_TYPE "(suutbbtta(ttt)a" SUBJECT_TYPE ")"
#define FURTHER_TYPE "(taa(ttt))"

static GString *append_line(GString *text, GVariant *floating) {
  g_autoptr(GVariant) value = g_variant_ref_sink(floating);
  return g_string_append_c(g_variant_print_string(value, text, FALSE), '\n');
}

static GVariant *further_runs(const BaselineRuns *baselines) {
  GVariantBuilder subjects = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("aa(ttt)"));
  for (guint i = 0; i < baselines->subjects->len; i++) {
    const GArray *further = baseline_runs_subject(baselines, i)->further;
    g_variant_builder_add_value(&subjects,
                                g_variant_new_fixed_array(G_VARIANT_TYPE("(ttt)"), further->data,
                                                          further->len, sizeof(RunSums)));
  }
  return g_variant_new(FURTHER_TYPE, baselines->further_runs, &subjects);
}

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
  GString *text = append_line(
      NULL, g_variant_new(BASELINES_TYPE, baselines->winner, baselines->role, baselines->instances,
                          baselines->cutoff, baselines->has_targets, baselines->has_solutions,
                          baselines->metric_runs, baselines->metric_cutoff, &branches, &subjects));
  if (baselines->further_runs > 0)
    append_line(text, further_runs(baselines));
  return g_string_free(text, FALSE);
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

static bool read_further_runs(BaselineRuns *baselines, const char *line) {
  g_autoptr(GVariant) all = g_variant_parse(G_VARIANT_TYPE(FURTHER_TYPE), line, NULL, NULL, NULL);
  if (all == NULL)
    return line[strspn(line, " \r\n")] == '\0';
  g_autoptr(GVariant) subjects = NULL;
  g_variant_get(all, "(t@*)", &baselines->further_runs, &subjects);
  if (g_variant_n_children(subjects) != baselines->subjects->len)
    return false;
  for (guint i = 0; i < baselines->subjects->len; i++) {
    g_autoptr(GVariant) child = g_variant_get_child_value(subjects, i);
    gsize count = 0;
    const RunSums *sums = g_variant_get_fixed_array(child, &count, sizeof *sums);
    g_array_append_vals(baseline_runs_subject(baselines, i)->further, sums, (guint)count);
  }
  return baselines->further_runs <= BASELINE_MOST_RUNS;
}

BaselineRuns *baseline_text_read(const char *text) {
  const char *rest = NULL;
  g_autoptr(GVariant) all =
      g_variant_parse(G_VARIANT_TYPE(BASELINES_TYPE), text, NULL, &rest, NULL);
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
  return sound && read_further_runs(baselines, rest) ? g_steal_pointer(&baselines) : NULL;
}
