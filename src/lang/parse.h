// From text to expressions. The syntax is in docs/reference/language.md.
//
// `source` names the text in errors, which read "source:line:column: cause". The names of
// `library`, which may be NULL, can be used in the text. The caller owns every result.
#pragma once

#include "lang/library.h"

// The heuristic that the last form of the text stands for.
Expr *parse_heuristic(const char *text, const char *source, const Library *library, GError **error);
Expr *parse_heuristic_file(const char *path, const Library *library, GError **error);

// Every heuristic in the text that is not a definition, in order, as from expr_array_new().
GPtrArray *parse_population(const char *text, const char *source, const Library *library,
                            GError **error);
GPtrArray *parse_population_file(const char *path, const Library *library, GError **error);
