#include "cli/signals.h"

#include "base/clock.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

// A signal handler can reach nothing but static storage.
static Stop stop;
static atomic_llong first_signal_milliseconds;
static const char *_Atomic early_answer; // Whoever takes it decides how the process goes on.

static void answer_early(G_GNUC_UNUSED int number) {
  const char *text = atomic_exchange(&early_answer, NULL);
  if (text != NULL)
    _exit(write(STDOUT_FILENO, text, strlen(text)) < 0 ? EXIT_FAILURE : EXIT_SUCCESS);
}

static void request_stop(int number) {
  answer_early(number);
  atomic_store(&stop.requested, true);
  // The system repeats this one after each second of CPU time, and kills at the hard limit itself.
  if (number == SIGXCPU)
    return;
  const long long now = clock_nanoseconds(CLOCK_MONOTONIC) / 1000000;
  long long first = 0;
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
  sigaction(SIGXCPU, &action, NULL);
  // Batch systems warn of their time limit with this one, and mpirun passes it on.
  sigaction(SIGUSR1, &action, NULL);
  // A closed terminal saves the work too, unless nohup(1) has asked for it to go on.
  struct sigaction hangup;
  if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
    sigaction(SIGHUP, &action, NULL);
  return &stop;
}

static void set_alarm(gint64 microseconds) {
  const struct timeval delay = {microseconds / G_USEC_PER_SEC, microseconds % G_USEC_PER_SEC};
  setitimer(ITIMER_REAL, &(struct itimerval){.it_value = delay}, NULL);
}

void signals_begin_early_answer(const char *text, gint64 microseconds) {
  atomic_store(&early_answer, text);
  signals_catch();
  if (microseconds > 0) {
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = answer_early, .sa_flags = SA_RESTART},
              NULL);
    set_alarm(microseconds);
  }
}

void signals_end_early_answer(void) {
  set_alarm(0);
  // If the text is gone, a handler in another thread is ending the process.
  while (atomic_exchange(&early_answer, NULL) == NULL)
    pause();
}

void signals_ignore(void) {
  const int numbers[] = {SIGINT, SIGTERM, SIGUSR1, SIGHUP, SIGXCPU};
  for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
    (void)signal(numbers[i], SIG_IGN);
}
