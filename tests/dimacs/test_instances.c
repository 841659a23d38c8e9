#include "dimacs/bytes.h"
#include "dimacs/sets.h"
#include "generate/generator.h"

#include <sys/stat.h>
#include <unistd.h>

static const int filters[] = {ARCHIVE_FILTER_GZIP, ARCHIVE_FILTER_BZIP2, ARCHIVE_FILTER_XZ};

// Pairs of a path and a content.
static const char *const messy[] = {"set/b.cnf",  SMALL, "set/README",         "Contents: 3 files",
                                    "set/deep/c", SMALL, "set/.hidden.cnf",    "junk",
                                    "set/A.CNF",  SMALL, "__MACOSX/set/b.cnf", "junk",
                                    "set/b.cnf~", SMALL, "set/empty",          "",
                                    NULL};

START_TEST(folders_are_ordered_and_their_clutter_skipped) {
  for (const char *const *member = messy; *member != NULL; member += 2)
    support_write(member[0], member[1]);
  ck_assert_int_eq(symlink("..", "set/deep/loop"), 0);
  assert_reads("set: set/A.CNF set/b.cnf set/deep/c;", "set/");
  assert_reads("files: set/A.CNF set/b.cnf;", "set/b.cnf", "set/A.CNF");
  support_write("set/deep/d", "p cnf 1 1\noops\n");
  assert_reads("set/deep/d:2: expected a literal", "set");
  support_write("none/README", "Nothing here.");
  assert_reads("none: there is no CNF file in it", "none");
}
END_TEST

START_TEST(foreign_files_are_skipped_and_foreign_archives_named) {
  support_write("set/a.cnf", SMALL);
  support_write_bytes("set/table.bin", "\1\0\2\0\0\xd8\1\0", 8); // Like UTF-16 at first.
  support_write("set/more.7z", "7z\xbc\xaf");
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) formulas =
      instances_read((const char *[]){"set", NULL}, &(ReadOptions){.warnings = warnings}, &error);
  assert_no_error(error);
  ck_assert(formulas->len == 1 && warnings->len == 1);
  assert_contains((char *)warnings->pdata[0], "more.7z: skipped");
  assert_reads("more.7z: this packing is not supported", "set/more.7z");
}
END_TEST

START_TEST(no_promising_name_is_skipped_in_silence) {
  support_write("set/a.cnf", SMALL);
  support_write("set/._a.cnf", "junk");
  support_write("set/notes.txt", "junk");
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  const ReadOptions options = {.warnings = warnings};
  g_ptr_array_unref(instances_read((const char *[]){"set", NULL}, &options, NULL));
  ck_assert_uint_eq(warnings->len, 0);

  support_write("set/.b.cnf", SMALL);
  support_write("set/c.tar.zst", "<html>");
  support_write("set/d.ZIP", "");
  write_archive("set/e.tgz", ARCHIVE_FORMAT_TAR_USTAR, ARCHIVE_FILTER_GZIP,
                (const char *const[]){"README", "junk", NULL});
  ck_assert(mkfifo("set/f.cnf", 0600) == 0 && symlink("gone", "set/g.tar") == 0);
  const char *const expected[] = {".b.cnf: skipped: it is hidden",
                                  "c.tar.zst: skipped: it is damaged",
                                  "d.ZIP: skipped",
                                  "e.tgz: skipped: there is no CNF",
                                  "f.cnf: skipped: it is not a regular",
                                  "g.tar: skipped: it is a link"};
  for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
    assert_reads(expected[i], "set");
}
END_TEST

START_TEST(a_list_is_one_set) {
  const char *const files[] = {"lists/near.cnf", "far.cnf", "a b.cnf", "facts.cnf", "more/c.cnf"};
  for (size_t i = 0; i < G_N_ELEMENTS(files); i++)
    support_write(files[i], SMALL);
  write_archive("lists/z.zip", ARCHIVE_FORMAT_ZIP, ARCHIVE_FILTER_NONE,
                (const char *const[]){"d.cnf", SMALL, NULL});
  support_write("lists/train.txt",
                "\xef\xbb\xbf# Training\r\nnear.cnf\r\n\r\n  far.cnf \r\n\"a b.cnf\"\r\n"
                "facts.cnf SAT 0.5\r\nmore\r\nz.zip");
  assert_reads(
      "train: a b.cnf facts.cnf far.cnf lists/near.cnf lists/z.zip/d.cnf more/c.cnf;far: far.cnf;",
      "@lists/train.txt", "far.cnf");
  support_write("bad", "far.cnf\n\nmore x.cnf\n");
  assert_reads("bad:3: there is no 'more x.cnf'", "@bad");
  support_write("bad", "# Nothing.\n");
  assert_reads("bad: the list has no paths", "@bad");
  support_write("junk", "Not a formula.");
  support_write("bad", "far.cnf\njunk\n");
  assert_reads("junk:1: this is not DIMACS", "@bad");
  support_write("@bad", SMALL);
  assert_reads("@bad: @bad;", "@bad");
}
END_TEST

START_TEST(weights_are_never_read_as_literals) {
  support_write("set/a.cnf", SMALL);
  support_write("set/soft.WCNF.gz", "1 1 0\n1 -1 0\n");
  compress_file("set/soft.WCNF.gz", ARCHIVE_FILTER_GZIP);
  support_write("set/unweighted.wcnf", SMALL);
  support_write("set/z.txt", "h 1 2 0\n");
  g_autoptr(GPtrArray) formulas = instances_read((const char *[]){"set", NULL}, NULL, NULL);
  ck_assert(formulas != NULL && formulas->len == 4);
  for (guint i = 0; i < formulas->len; i++)
    ck_assert_int_eq(formula_is_weighted(formulas->pdata[i]), i % 2);
}
END_TEST

START_TEST(a_file_over_the_size_limit_is_refused_unread) {
  support_write("set/a.cnf", SMALL);
  support_write("set/film", "junk");
  support_write("huge.cnf", SMALL "c ");
  ck_assert(truncate("set/film", 17LL << 30) == 0 && truncate("huge.cnf", 17LL << 30) == 0);
  assert_reads("set: set/a.cnf;", "set");
  assert_reads("huge.cnf: the data is over the limit of 16 GiB", "huge.cnf");
}
END_TEST

START_TEST(archives_are_read_like_folders) {
  write_archive("a.tgz", ARCHIVE_FORMAT_TAR_USTAR, ARCHIVE_FILTER_GZIP, messy);
  write_archive("b.zip", ARCHIVE_FORMAT_ZIP, ARCHIVE_FILTER_NONE, messy);
  assert_reads("a: a.tgz/set/A.CNF a.tgz/set/b.cnf a.tgz/set/deep/c;"
               "b: b.zip/set/A.CNF b.zip/set/b.cnf b.zip/set/deep/c;",
               "a.tgz", "b.zip");
  write_archive("c.tar.xz", ARCHIVE_FORMAT_TAR_USTAR, ARCHIVE_FILTER_XZ,
                (const char *const[]){"good.cnf", SMALL, "bad.cnf", "<html>", NULL});
  assert_reads("c.tar.xz/bad.cnf:1: this is not DIMACS", "c.tar.xz");
  ck_assert_int_eq(truncate("b.zip", 200), 0);
  assert_reads("cut short", "b.zip");
}
END_TEST

START_TEST(compression_and_encoding_combine) {
  gsize size = 0;
  g_autofree char *wide = g_convert(SMALL, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
  support_write_bytes("f", wide, size);
  for (size_t i = 0; i < G_N_ELEMENTS(filters); i++) {
    compress_file("f", filters[i]);
    assert_reads("f: f;", "f");
  }
  for (int i = 0; i < 5; i++)
    compress_file("f", ARCHIVE_FILTER_GZIP);
  assert_reads("f: packed more deeply than the limit", "f");
}
END_TEST

START_TEST(damaged_compression_is_never_misread) {
  const Generator generator = {.variables = 1000, .clauses = 20000, .k = 3};
  g_autoptr(Formula) original = generator_draw(&generator, 0);
  g_autofree char *text = dimacs_format(original, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(filters); i++) {
    support_write("f", text);
    compress_file("f", filters[i]);
    g_autofree char *bytes = NULL;
    gsize size = 0;
    ck_assert(g_file_get_contents("f", &bytes, &size, NULL));
    g_autoptr(Formula) whole = dimacs_read_bytes("f", bytes, size, NULL, NULL);
    ck_assert(whole != NULL && whole->fingerprint == original->fingerprint);
    for (size_t missing = 4; missing < size; missing += size / 3) {
      support_write_bytes("f", bytes, size - missing);
      assert_reads("f: the compressed data is cut short", "f");
    }
    bytes[size / 2] ^= 1;
    ck_assert_ptr_null(dimacs_read_bytes("f", bytes, size, NULL, NULL));
  }
}
END_TEST

// Joined gzip members are one stream, so a bomb is quick to make.
START_TEST(refuses_runaway_expansion) {
  g_autofree char *spaces = g_strnfill(1 << 20, ' ');
  spaces[0] = '1';
  support_write("part", spaces);
  compress_file("part", ARCHIVE_FILTER_GZIP);
  g_autoptr(Outcome) joined = support_shell("cat $(yes part | head -100) >bomb");
  assert_status(joined, 0);
  assert_reads("bomb: the data expands beyond the limit", "bomb");
}
END_TEST

TEST_MAIN("instances", folders_are_ordered_and_their_clutter_skipped,
          foreign_files_are_skipped_and_foreign_archives_named, weights_are_never_read_as_literals,
          a_file_over_the_size_limit_is_refused_unread, archives_are_read_like_folders,
          compression_and_encoding_combine, damaged_compression_is_never_misread,
          refuses_runaway_expansion, no_promising_name_is_skipped_in_silence, a_list_is_one_set)
