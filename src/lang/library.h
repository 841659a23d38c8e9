// Named heuristics and building blocks: those built in from library/, and those in users' folders.
// A library does not change once made, so threads may share it.
#pragma once

#include "lang/entry.h"

#define LIBRARY_TAG_CLASS_L "class-l"       // The 50 entries that CLASS-L picks parents from.
#define LIBRARY_TAG_HAND_MADE "hand-made"   // Published algorithms: the baselines to beat.
#define LIBRARY_TAG_WEIGHTED "weighted"     // The same for weighted formulas.
#define LIBRARY_TAG_DISCOVERED "discovered" // Results of discovery.

typedef struct Library Library;

// What FLIPSMITH_LIBRARY lists, of which some may be empty. The caller frees it with g_strfreev().
char **library_environment_folders(void);

// The built-in entries, then the .sexp files in the folders of the environment, then
// those in `folders`, which ends with NULL or is NULL. Users' entries are checked.
Library *library_new(const char *const *folders, GError **error);
void library_free(Library *library);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Library, library_free)

// Entries are ordered by name, and belong to the library.
size_t library_count(const Library *library);
const LibraryEntry *library_entry(const Library *library, size_t index);
// In any letter case. NULL if there is none.
const LibraryEntry *library_find(const Library *library, const char *name);
// With its defaults. A user's entry may be a set or a score; see expr_type().
Expr *library_entry_expr(const Library *library, const LibraryEntry *entry);
bool library_entry_has_tag(const LibraryEntry *entry, const char *tag);
// The entries with this tag that are heuristics, ordered by name. The caller frees the array.
GPtrArray *library_tagged(const Library *library, const char *tag);

// The Definition of each entry by its name, for the expander. NULL if `library` is.
GTree *library_names(const Library *library);

// The heuristic that a HEURISTIC argument stands for: a name with optional arguments
// ("novelty+:0.5,0.01"), a file, a run folder (its best.sexp), or an expression in parentheses.
// A library name wins over a file of the same name, which "./name" reaches. The caller owns it.
Expr *library_resolve(const Library *library, const char *argument, GError **error);
// The entry that such an argument names, or NULL.
const LibraryEntry *library_find_argument(const Library *library, const char *argument);
