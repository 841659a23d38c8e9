// Whatever ends a run, resuming it gives the files of one that was never disturbed.
#include "support/discovery.h"

#include <poll.h>
#include <sys/inotify.h>
#include <unistd.h>

// Returns whether the process was still running.
static bool kill_now(GSubprocess *process) {
  g_subprocess_force_exit(process);
  g_autoptr(Outcome) outcome = support_finish(process);
  ck_assert_msg(outcome->status == 0 || outcome->status == 137, "%s", outcome->err);
  return outcome->status != 0;
}

START_TEST(a_run_survives_being_killed_at_any_moment) {
  discovery_write_configs();
  gint64 start = g_get_monotonic_time();
  discover_well("paper.yaml", "--out", "whole");
  gint32 duration = (gint32)(g_get_monotonic_time() - start);
  g_autoptr(GRand) moments = g_rand_new_with_seed(1);
  int kills = 0;
  for (int i = 0; i < 8; i++) {
    g_autofree char *out = g_strdup_printf("killed%d", i);
    for (int again = 0; again < 2; again++) {
      GSubprocess *process = start_flipsmith("discover", "paper.yaml", "--out", out, "--resume");
      g_usleep((gulong)g_rand_int_range(moments, 0, duration));
      kills += kill_now(process);
    }
    discover_well("paper.yaml", "--out", out, "--resume");
    discovery_assert_same("whole", out);
  }
  ck_assert_int_gt(kills, 0);
}
END_TEST

// Waits until so many changes were made in the watched folder, or until it has long been still.
static void wait_for_changes(int watch, int count) {
  _Alignas(struct inotify_event) char events[4096];
  while (count > 0 && poll(&(struct pollfd){watch, POLLIN, 0}, 1, 1000) == 1) {
    const ssize_t size = read(watch, events, sizeof events);
    for (const char *at = events; at < events + size; count--)
      at += sizeof(struct inotify_event) + ((const struct inotify_event *)at)->len;
  }
}

// Kills by the clock seldom land in a save. These all do, and as the budget grows, they do so in
// every kind of round.
START_TEST(a_run_survives_being_killed_while_it_saves) {
  enum { KILLS = 60, CHANGES_IN_A_SITTING = 48 };
#define STRONG "strong.yaml", "--set", "probe.planned_effort=15", "--resume", "--threads", "1"
  discovery_write_configs();
  discover_well(STRONG, "--out", "whole");
  discovery_shell("mkdir run");
  g_autoptr(GRand) moments = g_rand_new_with_seed(1);
  int kills = 0;
  for (int i = 0; i < KILLS; i++) {
    const int watch = inotify_init1(IN_CLOEXEC);
    ck_assert_int_ge(inotify_add_watch(watch, "run", IN_CREATE | IN_MODIFY | IN_MOVED_TO), 0);
    g_autofree char *budget = g_strdup_printf("budget.rounds=%d", 1 + i * 30 / KILLS);
    GSubprocess *process = start_flipsmith("discover", STRONG, "--out", "run", "--set", budget);
    wait_for_changes(watch, g_rand_int_range(moments, 1, CHANGES_IN_A_SITTING));
    kills += kill_now(process);
    close(watch);
  }
  ck_assert_int_gt(kills, KILLS / 4);
  discover_well(STRONG, "--out", "run");
  discovery_assert_same("whole", "run");
  discovery_shell("test \"$(ls -A run)\" = \"$(ls -A whole)\"");
}
END_TEST

START_TEST(a_damaged_checkpoint_falls_back) {
  static const char *const damages[] = {
      "echo x >>checkpoint; echo 1,2 >>log.csv",
      "truncate -s -1 checkpoint",
      ": >checkpoint",
      "rm checkpoint",
      "printf '\\0' | dd of=checkpoint bs=1 seek=100 conv=notrunc",
      "printf 9 | dd of=checkpoint bs=1 seek=21 conv=notrunc"};
  discovery_write_configs();
  discover_well("paper.yaml", "--out", "whole");
  discover_well("paper.yaml", "--out", "half", "--set", "budget.candidates=100");
  for (size_t i = 0; i < G_N_ELEMENTS(damages); i++) {
    g_autofree char *line = g_strconcat("rm -rf run; cp -r half run; cd run; ", damages[i], NULL);
    discovery_shell(line);
    g_autoptr(Outcome) resumed = discover(0, "paper.yaml", "--out", "run", "--resume");
    assert_contains(resumed->err, "going back to the checkpoint before it");
    discovery_assert_same("whole", "run");
  }
  discovery_shell(": >run/checkpoint; : >run/checkpoint.previous");
  g_autoptr(Outcome) refused = discover(1, "paper.yaml", "--out", "run", "--resume");
  assert_contains(refused->err, "no earlier checkpoint");
  discovery_assert_same("whole", "run");
}
END_TEST

START_TEST(a_disk_that_fills_is_an_error_and_the_run_can_go_on) {
  discovery_write_configs();
  discover_well("paper.yaml", "--out", "whole");
  // A limit on file size cuts a write short just as a full disk does.
  for (int blocks = 0; blocks <= 24; blocks += 4) {
    g_autofree char *line = g_strdup_printf(
        "rm -rf run; ulimit -f %d; \"$FLIPSMITH\" discover paper.yaml --out run", blocks);
    g_autoptr(Outcome) full = support_shell(line);
    assert_status(full, 1);
    assert_contains(full->err, "cannot write");
    discover_well("paper.yaml", "--out", "run", "--resume");
    discovery_assert_same("whole", "run");
  }
}
END_TEST

START_TEST(no_file_of_a_run_is_lost_in_silence) {
  static const char *const names[] = {"best.sexp", "population.sexp", "config.yaml",
                                      "instances.csv"};
  discovery_write_configs();
  discover_well("paper.yaml", "--out", "whole");
  discover_well("paper.yaml", "--out", "run", "--set", "budget.candidates=100");
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autofree char *path = g_build_filename("run", names[i], NULL);
    ck_assert(unlink(path) == 0 && symlink("/dev/full", path) == 0);
    g_autoptr(Outcome) full = discover(1, "paper.yaml", "--out", "run", "--resume");
    assert_contains(full->err, "cannot write: No space left on device");
    ck_assert_int_eq(unlink(path), 0);
  }
  g_autoptr(Outcome) unprinted =
      support_shell("\"$FLIPSMITH\" discover paper.yaml --out run --resume >/dev/full");
  assert_status(unprinted, 1);
  discovery_assert_same("whole", "run");
}
END_TEST

START_TEST(processes_can_share_the_cache) {
  discovery_shell(
      "make_set() { \"$FLIPSMITH\" generate ksat --variables 30 --count 60 --satisfiable "
      "--threads 2 --out $1; }\n"
      "make_set a & make_set b && wait $! && make_set c &&"
      "FLIPSMITH_CACHE=unshared make_set d && diff -r a d && diff -r b d && diff -r c d &&"
      "! grep -Evx '([0-9a-f]{16} (un)?sat [0-9a-f]{8})?' .cache/*");
}
END_TEST

TEST_MAIN("crashes", a_run_survives_being_killed_at_any_moment,
          a_run_survives_being_killed_while_it_saves, a_damaged_checkpoint_falls_back,
          a_disk_that_fills_is_an_error_and_the_run_can_go_on, no_file_of_a_run_is_lost_in_silence,
          processes_can_share_the_cache)
