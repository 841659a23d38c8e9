#include "formula/preprocess.h"

#include "base/error.h"
#include "formula/builder.h"
#include "formula/elimination.h"
#include "formula/reduction.h"

enum { MOST_LISTED = 5 };

// A reduction that was not made has no `fixed`, and such an elimination no repairs.
struct PreprocessSteps {
  Reduction before;
  Elimination elimination;
  Reduction after;
};

const char *const preprocess_kinds[] = {"none", "units", "full", NULL};

bool preprocess_rule_out(PreprocessKind *kind, const char *cause, GError **error) {
  if (*kind == PREPROCESS_DEFAULT)
    *kind = PREPROCESS_NONE;
  return *kind == PREPROCESS_NONE ||
         error_set(
             error, ERROR_USAGE,
             "preprocessing by '%s' assumes that every clause must hold, so it cannot go with "
             "%s; use --preprocess none",
             preprocess_kinds[*kind], cause);
}

// Returns false if there is a conflict.
static bool propagate(Reduction *reduction, const Formula *formula) {
  const Cnf cnf = formula_cnf(formula);
  const Propagated propagated = reduction_begin(reduction, &cnf);
  if (propagated == PROPAGATION_NO_MEMORY)
    g_error("%s: out of memory", formula->name);
  return propagated == PROPAGATION_CONSISTENT;
}

// Makes what is left of `formula` the one to search.
static void reduce(Preprocessed *result, Reduction *reduction, const Formula *formula) {
  const Cnf cnf = formula_cnf(formula);
  if (!reduction_apply(reduction, &cnf, formula->start != NULL ? formula->start : result->warm))
    g_error("%s: out of memory", formula->name);
  Formula *left =
      constraints_finish_sealed(&reduction->constraints, formula->name, &reduction->left);
  if (result->warm != NULL)
    memcpy(result->warm, reduction->start, left->variables);
  formula_set_start(left, formula->start != NULL ? reduction->start : NULL);
  formula_unref(result->formula);
  result->formula = left;
  result->outcome = left->variables == 0 ? PREPROCESSED_SOLVED : PREPROCESSED_SIMPLIFIED;
}

static void discard_steps(struct PreprocessSteps *steps) {
  reduction_clear(&steps->before);
  elimination_clear(&steps->elimination);
  reduction_clear(&steps->after);
  *steps = (struct PreprocessSteps){0};
}

static void refute(Preprocessed *result) {
  discard_steps(result->steps);
  g_clear_pointer(&result->warm, g_free);
  formula_unref(result->formula);
  result->formula = formula_ref(result->input);
  result->outcome = PREPROCESSED_REFUTED;
}

static void run_units(Preprocessed *result) {
  const Formula *input = result->input;
  Reduction *reduction = &result->steps->before;
  if (!propagate(reduction, input)) {
    refute(result);
    return;
  }
  result->obstacle = reduction_obstacle(reduction, input->start, input->solution);
  if (result->obstacle == NULL && reduction_fixes_any(reduction))
    reduce(result, reduction, input);
  else
    discard_steps(result->steps);
}

static void run_elimination(Preprocessed *result, const Stop *stop) {
  struct PreprocessSteps *steps = result->steps;
  const CadicalOutcome outcome = elimination_run(&steps->elimination, result->formula, stop);
  g_autoptr(Formula) eliminated = g_steal_pointer(&steps->elimination.formula);
  if (outcome == CADICAL_STOPPED)
    result->outcome = PREPROCESSED_STOPPED;
  else if (outcome == CADICAL_SIMPLIFIED && propagate(&steps->after, eliminated))
    reduce(result, &steps->after, eliminated);
  else
    refute(result);
}

static Preprocessed *attempt(Formula *input, const uint8_t *warm, PreprocessKind kind,
                             const Stop *stop) {
  Preprocessed *result = g_new(Preprocessed, 1);
  *result = (Preprocessed){formula_ref(input), formula_ref(input),
                           .warm = input->start == NULL ? g_memdup2(warm, input->variables) : NULL,
                           .steps = g_new0(struct PreprocessSteps, 1)};
  if (kind == PREPROCESS_FULL && input->start != NULL)
    result->obstacle = "elimination would lose the start";
  else if (kind == PREPROCESS_FULL && input->solution != NULL)
    result->obstacle = "it would change the distances to the known solution";
  else if (kind != PREPROCESS_NONE)
    run_units(result);
  if (kind == PREPROCESS_FULL && result->obstacle == NULL &&
      result->outcome != PREPROCESSED_SOLVED && result->outcome != PREPROCESSED_REFUTED)
    run_elimination(result, stop);
  return result;
}

static bool check(const Preprocessed *result, PreprocessKind kind, GError **error) {
  return result->obstacle == NULL || kind == PREPROCESS_DEFAULT ||
         error_set(error, ERROR_INPUT, "%s: cannot preprocess by '%s': %s; use --preprocess none",
                   result->input->name, preprocess_kinds[kind], result->obstacle);
}

Preprocessed *preprocess_run(Formula *input, PreprocessKind kind, const Stop *stop,
                             GError **error) {
  return preprocess_run_warm(input, NULL, kind, stop, error);
}

Preprocessed *preprocess_run_warm(Formula *input, const uint8_t *warm, PreprocessKind kind,
                                  const Stop *stop, GError **error) {
  g_autoptr(Preprocessed) result = attempt(input, warm, kind, stop);
  return check(result, kind, error) ? g_steal_pointer(&result) : NULL;
}

void preprocessed_free(Preprocessed *preprocessed) {
  if (preprocessed == NULL)
    return;
  discard_steps(preprocessed->steps);
  g_free(preprocessed->steps);
  g_free(preprocessed->warm);
  formula_unref(preprocessed->input);
  formula_unref(preprocessed->formula);
  g_free(preprocessed);
}

typedef struct {
  const GPtrArray *formulas;
  PreprocessKind kind;
  const Stop *stop;
  GPtrArray *results;
} Batch;

static void attempt_one(size_t index, void *data) {
  const Batch *batch = data;
  batch->results->pdata[index] =
      attempt(batch->formulas->pdata[index], NULL, batch->kind, batch->stop);
}

GPtrArray *preprocess_all(const GPtrArray *formulas, PreprocessKind kind, const Parallel *parallel,
                          GError **error) {
  g_autoptr(GPtrArray) results = g_ptr_array_new_with_free_func((GDestroyNotify)preprocessed_free);
  g_ptr_array_set_size(results, (gint)formulas->len);
  parallel_for(parallel, formulas->len, attempt_one,
               &(Batch){formulas, kind, parallel->stop, results});
  for (guint i = 0; i < results->len; i++) {
    const Preprocessed *result = results->pdata[i];
    if (result == NULL || result->outcome == PREPROCESSED_STOPPED) {
      error_set(error, ERROR_INTERRUPTED, "interrupted while preprocessing");
      return NULL;
    }
    if (!check(result, kind, error))
      return NULL;
  }
  return g_steal_pointer(&results);
}

char *preprocess_summarize(const GPtrArray *results) {
  guint outcomes[PREPROCESSED_STOPPED + 1] = {0};
  guint hindered = 0;
  for (guint i = 0; i < results->len; i++) {
    const Preprocessed *result = results->pdata[i];
    outcomes[result->outcome]++;
    hindered += result->obstacle != NULL;
  }
  if (outcomes[PREPROCESSED_UNCHANGED] == results->len && hindered == 0)
    return NULL;
  GString *text = g_string_new(NULL);
  g_string_printf(text, "Preprocessing simplified %u, solved %u and refuted %u of %u instance%s",
                  outcomes[PREPROCESSED_SIMPLIFIED], outcomes[PREPROCESSED_SOLVED],
                  outcomes[PREPROCESSED_REFUTED], results->len, results->len == 1 ? "" : "s");
  if (hindered > 0)
    g_string_append_printf(text, ", and left %u alone for a start or a known solution", hindered);
  return g_string_free(text, FALSE);
}

char *preprocess_list(const GPtrArray *results, PreprocessOutcome outcome) {
  GString *text = g_string_new(NULL);
  guint count = 0;
  for (guint i = 0; i < results->len; i++) {
    const Preprocessed *result = results->pdata[i];
    if (result->outcome == outcome && ++count <= MOST_LISTED)
      g_string_append_printf(text, "%s%s", count > 1 ? ", " : "", result->input->name);
  }
  if (count > MOST_LISTED)
    g_string_append_printf(text, " and %u more", count - MOST_LISTED);
  return g_string_free(text, count == 0);
}

void preprocessed_restore(const Preprocessed *preprocessed, uint8_t *values) {
  reduction_restore(&preprocessed->steps->after, values);
  elimination_restore(&preprocessed->steps->elimination, values);
  reduction_restore(&preprocessed->steps->before, values);
}

void preprocessed_project(const Preprocessed *preprocessed, uint8_t *values) {
  reduction_project(&preprocessed->steps->before, values);
  reduction_project(&preprocessed->steps->after, values);
}
