#include "cli/preprocessing.h"

#include "cli/progress.h"
#include "cli/signals.h"

Option preprocessing_option(PreprocessKind *kind) {
  return (Option){"preprocess",
                  OPTION_CHOICE,
                  kind,
                  "KIND",
                  "none, units or full (default: units, where that cannot change the question)",
                  .choices = preprocess_kinds};
}

static GPtrArray *preprocess_set(const Cli *cli, const InstanceSet *set, PreprocessKind kind,
                                 GError **error) {
  g_auto(Progress) progress = progress_start("preprocessing", cli->quiet);
  const Parallel parallel = {(uint32_t)cli->threads, signals_catch(), progress_report, &progress};
  return preprocess_all(set->formulas, kind, &parallel, error);
}

bool preprocessing_apply(const Cli *cli, const InstanceSet *set, PreprocessKind kind,
                         GError **error) {
  if (kind == PREPROCESS_NONE)
    return true;
  g_autoptr(GPtrArray) results = preprocess_set(cli, set, kind, error);
  if (results == NULL)
    return false;
  g_autofree char *summary = preprocess_summarize(results);
  if (summary != NULL)
    cli_note(cli, "%s: %s.", set->name, summary);
  g_autofree char *solved = preprocess_list(results, PREPROCESSED_SOLVED);
  g_autofree char *refuted = preprocess_list(results, PREPROCESSED_REFUTED);
  if (solved != NULL)
    cli_warn("solved by preprocessing, so every run takes 0 flips: %s", solved);
  if (refuted != NULL)
    cli_warn("unsatisfiable by preprocessing, so every run fails: %s", refuted);
  for (guint i = 0; i < results->len; i++) {
    const Preprocessed *result = results->pdata[i];
    formula_unref(set->formulas->pdata[i]);
    set->formulas->pdata[i] = formula_ref(result->formula);
  }
  return true;
}
