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
  Expr *expr; // With the defaults. A user's entry may be a set or a score; see expr_type().
  GPtrArray *parameters; // The names of its parameters, in order.
  Module *module;        // Its text as read.
} LibraryEntry;

// Fills in everything but `expr`, which needs the other entries. The file's name is the entry's.
LibraryEntry *entry_read(const char *text, const char *path, GError **error);
void entry_free(LibraryEntry *entry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LibraryEntry, entry_free)
