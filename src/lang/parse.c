#include "lang/parse.h"

#include "base/text.h"
#include "lang/expand.h"

// Takes over `expr`, which may be NULL after an error.
static Expr *as_heuristic(Expr *expr, const Sexp *form, GError **error) {
  if (expr != NULL && !expand_check_fit(expr, form, SLOT_VARIABLE, "a heuristic", error))
    g_clear_pointer(&expr, expr_unref);
  return expr;
}

// Checks the definitions, and gives the heuristics among the other forms.
static GPtrArray *expand_module(Expander *expander, GError **error) {
  if (!expand_check_definitions(expander, error))
    return NULL;
  g_autoptr(GPtrArray) heuristics = expr_array_new();
  const Sexp *forms = expander->module->forms;
  for (uint32_t i = 0; i < forms->count; i++) {
    const Sexp *form = &forms->items[i];
    if (module_definition_of(expander->module, form) != NULL)
      continue;
    Expr *heuristic = as_heuristic(expand_form(expander, form, error), form, error);
    if (heuristic == NULL)
      return NULL;
    g_ptr_array_add(heuristics, heuristic);
  }
  return g_steal_pointer(&heuristics);
}

GPtrArray *parse_population(const char *text, const char *source, const Library *library,
                            GError **error) {
  g_autoptr(Module) module = module_read(text, source, error);
  if (module == NULL)
    return NULL;
  Expander expander = expander_new(module, library_names(library));
  return expand_module(&expander, error);
}

Expr *parse_heuristic(const char *text, const char *source, const Library *library,
                      GError **error) {
  g_autoptr(Module) module = module_read(text, source, error);
  if (module == NULL)
    return NULL;
  Expander expander = expander_new(module, library_names(library));
  g_autoptr(GPtrArray) heuristics = expand_module(&expander, error);
  if (heuristics == NULL)
    return NULL;
  const Definition *meaning = module->meaning;
  if (meaning->name == NULL)
    return expr_ref(heuristics->pdata[heuristics->len - 1]);
  return as_heuristic(expand_definition(&expander, meaning, error), meaning->body, error);
}

Expr *parse_heuristic_file(const char *path, const Library *library, GError **error) {
  g_autofree char *text = text_read_file(path, error);
  return text == NULL ? NULL : parse_heuristic(text, path, library, error);
}

GPtrArray *parse_population_file(const char *path, const Library *library, GError **error) {
  g_autofree char *text = text_read_file(path, error);
  return text == NULL ? NULL : parse_population(text, path, library, error);
}
