#include "base/process.h"

#include "base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FIRST_POLL_MICROSECONDS = 200, LAST_POLL_MICROSECONDS = 10000 };

// One that sleeps, or whose children do the work, is ended after so many times the limit by the
// wall clock, and a second.
static const double PATIENCE = 3;

// A file without a name, which no other child inherits.
static FILE *open_scratch(void) {
  g_autofree char *path = g_build_filename(g_get_tmp_dir(), "flipsmith-XXXXXX", NULL);
  const int file = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (file < 0)
    return NULL;
  unlink(path);
  return fdopen(file, "r");
}

// Returns 0 or an error number.
static int spawn(pid_t *child, const char *program, char *const *words, FILE *output,
                 FILE *errors) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(errors), STDERR_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  const int failure = posix_spawn(child, program, &actions, &attributes, words, environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return failure;
}

// It is not reaped, so its number still names its group.
static bool has_ended(pid_t child) {
  siginfo_t info = {0};
  return waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

static double cpu_seconds(pid_t child) {
  clockid_t clock = 0;
  return clock_getcpuclockid(child, &clock) == 0 ? clock_seconds(clock) : 0;
}

static void watch(Process *process, pid_t child, double seconds, const Stop *stop) {
  const gint64 start = g_get_monotonic_time();
  for (gulong poll = FIRST_POLL_MICROSECONDS; !has_ended(child);) {
    const double waited = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    process->out_of_time = cpu_seconds(child) > seconds || waited > PATIENCE * seconds + 1;
    process->stopped = stop_is_due(stop);
    if (process->out_of_time || process->stopped)
      return;
    g_usleep(poll);
    poll = MIN(poll + poll / 4, LAST_POLL_MICROSECONDS);
  }
}

static void reap(Process *process, pid_t child, double seconds) {
  kill(-child, SIGKILL);
  kill(child, SIGKILL);
  struct rusage usage = {0};
  while (wait4(child, &process->status, 0, &usage) < 0 && errno == EINTR)
    ;
  process->seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                     1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
  process->out_of_time |= process->seconds > seconds;
}

bool process_run(Process *process, const char *program, char *const *words, double seconds,
                 const Stop *stop) {
  *process = (Process){.output = open_scratch()};
  if (process->output == NULL)
    return false;
  FILE *errors = open_scratch();
  pid_t child = 0;
  const int failure =
      errors != NULL ? spawn(&child, program, words, process->output, errors) : errno;
  if (child > 0 && failure == 0) {
    watch(process, child, seconds, stop);
    reap(process, child, seconds);
    (void)fseek(process->output, 0, SEEK_SET);
    if (pread(fileno(errors), process->complaint, sizeof process->complaint - 1, 0) > 0)
      process->complaint[strcspn(process->complaint, "\r\n")] = '\0';
  } else {
    (void)fclose(process->output);
  }
  if (errors != NULL)
    (void)fclose(errors);
  errno = failure;
  return child > 0 && failure == 0;
}
