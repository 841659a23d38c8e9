// Whatever happens to an archive, all its instances are read or the user is told.
#include "dimacs/sets.h"

#include <archive_entry.h>
#include <stdio.h>
#include <string.h>

enum { MEMBERS = 3, BLOCK = 512, RECORD = 20 * BLOCK, TAR_DATA = MEMBERS * 2 * BLOCK };

static const char *const three[] = {"a.cnf", SMALL, "b.cnf", SMALL, "c.cnf", SMALL, NULL};
#define ALL "f: f/a.cnf f/b.cnf f/c.cnf;"

static GString *load(const char *path) {
  g_autofree char *bytes = NULL;
  gsize size = 0;
  ck_assert(g_file_get_contents(path, &bytes, &size, NULL));
  return g_string_new_len(bytes, (gssize)size);
}

// Without the wait for the disk that support_write() has, as there are thousands.
static void store(const char *bytes, size_t size) {
  FILE *file = fopen("f", "wbe");
  ck_assert(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

static GString *archive_of_three(int format) {
  write_archive("f", format, ARCHIVE_FILTER_NONE, three);
  return load("f");
}

static GString *compressed(const char *bytes, size_t size, int filter) {
  store(bytes, size);
  compress_file("f", filter);
  return load("f");
}

static bool is_whole_or_reported(const char *bytes, size_t size) {
  store(bytes, size);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) formulas =
      instances_read((const char *[]){"f", NULL}, &(ReadOptions){.warnings = warnings}, NULL);
  return formulas == NULL || formulas->len == MEMBERS || warnings->len > 0;
}

START_TEST(no_byte_of_a_zip_file_loses_a_member) {
  g_autoptr(GString) zip = archive_of_three(ARCHIVE_FORMAT_ZIP);
  static const char flips[] = {0x01, 0x40, (char)0xc0};
  for (size_t at = 0; at < zip->len; at++) {
    ck_assert_msg(at == 0 || is_whole_or_reported(zip->str, at), "cut at %zu", at);
    for (size_t i = 0; i < sizeof flips; i++) {
      zip->str[at] ^= flips[i];
      ck_assert_msg(is_whole_or_reported(zip->str, zip->len), "changed at %zu", at);
      zip->str[at] ^= flips[i];
    }
  }
}
END_TEST

START_TEST(a_zip_file_is_read_by_its_directory_wherever_it_is) {
  g_autoptr(GString) zip = archive_of_three(ARCHIVE_FORMAT_ZIP);
  compress_file("f", ARCHIVE_FILTER_GZIP);
  assert_reads(ALL, "f");
  char *second = memmem(zip->str + 1, zip->len - 1, "PK\3\4", 4);
  second[0] = 'Q';
  store(zip->str, zip->len);
  assert_reads("f: the archive is cut short or damaged: Damaged Zip archive", "f");
  compress_file("f", ARCHIVE_FILTER_GZIP);
  assert_reads("f: the archive is cut short or damaged", "f");
  second[0] = 'P';

  // Two entries of the directory that point to one member.
  g_autoptr(GString) merged = g_string_new_len(zip->str, (gssize)zip->len);
  char *entry = memmem(merged->str, merged->len, "PK\1\2", 4);
  entry = memmem(entry + 1, merged->len - (size_t)(entry + 1 - merged->str), "PK\1\2", 4);
  memset(entry + 42, 0, 4);
  store(merged->str, merged->len);
  assert_reads("some of its members are missing", "f");

  g_autoptr(GString) longer = g_string_new_len(zip->str, (gssize)zip->len);
  g_string_append_printf(longer, "%30000s", "A comment, longer than libarchive looks back.");
  store(longer->str, longer->len);
  assert_reads(ALL, "f");
  g_string_append_len(g_string_truncate(longer, zip->len), zip->str, (gssize)zip->len);
  store(longer->str, longer->len);
  assert_reads("its directory does not cover the whole file", "f");
  store(longer->str, longer->len - 30);
  assert_reads("data follows its end", "f");
}
END_TEST

START_TEST(links_in_a_zip64_file_are_skipped_with_a_warning) {
  struct archive *archive = archive_write_new();
  archive_write_set_format_zip(archive);
  archive_write_set_options(archive, "zip:zip64");
  archive_write_open_filename(archive, "f");
  struct archive_entry *entry = archive_entry_new();
  archive_entry_set_pathname(entry, "a.cnf");
  archive_entry_set_filetype(entry, AE_IFREG);
  archive_write_header(archive, entry);
  archive_write_data(archive, SMALL, strlen(SMALL));
  archive_entry_set_pathname(entry, "b.cnf");
  archive_entry_set_filetype(entry, AE_IFLNK);
  archive_entry_set_symlink(entry, "a.cnf");
  archive_write_header(archive, entry);
  archive_entry_free(entry);
  archive_write_free(archive);
  assert_reads("f: f/a.cnf; (f/b.cnf: skipped: it is only a link", "f");
}
END_TEST

START_TEST(no_block_of_a_tar_file_loses_a_member) {
  g_autoptr(GString) tar = archive_of_three(ARCHIVE_FORMAT_TAR_USTAR);
  g_string_append_len(g_string_truncate(tar, TAR_DATA), (char[RECORD]){0}, RECORD - TAR_DATA);
  for (size_t at = BLOCK; at <= TAR_DATA; at += BLOCK) {
    store(tar->str, at);
    assert_reads("cut short", "f");
    // Zeros that reach the end marker leave a sound archive.
    for (size_t end = at + BLOCK; end < TAR_DATA; end += BLOCK) {
      g_autofree char *zeroed = g_memdup2(tar->str, tar->len);
      memset(zeroed + at, 0, end - at);
      ck_assert_msg(is_whole_or_reported(zeroed, tar->len), "zeros from %zu to %zu", at, end);
    }
  }
  store(tar->str, TAR_DATA + BLOCK);
  assert_reads(ALL, "f");
  g_string_append_len(tar, tar->str, RECORD);
  store(tar->str, tar->len);
  assert_reads("data follows its end marker", "f");
  // The standard leaves the rest of the last record undefined.
  memset(tar->str + TAR_DATA + BLOCK + BLOCK, 'x', RECORD - TAR_DATA - BLOCK - BLOCK);
  store(tar->str, RECORD);
  assert_reads(ALL, "f");
}
END_TEST

START_TEST(no_stream_of_a_parallel_compressor_is_lost) {
  static const int filters[] = {ARCHIVE_FILTER_GZIP, ARCHIVE_FILTER_BZIP2, ARCHIVE_FILTER_XZ,
                                ARCHIVE_FILTER_ZSTD};
  for (size_t i = 0; i < G_N_ELEMENTS(filters); i++) {
    g_autoptr(GString) both = compressed(SMALL, strlen(SMALL), filters[i]);
    g_autoptr(GString) second = compressed("c\n", 2, filters[i]);
    const size_t joint = both->len;
    g_string_append_len(both, second->str, (gssize)second->len);
    store(both->str, both->len);
    assert_reads("f: f;", "f");
    both->str[joint] ^= 1;
    store(both->str, both->len);
    assert_reads("damaged", "f");
  }
}
END_TEST

START_TEST(zstd_may_open_with_a_skippable_frame) {
  g_autoptr(GString) tar = archive_of_three(ARCHIVE_FORMAT_TAR_USTAR);
  g_autoptr(GString) zstd = compressed(tar->str, tar->len, ARCHIVE_FILTER_ZSTD);
  g_string_prepend_len(zstd, "\x50\x2a\x4d\x18\4\0\0\0skip", 12);
  for (; zstd->str[0] < 0x60; zstd->str[0]++) {
    store(zstd->str, zstd->len);
    assert_reads(ALL, "f");
  }
}
END_TEST

START_TEST(what_libarchive_cannot_do_is_not_called_damage) {
  // A frame with a window of 2^28 bytes, and one empty block.
  store("\x28\xb5\x2f\xfd\0\x90\1\0\0", 9);
  assert_reads("f: cannot read the compressed data: Zstd decompression failed: Frame requires",
               "f");
}
END_TEST

TEST_MAIN("archives", no_byte_of_a_zip_file_loses_a_member,
          a_zip_file_is_read_by_its_directory_wherever_it_is,
          links_in_a_zip64_file_are_skipped_with_a_warning, no_block_of_a_tar_file_loses_a_member,
          no_stream_of_a_parallel_compressor_is_lost, zstd_may_open_with_a_skippable_frame,
          what_libarchive_cannot_do_is_not_called_damage)
