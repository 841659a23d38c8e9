#include "api/heuristic.h"

#include "api/context.h"
#include "base/error.h"
#include "base/suggest.h"
#include "export/c_export.h"
#include "export/dot.h"
#include "lang/print.h"

#include <string.h>

const char *const heuristic_formats[] = {"sexp", "dot", "c", NULL};

static char *render_sexp(const Expr *heuristic, const char *title) {
  g_autofree char *comment = print_comment(title);
  g_autofree char *text = print_pretty(heuristic);
  return g_strdup_printf("%s%s%s\n", comment, *title != '\0' ? "\n" : "", text);
}

static char *(*const renderers[])(const Expr *, const char *) = {
    [EXPORT_SEXP] = render_sexp, [EXPORT_DOT] = dot_render, [EXPORT_C] = c_export_render};

char *heuristic_render(const Expr *heuristic, const char *argument, ExportFormat format) {
  // An expression would only repeat itself as a title.
  const char *title = argument[strspn(argument, " \t\r\n")] == '(' ? "" : argument;
  return renderers[format](heuristic, title);
}

static char *export(FlipsmithContext *context, const char *argument, const char *format_name,
                    GError **error) {
  unsigned format = EXPORT_SEXP;
  if (!suggest_choose(format_name, heuristic_formats, &format, error)) {
    g_prefix_error(error, "--format: ");
    error_as_usage(error);
    return NULL;
  }
  g_autoptr(Expr) heuristic = context_heuristic(context, argument, error);
  return heuristic != NULL ? heuristic_render(heuristic, argument, format) : NULL;
}

FlipsmithStatus flipsmith_heuristic_export(FlipsmithContext *context, const char *heuristic,
                                           const char *format, const char **text) {
  GError *error = NULL;
  // The heuristic may be the text of the last export.
  char *exported =
      export(context, heuristic != NULL ? heuristic : "", format != NULL ? format : "", &error);
  g_free(context->exported);
  *text = context->exported = exported;
  return context_report(context, error);
}

FlipsmithStatus flipsmith_heuristic_names(FlipsmithContext *context, const char *const **names) {
  GError *error = NULL;
  const Library *library = context_library(context, &error);
  g_clear_pointer(&context->names, g_ptr_array_unref);
  context->names = g_ptr_array_new_with_free_func(g_free);
  for (size_t i = 0; library != NULL && i < library_count(library); i++) {
    const LibraryEntry *entry = library_entry(library, i);
    if (expr_type(library_entry_expr(library, entry)) == TYPE_VARIABLE)
      g_ptr_array_add(context->names, g_strdup(entry->name));
  }
  g_ptr_array_add(context->names, NULL);
  *names = (const char *const *)context->names->pdata;
  return context_report(context, error);
}
