#include "base/file.h"
#include "support/support.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static void assert_holds(const char *path, const char *expected) {
  g_autofree char *text = support_read(path);
  ck_assert_str_eq(text, expected);
}

START_TEST(a_failed_write_keeps_the_old_file) {
  support_write("folder/result", "old");
  g_autofree char *large = g_strnfill(1 << 20, 'x');
  (void)signal(SIGXFSZ, SIG_IGN);
  ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 16, 1 << 16}), 0);
  g_autoptr(GError) error = NULL;
  ck_assert(!file_write_text("folder/result", large, &error));
  assert_error(error, "folder/result: cannot write");
  g_autoptr(Outcome) left = support_shell("ls -A folder; cat folder/result");
  ck_assert_str_eq(left->out, "result\nold");
}
END_TEST

START_TEST(writing_follows_links_to_old_and_new_files) {
  support_write("folder/old", "old");
  ck_assert(symlink("folder/old", "link") == 0 && file_write_text("link", "one", NULL));
  assert_holds("folder/old", "one");
  ck_assert(symlink("new", "folder/near") == 0 && symlink("folder/near", "far") == 0);
  ck_assert(file_write_text("far", "two", NULL));
  assert_holds("folder/new", "two");
}
END_TEST

START_TEST(a_private_file_stays_private) {
  support_write("result", "old");
  umask(022);
  struct stat status;
  ck_assert(chmod("result", 0600) == 0 && file_write_text("result", "new", NULL));
  ck_assert(stat("result", &status) == 0 && (status.st_mode & 0777) == 0600);
}
END_TEST

// As after `--runs-out /dev/stdout >> log`.
START_TEST(a_file_behind_a_descriptor_is_added_to) {
  support_write("log", "before ");
  const int descriptor = open("log", O_WRONLY | O_APPEND);
  g_autofree char *path = g_strdup_printf("/dev/fd/%d", descriptor);
  ck_assert(symlink(path, "stdout") == 0 && file_check_writable("stdout", NULL));
  ck_assert(file_write_text(path, "one ", NULL) && file_write_text("stdout", "two ", NULL));
  ck_assert(write(descriptor, "after", 5) == 5 && close(descriptor) == 0);
  assert_holds("log", "before one two after");
}
END_TEST

START_TEST(the_check_foresees_the_write_and_leaves_nothing) {
  support_write("folder/file", "");
  ck_assert(symlink("loop", "loop") == 0 && symlink("gone/new", "astray") == 0);
  g_autofree char *too_long = g_strnfill(300, 'x');
  const char *const paths[] = {"",     "folder", "folder/file/new", "gone/new",
                               "loop", "astray", too_long};
  for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
    g_autoptr(GError) error = NULL;
    ck_assert_msg(!file_check_writable(paths[i], &error), "%s", paths[i]);
    assert_error(error, ": cannot write: ");
    ck_assert_msg(!file_write_text(paths[i], "", NULL), "%s", paths[i]);
  }
  ck_assert(file_check_writable("folder/new", NULL) && file_check_writable("folder/file", NULL));
  g_autoptr(Outcome) left = support_shell("ls -A folder");
  ck_assert_str_eq(left->out, "file\n");
}
END_TEST

TEST_MAIN("file", a_failed_write_keeps_the_old_file, writing_follows_links_to_old_and_new_files,
          a_private_file_stays_private, a_file_behind_a_descriptor_is_added_to,
          the_check_foresees_the_write_and_leaves_nothing)
