#include "dimacs/instances.h"

#include "base/error.h"
#include "base/path.h"
#include "dimacs/archive.h"
#include "dimacs/file_name.h"
#include "dimacs/path_list.h"
#include "dimacs/unpack.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

// The search of one folder, archive or list.
typedef struct {
  const ReadOptions *options;
  GPtrArray *formulas;
  GHashTable *folders; // The real paths of those seen, since links can form a loop.
  const char *archive; // The name of the one being read.
} Collector;

// Always true, as the search goes on.
static bool skip(const Collector *collector, const char *name, const char *reason) {
  if (file_name_promises_instances(name))
    dimacs_warn(collector->options, name, "skipped: %s", reason);
  return true;
}

// A file is an instance if its name or its header says so.
static bool collect_formula(Collector *collector, Stream *stream, GError **error) {
  const char *name = stream_name(stream);
  GPtrArray *warnings = collector->options != NULL ? collector->options->warnings : NULL;
  const guint earlier_warnings = warnings != NULL ? warnings->len : 0;
  bool has_header = false;
  g_autoptr(GError) fault = NULL;
  g_autoptr(Formula) formula = dimacs_read_stream(stream, collector->options, &has_header, &fault);
  if (!has_header && !file_name_is_instance(name) && !stream_has_failed(stream) &&
      !g_error_matches(fault, FLIPSMITH_ERROR, ERROR_INTERRUPTED)) {
    if (formula != NULL && warnings != NULL) {
      g_ptr_array_set_size(warnings, (gint)earlier_warnings);
      dimacs_warn(collector->options, name, "skipped: it has no 'p cnf' header or .cnf suffix");
      return true;
    }
    const char *objection = file_name_objection(name);
    return skip(collector, name,
                objection != NULL ? objection : "it is damaged, or neither CNF nor an archive");
  }
  if (formula == NULL) {
    g_propagate_error(error, g_steal_pointer(&fault));
    return false;
  }
  g_ptr_array_add(collector->formulas, g_steal_pointer(&formula));
  return true;
}

static bool collect_member(const char *path, Stream **member, void *data, GError **error);

static bool collect_archive(const Collector *collector, Stream *stream, GError **error) {
  Collector inner = *collector;
  inner.archive = stream_name(stream);
  return archive_visit(stream, collect_member, &inner, error);
}

// For a file that the user did not name, and that need not hold any instance.
static bool collect_found(Collector *collector, Stream **stream, GError **error) {
  if (!stream_unpack(stream, error))
    return false;
  if (!archive_is_collection(*stream))
    return collect_formula(collector, *stream, error);
  const guint before = collector->formulas->len;
  return collect_archive(collector, *stream, error) &&
         (collector->formulas->len > before ||
          skip(collector, stream_name(*stream), "there is no CNF file in it"));
}

static bool collect_member(const char *path, Stream **member, void *data, GError **error) {
  Collector *collector = data;
  g_autofree char *name = g_build_filename(collector->archive, path, NULL);
  if (file_name_is_clutter(path))
    return skip(collector, name, "it is hidden");
  return member != NULL ? collect_found(collector, member, error)
                        : skip(collector, name, "it is only a link, or some other special file");
}

static bool collect_folder(Collector *collector, const char *folder, GError **error);

static bool collect_entry(Collector *collector, const char *folder, const char *name,
                          GError **error) {
  g_autofree char *path = g_build_filename(folder, name, NULL);
  if (name[0] == '.' || file_name_is_clutter(name))
    return skip(collector, path, "it is hidden");
  struct stat status;
  if (stat(path, &status) != 0)
    return errno == ENOENT && !file_name_is_instance(path)
               ? skip(collector, path, "it is a link to nothing")
               : error_from_errno(error, path, "open");
  if (S_ISDIR(status.st_mode))
    return collect_folder(collector, path, error);
  if (!S_ISREG(status.st_mode))
    return skip(collector, path, "it is not a regular file");
  g_autoptr(Stream) stream = stream_open(path, error);
  return stream != NULL && collect_found(collector, &stream, error);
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
    collected = collected && collect_entry(collector, folder, entry->d_name, error);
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
static InstanceSet *add_set(GPtrArray *sets, const char *path, void (*shorten)(char *name)) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  InstanceSet *set = g_new(InstanceSet, 1);
  *set = (InstanceSet){g_path_get_basename(absolute), formula_array_new()};
  if (shorten != NULL)
    shorten(set->name);
  for (guint i = 0; i < sets->len; i++) {
    if (strcmp(((InstanceSet *)sets->pdata[i])->name, set->name) == 0) {
      g_free(set->name);
      set->name = g_strdup(path);
    }
  }
  g_ptr_array_add(sets, set);
  return set;
}

static bool is_folder(const char *path) {
  return strcmp(path, "-") != 0 && g_file_test(path, G_FILE_TEST_IS_DIR);
}

// Adds what a path that the user named holds, which must be something. `loose` learns whether it
// was the file of one formula.
static bool collect_named(GPtrArray *formulas, const char *path, const ReadOptions *options,
                          bool *loose, GError **error) {
  g_autoptr(GHashTable) folders = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL);
  Collector collector = {options, formulas, folders, NULL};
  const guint before = formulas->len;
  g_autoptr(Stream) stream = NULL;
  if (!is_folder(path) &&
      ((stream = stream_open(path, error)) == NULL || !stream_unpack(&stream, error)))
    return false;
  *loose = stream != NULL && !archive_is_collection(stream);
  if (*loose) {
    Formula *formula = dimacs_read_stream(stream, options, NULL, error);
    if (formula != NULL)
      g_ptr_array_add(formulas, formula);
    return formula != NULL;
  }
  return (stream != NULL ? collect_archive(&collector, stream, error)
                         : collect_folder(&collector, path, error)) &&
         (formulas->len > before ||
          error_set(error, ERROR_INPUT, "%s: there is no CNF file in it", stream_name_for(path)));
}

static bool read_list(GPtrArray *sets, const char *list, const ReadOptions *options,
                      GError **error) {
  g_autoptr(GPtrArray) paths = path_list_read(list, error);
  if (paths == NULL)
    return false;
  GPtrArray *formulas = add_set(sets, list, path_list_strip_suffix)->formulas;
  bool loose = false;
  for (guint i = 0; i < paths->len; i++)
    if (!collect_named(formulas, paths->pdata[i], options, &loose, error))
      return false;
  return true;
}

static bool read_path(GPtrArray *sets, InstanceSet **loose_files, const char *path,
                      const ReadOptions *options, GError **error) {
  const char *list = path_of_list(path, NULL);
  if (list != NULL)
    return read_list(sets, list, options, error);
  g_autoptr(GPtrArray) formulas = formula_array_new();
  bool loose = false;
  if (!collect_named(formulas, path, options, &loose, error))
    return false;
  InstanceSet *set = loose ? *loose_files : NULL;
  if (set == NULL) {
    set = add_set(sets, stream_name_for(path), is_folder(path) ? NULL : file_name_strip_suffixes);
  } else {
    g_free(set->name);
    set->name = g_strdup("files");
  }
  if (loose)
    *loose_files = set;
  g_ptr_array_extend_and_steal(set->formulas, g_steal_pointer(&formulas));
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
