#include "cli/signals.h"

#include <signal.h>
#include <time.h>

// A signal handler can reach nothing but static storage.
static Stop stop;
static atomic_llong first_signal_milliseconds;

static void request_stop(int number) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  const long long now = time.tv_sec * 1000LL + time.tv_nsec / 1000000;
  long long first = 0;
  atomic_store(&stop.requested, true);
  // timeout(1) and batch systems send one request as two signals, so a quick repeat must not kill.
  if (!atomic_compare_exchange_strong(&first_signal_milliseconds, &first, now) &&
      now - first >= 1000) {
    (void)signal(number, SIG_DFL);
    (void)raise(number);
  }
}

Stop *signals_catch(void) {
  const struct sigaction action = {.sa_handler = request_stop, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  // Batch systems warn of their time limit with this one, and mpirun passes it on.
  sigaction(SIGUSR1, &action, NULL);
  // A closed terminal saves the work too, unless nohup(1) has asked for it to go on.
  struct sigaction hangup;
  if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
    sigaction(SIGHUP, &action, NULL);
  return &stop;
}

void signals_ignore(void) {
  const int numbers[] = {SIGINT, SIGTERM, SIGUSR1, SIGHUP};
  for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
    (void)signal(numbers[i], SIG_IGN);
}
