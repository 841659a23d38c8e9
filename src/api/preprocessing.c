#include "api/preprocessing.h"

Option preprocessing_option(PreprocessKind *kind) {
  return (Option){"preprocess",
                  OPTION_CHOICE,
                  kind,
                  "KIND",
                  "none, units or full (default: units, where that cannot change the question)",
                  .choices = preprocess_kinds};
}

bool preprocessing_apply(FlipsmithContext *context, const InstanceSet *set, PreprocessKind kind,
                         GError **error) {
  if (kind == PREPROCESS_NONE)
    return true;
  const Parallel parallel = context_parallel(context, "preprocessing");
  g_autoptr(GPtrArray) results = preprocess_all(set->formulas, kind, &parallel, error);
  context_set_task(context, NULL);
  if (results == NULL)
    return false;
  g_autofree char *summary = preprocess_summarize(results);
  if (summary != NULL)
    context_note(context, "%s: %s.", set->name, summary);
  g_autofree char *solved = preprocess_list(results, PREPROCESSED_SOLVED);
  g_autofree char *refuted = preprocess_list(results, PREPROCESSED_REFUTED);
  if (solved != NULL)
    context_warn(context, "solved by preprocessing, so every run takes 0 flips: %s", solved);
  if (refuted != NULL)
    context_warn(context, "unsatisfiable by preprocessing, so every run fails: %s", refuted);
  for (guint i = 0; i < results->len; i++) {
    const Preprocessed *result = results->pdata[i];
    formula_unref(set->formulas->pdata[i]);
    set->formulas->pdata[i] = formula_ref(result->formula);
  }
  return true;
}
