// One file of the library: its header comment and its forms.
#pragma once

#include "lang/expr.h"
#include "lang/module.h"

typedef struct {
  char *name;
  char *usage;         // With the defaults of its parameters, such as "novelty+:0.5,0.01".
  char *summary;       // One line.
  char *documentation; // The rest of the header comment. May be empty.
  char **tags;         // Ends with NULL.
  char *path;
  bool builtin;
  Expr *expanded;        // NULL until library_entry_expr() is asked for it.
  GPtrArray *parameters; // The names of its parameters, in order.
  Module *module;        // Its text as read.
} LibraryEntry;

// Fills in everything but `expanded`, which needs the other entries. The file's name is the
// entry's.
LibraryEntry *entry_read(const char *text, const char *path, GError **error);
void entry_free(LibraryEntry *entry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LibraryEntry, entry_free)
