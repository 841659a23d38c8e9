// What every test program shares. A program ends with one line such as
//
//   TEST_MAIN("parser", reads_comments, names_the_line)
//
// Each test runs in its own process, in a fresh temporary folder that is its working directory and
// holds its instance cache. So tests use relative paths and need not clean up.
#pragma once

#include <check.h>
#include <gio/gio.h>
#include <stdbool.h>

#define TEST_MAIN(name, ...)                                                                       \
  int main(void) {                                                                                 \
    const TTest *const tests[] = {__VA_ARGS__, NULL};                                              \
    return support_main(name, tests);                                                              \
  }
int support_main(const char *name, const TTest *const *tests);

#define assert_contains(text, part)                                                                \
  ck_assert_msg(support_contains(text, part), "'%s' is not in: %.2000s", part, text)
#define assert_no_error(error) ck_assert_msg((error) == NULL, "%s", support_message(error))
#define assert_error(error, part) assert_contains(support_message(error), part)
bool support_contains(const char *text, const char *part);
const char *support_message(const GError *error);

// These fail the test if they cannot do their job. Writing creates the parent folders.
void support_write(const char *path, const char *text);
void support_write_bytes(const char *path, const void *bytes, size_t size);
char *support_read(const char *path);

// The absolute path of a file in the source tree, such as "configs/quick.yaml".
char *support_source_path(const char *path);

typedef struct {
  int status; // The exit code, or 128 plus the signal that killed it.
  char *out, *err;
} Outcome;
void outcome_free(Outcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Outcome, outcome_free)

#define assert_status(outcome, expected)                                                           \
  ck_assert_msg((outcome)->status == (expected), "exit %d, not %d: %.2000s", (outcome)->status,    \
                expected, (outcome)->err)

// Runs the binary named by $FLIPSMITH: run_flipsmith("solve", "a.cnf").
#define run_flipsmith(...) support_finish(start_flipsmith(__VA_ARGS__))

// The same in two steps, to send a signal in between. support_finish() takes over the process.
#define start_flipsmith(...) support_start((const char *const[]){__VA_ARGS__, NULL})
GSubprocess *support_start(const char *const *arguments);
Outcome *support_finish(GSubprocess *process);

// Runs a line of sh, for pipes and redirections. It can use "$FLIPSMITH".
Outcome *support_shell(const char *line);
// Checks its exit code, and that its output or its messages hold `part`.
void assert_shell(const char *line, int status, const char *part);
