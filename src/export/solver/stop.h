// Signals and the time limit. Either ends a search at its next check. While the input is being
// read, which may stall for ever, either ends the program at once.
#pragma once

#include <signal.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static volatile sig_atomic_t stop_requested, stop_at_once;

static void stop_on_signal(int number) {
  static const char answer[] = "s UNKNOWN\n";
  if (stop_at_once) {
    stop_at_once = 0;
    _exit(write(STDOUT_FILENO, answer, sizeof answer - 1) < 0);
  }
  stop_requested = 1;
  signal(number, stop_on_signal);
}

static double stop_now(void) {
  struct timespec now;
  timespec_get(&now, TIME_UTC);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

// 0 seconds turn it off. Some systems refuse more than 10^8.
static void stop_set_alarm(double seconds) {
#ifdef SIGALRM
  const long long micro = seconds > 0 && seconds < 1e8 ? (long long)(seconds * 1e6) + 1 : 0;
  const struct itimerval timer = {.it_value = {(time_t)(micro / 1000000), (int)(micro % 1000000)}};
  setitimer(ITIMER_REAL, &timer, NULL);
#endif
  (void)seconds;
}

// `seconds` is the time limit, or 0.
static void stop_begin_reading(double seconds) {
  stop_at_once = 1;
  signal(SIGINT, stop_on_signal);
  signal(SIGTERM, stop_on_signal);
#ifdef SIGXCPU
  signal(SIGXCPU, stop_on_signal);
#endif
#ifdef SIGALRM
  signal(SIGALRM, stop_on_signal);
#endif
  stop_set_alarm(seconds);
}

// The search reads the clock, and an alarm could cut short the writing of its answer.
static void stop_end_reading(void) {
  stop_at_once = 0;
  stop_set_alarm(0);
}

// For FlipsmithOptions.stop. `deadline` points to a time of stop_now(), or to 0 for none.
static int stop_is_due(void *deadline) {
  const double due = *(const double *)deadline;
  return stop_requested || (due > 0 && stop_now() >= due);
}
