// Reading a POSIX clock, such as the CPU time of a thread or a process.
#pragma once

#include <stdint.h>
#include <time.h>

// Both give 0 if there is no such clock, and may be called from a signal handler.
static inline int64_t clock_nanoseconds(clockid_t clock) {
  struct timespec now = {0};
  clock_gettime(clock, &now);
  return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

static inline double clock_seconds(clockid_t clock) {
  return 1e-9 * (double)clock_nanoseconds(clock);
}
