#include "lang/library.h"

#include "base/builtin.h"
#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "base/text.h"
#include "lang/expand.h"

struct Library {
  GPtrArray *entries;
  GHashTable *by_name;
  GTree *names;
  GTree *builtin_names; // What the built-in entries refer to, even if it has given way.
  GPtrArray *displaced;
};

// Built-in entries that came after users could have files of their own under these names. Such a
// file takes the entry's place. Every new entry belongs here.
static const char *const yielding_names[] = {"anneal",
                                             "below-best",
                                             "ccanr",
                                             "champion-flat-time",
                                             "champion-uf100-time",
                                             "champion-uf250-time",
                                             "ddfw",
                                             "nuwls",
                                             "soft-price",
                                             "soft-weights",
                                             "spb",
                                             "starter-lean",
                                             "starter-lean-noisy",
                                             "starter-lean-pair",
                                             "starter-sparse",
                                             "starter-transfer",
                                             "tassat",
                                             "usw",
                                             NULL};

static void make_way(Library *library, const char *name) {
  LibraryEntry *earlier = g_hash_table_lookup(library->by_name, name);
  if (earlier == NULL || !earlier->builtin || !g_strv_contains(yielding_names, earlier->name))
    return;
  g_hash_table_remove(library->by_name, name);
  g_tree_remove(library->names, name);
  guint index = 0;
  g_ptr_array_find(library->entries, earlier, &index);
  g_ptr_array_add(library->displaced, g_ptr_array_steal_index(library->entries, index));
}

static bool add_entry(Library *library, const char *text, const char *path, bool builtin,
                      GError **error) {
  g_autoptr(LibraryEntry) entry = entry_read(text, path, error);
  if (entry == NULL)
    return false;
  entry->builtin = builtin;
  make_way(library, entry->name);
  // A name means one thing, or results under it could not be compared.
  const LibraryEntry *earlier = library_find(library, entry->name);
  if (earlier != NULL)
    return error_set(error, ERROR_INPUT, "%s: the name '%s' is taken by %s; rename the file", path,
                     entry->name, earlier->builtin ? "a built-in entry" : earlier->path);
  g_hash_table_insert(library->by_name, entry->name, entry);
  g_tree_insert(library->names, entry->name, (gpointer)entry->module->meaning);
  if (builtin) {
    g_tree_insert(library->builtin_names, entry->name, (gpointer)entry->module->meaning);
    entry->module->names = library->builtin_names;
  }
  g_ptr_array_add(library->entries, g_steal_pointer(&entry));
  return true;
}

static bool add_builtin_entries(Library *library, GError **error) {
  for (const BuiltinFile *file = builtin_files; file->path != NULL; file++)
    if (g_str_has_prefix(file->path, "library/") &&
        !add_entry(library, file->text, file->path, true, error))
      return false;
  return true;
}

static int compare_paths(gconstpointer a, gconstpointer b) {
  return g_strcmp0(*(char *const *)a, *(char *const *)b);
}

static bool add_folder(Library *library, const char *folder, GError **error) {
  g_autoptr(GDir) listing = file_open_folder(folder, "read this library folder", error);
  if (listing == NULL)
    return false;
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  for (const char *name = g_dir_read_name(listing); name != NULL; name = g_dir_read_name(listing)) {
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (*name != '.' && g_str_has_suffix(lower, ".sexp"))
      g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
  }
  g_ptr_array_sort(paths, compare_paths);
  for (guint i = 0; i < paths->len; i++) {
    g_autofree char *text = text_read_file(paths->pdata[i], error);
    if (text == NULL || !add_entry(library, text, paths->pdata[i], false, error))
      return false;
  }
  return true;
}

// A folder may be named twice, as by the environment and a config; `seen` holds those already read.
static bool add_folders(Library *library, const char *const *folders, GHashTable *seen,
                        GError **error) {
  for (size_t i = 0; folders != NULL && folders[i] != NULL; i++) {
    if (*folders[i] == '\0')
      continue;
    g_autofree char *folder = file_resolve(folders[i], NULL);
    if (g_hash_table_add(seen, path_absolute(folder)) && !add_folder(library, folder, error))
      return false;
  }
  return true;
}

static bool has_users_entry(const Library *library) {
  for (guint i = 0; i < library->entries->len; i++)
    if (!library_entry(library, i)->builtin)
      return true;
  return false;
}

// By themselves the built-in entries are sound, and expanding them all takes longer than solving a
// small formula.
static bool check_entries(Library *library, GError **error) {
  if (!has_users_entry(library))
    return true;
  for (guint i = 0; i < library->entries->len; i++) {
    LibraryEntry *entry = library->entries->pdata[i];
    Expander expander = expander_new(entry->module, library_names(library));
    if (!expand_check_definitions(&expander, error))
      return false;
    entry->expanded = expand_definition(&expander, entry->module->meaning, error);
    if (entry->expanded == NULL)
      return false;
  }
  return true;
}

static int compare_entries(gconstpointer a, gconstpointer b) {
  return g_ascii_strcasecmp((*(LibraryEntry *const *)a)->name, (*(LibraryEntry *const *)b)->name);
}

static void free_entry(gpointer entry) {
  entry_free(entry);
}

char **library_environment_folders(void) {
  const char *variable = g_getenv("FLIPSMITH_LIBRARY");
  return g_strsplit(variable != NULL ? variable : "", G_SEARCHPATH_SEPARATOR_S, -1);
}

Library *library_new(const char *const *folders, GError **error) {
  g_autoptr(Library) library = g_new(Library, 1);
  library->entries = g_ptr_array_new_with_free_func(free_entry);
  library->names = g_tree_new((GCompareFunc)g_ascii_strcasecmp);
  library->builtin_names = g_tree_new((GCompareFunc)g_ascii_strcasecmp);
  library->displaced = g_ptr_array_new_with_free_func(free_entry);
  library->by_name = g_hash_table_new(sexp_word_hash, sexp_word_equal);
  g_auto(GStrv) listed = library_environment_folders();
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  if (!add_builtin_entries(library, error) ||
      !add_folders(library, (const char *const *)listed, seen, error) ||
      !add_folders(library, folders, seen, error))
    return NULL;
  g_ptr_array_sort(library->entries, compare_entries);
  return check_entries(library, error) ? g_steal_pointer(&library) : NULL;
}

void library_free(Library *library) {
  if (library == NULL)
    return;
  g_hash_table_unref(library->by_name);
  g_tree_unref(library->names);
  g_tree_unref(library->builtin_names);
  g_ptr_array_unref(library->entries);
  g_ptr_array_unref(library->displaced);
  g_free(library);
}

size_t library_count(const Library *library) {
  return library->entries->len;
}

const LibraryEntry *library_entry(const Library *library, size_t index) {
  return library->entries->pdata[index];
}

const LibraryEntry *library_find(const Library *library, const char *name) {
  return g_hash_table_lookup(library->by_name, name);
}

GTree *library_names(const Library *library) {
  return library != NULL ? library->names : NULL;
}

Expr *library_entry_expr(const Library *library, const LibraryEntry *entry) {
  Expr **expanded = &((LibraryEntry *)entry)->expanded;
  if (g_once_init_enter(expanded)) {
    Expander expander = expander_new(entry->module, library->names);
    g_once_init_leave(expanded, expand_definition(&expander, entry->module->meaning, NULL));
  }
  return *expanded;
}

bool library_entry_has_tag(const LibraryEntry *entry, const char *tag) {
  return g_strv_contains((const char *const *)entry->tags, tag);
}

GPtrArray *library_tagged(const Library *library, const char *tag) {
  GPtrArray *tagged = g_ptr_array_new();
  for (guint i = 0; i < library->entries->len; i++) {
    LibraryEntry *entry = library->entries->pdata[i];
    if (library_entry_has_tag(entry, tag) &&
        expr_type(library_entry_expr(library, entry)) == TYPE_VARIABLE)
      g_ptr_array_add(tagged, entry);
  }
  return tagged;
}
