// Runs outlive releases. Never save tests/stored/ again: a new format gets a new folder beside it.
#include "base/file.h"
#include "discover/checkpoint.h"
#include "support/discovery.h"

#include <string.h>

#define LONGER "--set", "budget={rounds: none, candidates: 100}"

static void copy_stored_run(void) {
  g_autoptr(Outcome) copied =
      support_shell("from=\"$FLIPSMITH_SOURCE/tests/stored\"; cp -r \"$from/format-1\" old && "
                    "cp -r old run && cp \"$from/format-1.yaml\" first.yaml");
  assert_status(copied, 0);
}

// No score is checked, as a later search may well go another way from here.
static void assert_continued(void) {
  g_autofree char *before = support_read("old/log.csv");
  g_autofree char *after = support_read("run/log.csv");
  ck_assert(g_str_has_prefix(after, before) && strlen(after) > strlen(before));
  // What was held out must not be trained on, nor the reverse.
  g_autoptr(Outcome) roles =
      support_shell("held() { grep -Eno ',(validation|test),' $1/instances.csv; }\n"
                    "held old >a && held run >b && cmp a b");
  assert_status(roles, 0);
  g_autoptr(Outcome) best = run_flipsmith("export", "run");
  assert_status(best, 0);
}

START_TEST(the_stored_run_opens) {
  copy_stored_run();
  g_autoptr(Outcome) shown = run_flipsmith("show", "run");
  assert_status(shown, 0);
  g_autoptr(Outcome) complete = discover(0, "--resume", "--out", "run");
  assert_contains(complete->err, "This run is complete");
  discovery_assert_same("old", "run");
  discover_well("run/config.yaml", "--out", "next", "--set", "population.from=run");
}
END_TEST

START_TEST(the_stored_run_resumes_from_its_folder) {
  copy_stored_run();
  g_autoptr(Outcome) resumed = discover(0, "--resume", "--out", "run", LONGER);
  assert_contains(resumed->err, "Resuming after");
  assert_continued();
}
END_TEST

// The first config leaves most to the defaults, and the previous checkpoint is an unfinished one.
START_TEST(the_stored_run_resumes_by_its_first_command) {
  copy_stored_run();
  support_write("run/checkpoint", "damaged");
  g_autoptr(Outcome) resumed = discover(0, "first.yaml", "--resume", "--out", "run", LONGER);
  assert_contains(resumed->err, "Resuming after");
  assert_continued();
}
END_TEST

static Checkpoint *read_checkpoint(const char *path) {
  g_autoptr(GString) bytes = file_read(path, SIZE_MAX, NULL);
  ck_assert_ptr_nonnull(bytes);
  Checkpoint *checkpoint = checkpoint_decode(path, bytes->str, bytes->len, NULL);
  ck_assert_ptr_nonnull(checkpoint);
  return checkpoint;
}

static void write_checkpoint(const char *path, const Checkpoint *checkpoint) {
  g_autoptr(GPtrArray) pool = pool_new();
  g_autoptr(GBytes) bytes = checkpoint_encode(&checkpoint->info, &checkpoint->state, pool);
  support_write_bytes(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

// The checkpoint is made to say that the user's choices were a release's own.
START_TEST(other_defaults_grammars_and_libraries_cost_no_run) {
#define CHOICES "--set", "grammar=old.grammar", "--set", "breeding.batch=20"
  discovery_write_configs();
  g_autoptr(Outcome) edited = support_shell("grep -v batch paper.yaml >bare.yaml");
  support_write("old.grammar", "(rule <h> variable (1 (walksat (uniform 0 1))) (1 VarRandomBC0))");
  discover_well("bare.yaml", CHOICES, "--out", "whole");
  discover_well("bare.yaml", CHOICES, "--out", "run", "--set", "budget.candidates=60");

  g_autoptr(Checkpoint) checkpoint = read_checkpoint("run/checkpoint");
  GString *lines = g_string_new(checkpoint->info.settings);
  ck_assert_uint_eq(g_string_replace(lines, " breeding.batch ", " ", 0), 1);
  g_string_append(lines, "origin.builtin_grammar=class-l\n");
  g_free(checkpoint->info.settings);
  checkpoint->info.settings = g_string_free(lines, FALSE);
  checkpoint->info.inputs++;
  write_checkpoint("run/checkpoint", checkpoint);

  g_autoptr(Outcome) resumed =
      discover(0, "bare.yaml", "--out", "run", "--resume", "--set", "budget.candidates=120");
  assert_contains(resumed->err, "other built-in heuristics");
  discover_well("bare.yaml", "--out", "run", "--resume");
  discovery_assert_same("whole", "run");
}
END_TEST

START_TEST(a_burst_of_another_tuner_is_dropped) {
  copy_stored_run();
  g_autoptr(Checkpoint) checkpoint = read_checkpoint("run/checkpoint");
  Burst *burst = &checkpoint->state.burst;
  expr_unref(burst->parent.expr);
  burst->parent.expr = expr_ref(checkpoint->state.best.expr);
  burst->strategy.dimensions = constants_count(burst->parent.expr) ^ 1U;
  write_checkpoint("other", checkpoint);
  g_autoptr(Checkpoint) other = read_checkpoint("other");
  ck_assert_ptr_null(other->state.burst.parent.expr);
  ck_assert_uint_eq(other->state.population->len, checkpoint->state.population->len);
}
END_TEST

TEST_MAIN("releases", the_stored_run_opens, the_stored_run_resumes_from_its_folder,
          the_stored_run_resumes_by_its_first_command,
          other_defaults_grammars_and_libraries_cost_no_run, a_burst_of_another_tuner_is_dropped)
