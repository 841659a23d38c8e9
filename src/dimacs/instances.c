#include "dimacs/instances.h"

#include "base/error.h"
#include "dimacs/archive.h"
#include "dimacs/file_name.h"
#include "dimacs/unpack.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

// The search of one folder or archive.
typedef struct {
  const ReadOptions *options;
  GPtrArray *formulas;
  GHashTable *folders; // The real paths of those seen, since links can form a loop.
  const char *archive; // The name of the one being read.
} Collector;

// A file is an instance if its name or its header says so.
static bool collect_formula(Collector *collector, Stream *stream, GError **error) {
  const char *name = stream_name(stream);
  GPtrArray *warnings = collector->options != NULL ? collector->options->warnings : NULL;
  const guint earlier_warnings = warnings != NULL ? warnings->len : 0;
  bool has_header = false;
  g_autoptr(GError) fault = NULL;
  g_autoptr(Formula) formula = dimacs_read_stream(stream, collector->options, &has_header, &fault);
  if (!has_header && !file_name_is_instance(name) && !stream_has_failed(stream)) {
    if (formula != NULL && warnings != NULL) {
      g_ptr_array_set_size(warnings, (gint)earlier_warnings);
      dimacs_warn(collector->options, name, "skipped: it has no 'p cnf' header or .cnf suffix");
    } else if (file_name_objection(name) != NULL) {
      dimacs_warn(collector->options, name, "skipped: %s", file_name_objection(name));
    }
    return true;
  }
  if (formula == NULL) {
    g_propagate_error(error, g_steal_pointer(&fault));
    return false;
  }
  g_ptr_array_add(collector->formulas, g_steal_pointer(&formula));
  return true;
}

static bool collect_stream(Collector *collector, Stream *stream, GError **error);

static bool collect_member(const char *path, Stream **member, void *data, GError **error) {
  Collector *collector = data;
  if (file_name_is_clutter(path))
    return true;
  if (member != NULL)
    return stream_unpack(member, error) && collect_stream(collector, *member, error);
  if (file_name_is_instance(path))
    dimacs_warn(collector->options, collector->archive, "skipped %s, which is only a link", path);
  return true;
}

static bool collect_stream(Collector *collector, Stream *stream, GError **error) {
  if (!archive_is_collection(stream))
    return collect_formula(collector, stream, error);
  Collector inner = *collector;
  inner.archive = stream_name(stream);
  return archive_visit(stream, collect_member, &inner, error);
}

static bool collect_folder(Collector *collector, const char *folder, GError **error);

static bool collect_path(Collector *collector, const char *path, GError **error) {
  struct stat status;
  if (stat(path, &status) != 0)
    return (errno == ENOENT && !file_name_is_instance(path)) ||
           error_from_errno(error, path, "open");
  if (S_ISDIR(status.st_mode))
    return collect_folder(collector, path, error);
  if (!S_ISREG(status.st_mode))
    return true;
  g_autoptr(Stream) stream = stream_open(path, error);
  return stream != NULL && stream_unpack(&stream, error) &&
         collect_stream(collector, stream, error);
}

static bool collect_folder(Collector *collector, const char *folder, GError **error) {
  char *real = realpath(folder, NULL);
  if (real != NULL && !g_hash_table_add(collector->folders, real))
    return true;
  // Sorted, so that the file system cannot even decide which broken file is reported.
  g_autofree struct dirent **entries = NULL;
  const int count = scandir(folder, &entries, NULL, alphasort);
  bool collected = count >= 0 || error_from_errno(error, folder, "open");
  for (int i = 0; i < count; i++) {
    g_autofree struct dirent *entry = entries[i];
    g_autofree char *path = g_build_filename(folder, entry->d_name, NULL);
    if (collected && entry->d_name[0] != '.' && !file_name_is_clutter(entry->d_name))
      collected = collect_path(collector, path, error);
  }
  return collected;
}

static void free_set(void *data) {
  InstanceSet *set = data;
  g_free(set->name);
  g_ptr_array_unref(set->formulas);
  g_free(set);
}

// Where an earlier set has the same short name, the whole path tells them apart.
static InstanceSet *add_set(GPtrArray *sets, const char *path, bool is_folder) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  InstanceSet *set = g_new(InstanceSet, 1);
  *set = (InstanceSet){g_path_get_basename(absolute), formula_array_new()};
  if (!is_folder)
    file_name_strip_suffixes(set->name);
  for (guint i = 0; i < sets->len; i++) {
    if (strcmp(((InstanceSet *)sets->pdata[i])->name, set->name) == 0) {
      g_free(set->name);
      set->name = g_strdup(path);
    }
  }
  g_ptr_array_add(sets, set);
  return set;
}

// `archive` is NULL for a folder.
static bool read_collection(GPtrArray *sets, const char *path, Stream *archive,
                            const ReadOptions *options, GError **error) {
  g_autoptr(GHashTable) folders = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL);
  Collector collector = {options, add_set(sets, path, archive == NULL)->formulas, folders, NULL};
  if (archive != NULL ? !collect_stream(&collector, archive, error)
                      : !collect_folder(&collector, path, error))
    return false;
  return collector.formulas->len > 0 ||
         error_set(error, ERROR_INPUT, "%s: there is no CNF file in it", path);
}

static bool read_path(GPtrArray *sets, InstanceSet **loose, const char *path,
                      const ReadOptions *options, GError **error) {
  if (strcmp(path, "-") != 0 && g_file_test(path, G_FILE_TEST_IS_DIR))
    return read_collection(sets, path, NULL, options, error);
  g_autoptr(Stream) stream = stream_open(path, error);
  if (stream == NULL || !stream_unpack(&stream, error))
    return false;
  if (archive_is_collection(stream))
    return read_collection(sets, stream_name(stream), stream, options, error);
  Formula *formula = dimacs_read_stream(stream, options, NULL, error);
  if (formula == NULL)
    return false;
  if (*loose == NULL) {
    *loose = add_set(sets, formula->name, false);
  } else {
    g_free((*loose)->name);
    (*loose)->name = g_strdup("files");
  }
  g_ptr_array_add((*loose)->formulas, formula);
  return true;
}

static int compare_names(const void *a, const void *b) {
  return strcmp((*(Formula *const *)a)->name, (*(Formula *const *)b)->name);
}

GPtrArray *instances_read_sets(const char *const *paths, const ReadOptions *options,
                               GError **error) {
  g_autoptr(GPtrArray) sets = g_ptr_array_new_with_free_func(free_set);
  InstanceSet *loose = NULL;
  for (const char *const *path = paths; *path != NULL; path++)
    if (!read_path(sets, &loose, *path, options, error))
      return NULL;
  for (guint i = 0; i < sets->len; i++)
    g_ptr_array_sort(((InstanceSet *)sets->pdata[i])->formulas, compare_names);
  return g_steal_pointer(&sets);
}

GPtrArray *instances_read(const char *const *paths, const ReadOptions *options, GError **error) {
  g_autoptr(GPtrArray) sets = instances_read_sets(paths, options, error);
  if (sets == NULL)
    return NULL;
  GPtrArray *formulas = formula_array_new();
  for (guint i = 0; i < sets->len; i++) {
    const GPtrArray *members = ((InstanceSet *)sets->pdata[i])->formulas;
    for (guint j = 0; j < members->len; j++)
      g_ptr_array_add(formulas, formula_ref(members->pdata[j]));
  }
  return formulas;
}
