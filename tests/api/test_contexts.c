// Contexts, replays and discoveries, through flipsmith.h alone. `make check-threads` runs this too.
#include "api/flipsmith.h"
#include "support/support.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FlipsmithContext, flipsmith_context_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FlipsmithSolver, flipsmith_solver_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FlipsmithReplay, flipsmith_replay_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FlipsmithDiscovery, flipsmith_discovery_free)

#define assert_ok(call)                                                                            \
  ck_assert_msg((call) == FLIPSMITH_STATUS_OK, "%s", flipsmith_context_error(context))

static const char *const INSTANCES[] = {"in", NULL};

static void write_inputs(void) {
  // GSubprocess would start a thread whose locks ThreadSanitizer cannot see.
  ck_assert_int_eq(system("g() { \"$FLIPSMITH\" generate ksat --quiet \"$@\"; }; "
                          "g --variables 30 --count 8 --out in && "
                          "g --variables 200 --clauses 1000 --out dense"),
                   0);
  support_write("small.yaml", "budget: {rounds: 3}\n"
                              "stages: [{generate: {variables: 20, clauses: 80, count: 20}}]\n"
                              "population: {size: 4}\nbreeding: {batch: 4}\nprobe: {runs: 2}\n"
                              "tuning: {samples: 4, runs: 4, generations: 1}\n"
                              "validation: {cutoff: 500}\n");
}

static void count_message(void *count, G_GNUC_UNUSED int is_warning, const char *text) {
  *(size_t *)count += *text != '\0';
}

static void count_progress(void *count, const char *task, double fraction, const char *detail) {
  *(size_t *)count += *task != '\0' && fraction <= 1 && detail != NULL;
}

static int count_question(void *count) {
  ++*(size_t *)count;
  return 0;
}

// The result's first columns, which hold no time.
static void append_untimed(GString *text, const char *csv) {
  g_auto(GStrv) cells = g_strsplit(strchr(csv, '\n'), ",", 9);
  for (int i = 0; i < 8; i++)
    g_string_append_printf(text, "%s,", cells[i]);
}

// Uses every kind of handle, and returns what came of it.
static void *do_everything(void *folder) {
  GString *results = g_string_new(NULL);
  size_t calls = 0;
  g_autoptr(FlipsmithContext) context = flipsmith_context_new();
  assert_ok(flipsmith_context_set(context, "threads", "2"));
  assert_ok(flipsmith_context_set(context, "format", "csv"));
  flipsmith_context_on_stop(context, count_question, &calls);
  flipsmith_context_on_message(context, count_message, &calls);
  flipsmith_context_on_progress(context, count_progress, &calls);

  g_autoptr(FlipsmithDiscovery) discovery = flipsmith_discovery_new(context);
  assert_ok(flipsmith_discovery_set(discovery, "out", folder));
  assert_ok(flipsmith_discovery_run(discovery, "small.yaml", NULL));
  append_untimed(results, flipsmith_discovery_result(discovery));
  const char *heuristic = NULL;
  assert_ok(flipsmith_heuristic_export(context, flipsmith_discovery_folder(discovery), "sexp",
                                       &heuristic));
  g_string_append(results, strchr(heuristic, '('));

  g_autoptr(FlipsmithReplay) replay = flipsmith_replay_new(context);
  assert_ok(flipsmith_replay_set(replay, "heuristic", "saps"));
  assert_ok(flipsmith_replay_set(replay, "cutoff", "200"));
  assert_ok(flipsmith_replay_run(replay, INSTANCES));
  append_untimed(results, flipsmith_replay_result(replay));

  g_autoptr(FlipsmithSolver) solver = flipsmith_solver_new(context);
  assert_ok(flipsmith_solver_read(solver, "dense"));
  assert_ok(flipsmith_solver_set(solver, "cutoff", "60k"));
  for (int assumption = 1; assumption <= 2; assumption++) {
    assert_ok(flipsmith_solver_solve(solver, &assumption, 1));
    g_string_append_printf(results, "%d %s", flipsmith_solver_answer(solver),
                           flipsmith_solver_heuristic(solver));
  }
  ck_assert_uint_gt(calls, 4);
  return g_string_free(results, FALSE);
}

START_TEST(contexts_work_side_by_side_and_print_nothing) {
  write_inputs();
  const int printed = open("printed", O_WRONLY | O_CREAT, 0600);
  const int errors = dup(STDERR_FILENO);
  dup2(printed, STDOUT_FILENO);
  // A sanitizer's report must get out.
  if (g_getenv("TSAN_OPTIONS") == NULL && g_getenv("ASAN_OPTIONS") == NULL)
    dup2(printed, STDERR_FILENO);
  // This comes first, as GLib makes its locks on first use in a way that ThreadSanitizer misses.
  g_autofree char *alone = do_everything("alone");
  char *folders[] = {"a", "b", "c"};
  pthread_t threads[G_N_ELEMENTS(folders)];
  void *results[G_N_ELEMENTS(folders)];
  for (size_t i = 0; i < G_N_ELEMENTS(folders); i++)
    ck_assert_int_eq(pthread_create(&threads[i], NULL, do_everything, folders[i]), 0);
  for (size_t i = 0; i < G_N_ELEMENTS(folders); i++)
    pthread_join(threads[i], &results[i]);
  for (size_t i = 0; i < G_N_ELEMENTS(folders); i++) {
    ck_assert_str_eq(results[i], alone);
    g_free(results[i]);
  }
  (void)fflush(NULL);
  dup2(errors, STDERR_FILENO);
  g_autofree char *text = support_read("printed");
  ck_assert_str_eq(text, "");
}
END_TEST

static unsigned count_rows(const FlipsmithReplay *replay) {
  g_auto(GStrv) lines = g_strsplit(flipsmith_replay_result(replay), "\n", -1);
  return g_strv_length(lines) - 2;
}

START_TEST(options_repeat_reset_and_survive_a_bad_value) {
  write_inputs();
  g_autoptr(FlipsmithContext) context = flipsmith_context_new();
  g_autoptr(FlipsmithReplay) replay = flipsmith_replay_new(context);
  assert_ok(flipsmith_context_set(context, "format", "csv"));
  assert_ok(flipsmith_replay_set(replay, "heuristic", "saps"));
  assert_ok(flipsmith_replay_set(replay, "heuristic", "walksat"));
  assert_ok(flipsmith_replay_set(replay, "cutoff", "100"));
  assert_ok(flipsmith_replay_set(replay, "runs", "3"));
  ck_assert_int_eq(flipsmith_replay_set(replay, "runs", "0"), FLIPSMITH_STATUS_USAGE);
  ck_assert_str_eq(flipsmith_context_error(context), "--runs: must be at least 1");
  assert_ok(flipsmith_replay_run(replay, INSTANCES));
  ck_assert_uint_eq(count_rows(replay), 2);
  assert_contains(flipsmith_replay_result(replay), "\nwalksat,in,8,24,");

  assert_ok(flipsmith_replay_set(replay, "runs", NULL));
  assert_ok(flipsmith_replay_set(replay, "heuristic", NULL));
  assert_ok(flipsmith_replay_set(replay, "heuristic", "mine"));
  ck_assert_int_eq(flipsmith_replay_run(replay, INSTANCES), FLIPSMITH_STATUS_FAILED);
  ck_assert_ptr_null(flipsmith_replay_result(replay));
  support_write("own/mine.sexp", "(walksat 0.3)");
  assert_ok(flipsmith_context_set(context, "library", "own"));
  assert_ok(flipsmith_replay_run(replay, INSTANCES));
  ck_assert_uint_eq(count_rows(replay), 1);
  assert_contains(flipsmith_replay_result(replay), "\nmine,in,8,80,");
  const char *const *names = NULL;
  assert_ok(flipsmith_heuristic_names(context, &names));
  ck_assert(g_strv_contains(names, "mine") && g_strv_contains(names, "saps"));
  ck_assert_int_eq(flipsmith_replay_run(replay, NULL), FLIPSMITH_STATUS_USAGE);
}
END_TEST

static void note_best(void *seen, G_GNUC_UNUSED const char *task, G_GNUC_UNUSED double fraction,
                      const char *detail) {
  *(bool *)seen |= g_str_has_prefix(detail, "best");
}

static int has_seen(void *seen) {
  return *(bool *)seen;
}

START_TEST(a_stopped_discovery_is_saved_and_resumes) {
  write_inputs();
  g_autoptr(FlipsmithContext) context = flipsmith_context_new();
  bool seen = false;
  flipsmith_context_on_progress(context, note_best, &seen);
  flipsmith_context_on_stop(context, has_seen, &seen);
  g_autoptr(FlipsmithDiscovery) discovery = flipsmith_discovery_new(context);
  assert_ok(flipsmith_discovery_set(discovery, "set", "budget.rounds=1M"));
  ck_assert_int_eq(flipsmith_discovery_run(discovery, "small.yaml", NULL),
                   FLIPSMITH_STATUS_STOPPED);
  ck_assert_str_eq(flipsmith_discovery_folder(discovery), "runs/small");
  ck_assert_ptr_null(flipsmith_discovery_result(discovery));

  flipsmith_context_on_stop(context, NULL, NULL);
  assert_ok(flipsmith_discovery_set(discovery, "set", "budget.rounds=2"));
  assert_ok(flipsmith_discovery_set(discovery, "resume", "true"));
  assert_ok(flipsmith_discovery_run(discovery, flipsmith_discovery_folder(discovery), NULL));
  g_autofree char *statement = support_read("runs/small/result.txt");
  ck_assert_str_eq(flipsmith_discovery_result(discovery), statement);
}
END_TEST

TEST_MAIN("contexts", contexts_work_side_by_side_and_print_nothing,
          options_repeat_reset_and_survive_a_bad_value, a_stopped_discovery_is_saved_and_resumes)
