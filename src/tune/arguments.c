#include "tune/arguments.h"

#include "base/number.h"
#include "lang/parameter.h"
#include "lang/simplify.h"

typedef struct {
  const Library *library;
  const LibraryEntry *entry;
  const GPtrArray *parameters; // Of OpenParameter.
} Space;

static GPtrArray *open_parameters(const Library *library, const LibraryEntry *entry) {
  GPtrArray *parameters = g_ptr_array_new_with_free_func((GDestroyNotify)parameter_free);
  for (guint i = 0; i < MIN(entry->parameters->len, MAX_CONSTANTS); i++) {
    OpenParameter *parameter =
        parameter_new(library, entry->name, entry->parameters->pdata[i], NULL);
    if (parameter == NULL)
      break;
    g_ptr_array_add(parameters, parameter);
  }
  return parameters;
}

uint32_t arguments_count(const Library *library, const LibraryEntry *entry) {
  g_autoptr(GPtrArray) parameters = open_parameters(library, entry);
  return parameters->len;
}

// Values that are each in range may not go together. The defaults then stand in.
static char *name_at(const Space *space, const double *point) {
  g_autoptr(GString) name = g_string_new(space->entry->name);
  for (guint i = 0; i < space->parameters->len; i++)
    g_string_append_printf(
        name, "%c%s", i == 0 ? ':' : ',',
        number_format(parameter_move(space->parameters->pdata[i], point[i])).text);
  g_autoptr(Expr) checked = library_resolve(space->library, name->str, NULL);
  return g_strdup(checked != NULL ? name->str : space->entry->name);
}

static Expr *heuristic_at(const void *data, const double *point) {
  const Space *space = data;
  g_autofree char *name = name_at(space, point);
  g_autoptr(Expr) expr = library_resolve(space->library, name, NULL);
  return simplify(expr);
}

char *arguments_tune(Evaluator *evaluator, const TunerSettings *settings, const Sampling *sampling,
                     double effort, const Library *library, const LibraryEntry *entry,
                     Random *random) {
  g_autoptr(GPtrArray) parameters = open_parameters(library, entry);
  const Space space = {library, entry, parameters};
  Strategy strategy = strategy_new(parameters->len, settings->step);
  return tuner_run(evaluator, settings, sampling, effort, heuristic_at, &space, &strategy, random)
             ? name_at(&space, strategy.result.at)
             : NULL;
}
