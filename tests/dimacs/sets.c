#include "dimacs/sets.h"

#include <archive_entry.h>
#include <string.h>

static struct archive *start_archive(const char *path, int format, int filter) {
  struct archive *archive = archive_write_new();
  archive_write_set_format(archive, format);
  archive_write_add_filter(archive, filter);
  ck_assert_int_eq(archive_write_open_filename(archive, path), ARCHIVE_OK);
  return archive;
}

static void add_member(struct archive *archive, const char *path, const char *bytes, size_t size) {
  struct archive_entry *entry = archive_entry_new();
  archive_entry_set_pathname(entry, path);
  archive_entry_set_filetype(entry, AE_IFREG);
  archive_entry_set_size(entry, (la_int64_t)size);
  ck_assert_int_eq(archive_write_header(archive, entry), ARCHIVE_OK);
  archive_write_data(archive, bytes, size);
  archive_entry_free(entry);
}

void compress_file(const char *path, int filter) {
  g_autofree char *bytes = NULL;
  gsize size = 0;
  ck_assert(g_file_get_contents(path, &bytes, &size, NULL));
  struct archive *archive = start_archive(path, ARCHIVE_FORMAT_RAW, filter);
  add_member(archive, "data", bytes, size);
  archive_write_free(archive);
}

void write_archive(const char *path, int format, int filter, const char *const *members) {
  struct archive *archive = start_archive(path, format, filter);
  for (; *members != NULL; members += 2)
    add_member(archive, members[0], members[1], strlen(members[1]));
  archive_write_free(archive);
}

void check_reads(const char *expected, const char *const *paths) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) sets =
      instances_read_sets(paths, &(ReadOptions){.warnings = warnings}, &error);
  g_autoptr(GString) text = g_string_new(error != NULL ? error->message : "");
  for (guint i = 0; sets != NULL && i < sets->len; i++) {
    const InstanceSet *set = sets->pdata[i];
    g_string_append_printf(text, "%s:", set->name);
    for (guint j = 0; j < set->formulas->len; j++)
      g_string_append_printf(text, " %s", ((Formula *)set->formulas->pdata[j])->name);
    g_string_append(text, ";");
  }
  for (guint i = 0; i < warnings->len; i++)
    g_string_append_printf(text, " (%s)", (const char *)warnings->pdata[i]);
  assert_contains(text->str, expected);
}
