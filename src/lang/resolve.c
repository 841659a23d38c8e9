// What a HEURISTIC argument means: the part of library.h that faces the command line.
#include "lang/library.h"

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "lang/expand.h"
#include "lang/parse.h"
#include "lang/spelling.h"

#include <string.h>

static char *name_in(const char *argument) {
  return g_strstrip(g_strndup(argument, strcspn(argument, ":")));
}

const LibraryEntry *library_find_argument(const Library *library, const char *argument) {
  g_autofree char *name = name_in(argument);
  return library_find(library, name);
}

static bool has_empty_value(const char *argument) {
  const char *colon = strchr(argument, ':');
  g_auto(GStrv) values = g_strsplit(colon != NULL ? colon + 1 : "", ",", -1);
  for (size_t i = 0; values[i] != NULL; i++)
    if (*g_strstrip(values[i]) == '\0')
      return true;
  return false;
}

// With its separators blanked out, "name:a,b" is a list of forms that reads as (name a b), and
// whose columns are those of the argument.
static Expr *resolve_call(const Library *library, const char *argument, GError **error) {
  if (has_empty_value(argument)) {
    error_set(error, ERROR_INPUT, "%s: a value is missing; only the last ones can be left out",
              argument);
    return NULL;
  }
  g_autofree char *text = g_strdelimit(g_strdup(argument), ":,", ' ');
  g_autofree char *source = g_strdup_printf("'%s'", argument);
  g_autoptr(Module) module = module_read(text, source, error);
  if (module == NULL)
    return NULL;
  Expander expander = expander_new(module, library_names(library));
  g_autoptr(Expr) expr = expand_form(&expander, module->forms, error);
  if (expr == NULL || !expand_check_fit(expr, module->forms, SLOT_VARIABLE, "a heuristic", error))
    return NULL;
  return g_steal_pointer(&expr);
}

static Expr *resolve_run_folder(const Library *library, const char *folder, GError **error) {
  g_autofree char *best = g_build_filename(folder, "best.sexp", NULL);
  if (g_file_test(best, G_FILE_TEST_EXISTS))
    return parse_heuristic_file(best, library, error);
  error_set(error, ERROR_INPUT,
            "%s: this folder has no best.sexp; name a run folder or a .sexp file", folder);
  return NULL;
}

static void report_unknown(const Library *library, const char *name, GError **error) {
  Suggestion suggestion = {.word = name};
  for (size_t i = 0; i < library_count(library); i++)
    suggestion_offer(&suggestion, library_entry(library, i)->name);
  g_autofree char *hint = suggestion_hint(&suggestion);
  g_autofree char *printable = text_printable(name);
  error_set(error, ERROR_INPUT, "unknown heuristic '%s': it is neither in the library nor a file%s",
            printable, *hint != '\0' ? hint : "; 'flipsmith show' lists the library");
}

Expr *library_resolve(const Library *library, const char *argument, GError **error) {
  if (library_find_argument(library, argument) != NULL)
    return resolve_call(library, argument, error);
  g_autofree char *path = file_resolve(argument, NULL);
  if (*argument != '\0' && g_file_test(path, G_FILE_TEST_IS_DIR))
    return resolve_run_folder(library, path, error);
  if (*argument != '\0' && g_file_test(path, G_FILE_TEST_EXISTS))
    return parse_heuristic_file(path, library, error);

  g_autofree char *name = name_in(argument);
  if (*name == '(' || *name == ';')
    return parse_heuristic(argument, "expression", library, error);
  if (spelling_is_reserved(name))
    return resolve_call(library, argument, error);
  if (strchr(name, '/') != NULL || g_str_has_suffix(name, ".sexp"))
    return parse_heuristic_file(path, library, error);
  report_unknown(library, name, error);
  return NULL;
}
