// The library, the grammars and the exported solver, built into the binary by tools/build/embed.sh.
#pragma once

#include <glib.h>

typedef struct {
  const char *path; // As in the source tree, such as "library/walksat.sexp".
  const char *text;
} BuiltinFile;

// Ordered by path. The last entry has a NULL path.
extern const BuiltinFile builtin_files[];

// src/export/solver/solver.c.in, with the headers that it includes.
extern const char *const builtin_solver;

// The file whose path is these three parts, in any letter case, or NULL.
static inline const BuiltinFile *builtin_find(const char *folder, const char *name,
                                              const char *suffix) {
  g_autofree char *path = g_strconcat(folder, "/", name, suffix, NULL);
  for (const BuiltinFile *file = builtin_files; file->path != NULL; file++)
    if (g_ascii_strcasecmp(file->path, path) == 0)
      return file;
  return NULL;
}
