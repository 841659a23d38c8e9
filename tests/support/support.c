#include "support/support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Only a hang should reach this, even under sanitizers on a busy machine.
enum { TIMEOUT_SECONDS = 300 };

static void enter_fresh_folder(void) {
  g_autofree char *folder = g_dir_make_tmp("test-XXXXXX", NULL);
  ck_assert(folder != NULL && chdir(folder) == 0);
  g_autofree char *cache = g_build_filename(folder, ".cache", NULL);
  g_setenv("FLIPSMITH_CACHE", cache, TRUE);
}

static int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status,
                        G_GNUC_UNUSED int kind, G_GNUC_UNUSED struct FTW *walk) {
  return remove(path);
}

// Test programs start in the root of the source tree.
static void prepare_environment(const char *scratch) {
  g_autofree char *source = g_get_current_dir();
  const char *binary = g_getenv("FLIPSMITH");
  g_autofree char *absolute = g_canonicalize_filename(binary ? binary : "build/flipsmith", NULL);
  g_setenv("FLIPSMITH", absolute, TRUE);
  g_setenv("FLIPSMITH_SOURCE", source, FALSE);
  g_setenv("TMPDIR", scratch, TRUE);
  g_unsetenv("FLIPSMITH_LIBRARY");
}

int support_main(const char *name, const TTest *const *tests) {
  // g_get_tmp_dir() keeps its first answer, which must be the scratch folder.
  const char *base = g_getenv("TMPDIR");
  g_autofree char *scratch = g_build_filename(base ? base : "/tmp", "flipsmith-XXXXXX", NULL);
  if (g_mkdtemp(scratch) == NULL) {
    perror(scratch);
    return EXIT_FAILURE;
  }
  prepare_environment(scratch);

  TCase *group = tcase_create(name);
  tcase_set_timeout(group, TIMEOUT_SECONDS);
  tcase_add_checked_fixture(group, enter_fresh_folder, NULL);
  for (const TTest *const *test = tests; *test != NULL; test++)
    tcase_add_test(group, *test);
  Suite *suite = suite_create(name);
  suite_add_tcase(suite, group);
  SRunner *runner = srunner_create(suite);
  srunner_run_all(runner, CK_ENV);
  const int failed = srunner_ntests_failed(runner);
  srunner_free(runner);
  nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
  return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

bool support_contains(const char *text, const char *part) {
  return text != NULL && strstr(text, part) != NULL;
}

const char *support_message(const GError *error) {
  return error ? error->message : "(no error)";
}

void support_write_bytes(const char *path, const void *bytes, size_t size) {
  g_autofree char *folder = g_path_get_dirname(path);
  ck_assert_int_eq(g_mkdir_with_parents(folder, 0777), 0);
  FILE *file = fopen(path, "wb");
  ck_assert(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

void support_write(const char *path, const char *text) {
  support_write_bytes(path, text, strlen(text));
}

char *support_read(const char *path) {
  char *text = NULL;
  ck_assert_msg(g_file_get_contents(path, &text, NULL, NULL), "cannot read %s", path);
  return text;
}

char *support_source_path(const char *path) {
  return g_build_filename(g_getenv("FLIPSMITH_SOURCE"), path, NULL);
}

void outcome_free(Outcome *outcome) {
  g_free(outcome->out);
  g_free(outcome->err);
  g_free(outcome);
}

static GSubprocess *start_program(const char *program, const char *const *arguments) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_strv_builder_add(builder, program);
  g_strv_builder_addv(builder, (const char **)arguments);
  g_auto(GStrv) line = g_strv_builder_end(builder);
  g_autoptr(GError) error = NULL;
  GSubprocess *process =
      g_subprocess_newv((const char *const *)line,
                        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE, &error);
  assert_no_error(error);
  return process;
}

GSubprocess *support_start(const char *const *arguments) {
  return start_program(g_getenv("FLIPSMITH"), arguments);
}

Outcome *support_finish(GSubprocess *process) {
  Outcome *outcome = g_new0(Outcome, 1);
  g_autoptr(GError) error = NULL;
  g_subprocess_communicate_utf8(process, NULL, NULL, &outcome->out, &outcome->err, &error);
  assert_no_error(error);
  outcome->status = g_subprocess_get_if_exited(process) ? g_subprocess_get_exit_status(process)
                                                        : 128 + g_subprocess_get_term_sig(process);
  g_object_unref(process);
  return outcome;
}

Outcome *support_shell(const char *line) {
  return support_finish(start_program("sh", (const char *const[]){"-c", line, NULL}));
}

void assert_shell(const char *line, int status, const char *part) {
  g_autoptr(Outcome) outcome = support_shell(line);
  g_autofree char *all = g_strconcat(outcome->out, outcome->err, NULL);
  ck_assert_msg(outcome->status == status, "%s: exit %d: %.2000s", line, outcome->status, all);
  assert_contains(all, part);
}
