// A heuristic in a form that needs no library.
#pragma once

#include "lang/expr.h"

typedef enum { EXPORT_SEXP, EXPORT_DOT, EXPORT_C } ExportFormat;

// In the order of ExportFormat, and ending with NULL.
extern const char *const heuristic_formats[];

// `argument` is how the user named it. The caller frees the result.
char *heuristic_render(const Expr *heuristic, const char *argument, ExportFormat format);
