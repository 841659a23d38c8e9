// How a run by the clock came out, be it a heuristic's or an outside solver's.
#pragma once

#include <stdint.h>

typedef enum {
  ENDING_NONE, // A stop came first.
  ENDING_SOLVED,
  ENDING_TIMEOUT,
  ENDING_UNKNOWN,       // At the cutoff, or the solver gave up.
  ENDING_UNSATISFIABLE, // So the solver says.
  ENDING_CRASH,
  ENDING_WRONG,
} Ending;

enum { ENDING_COUNT = ENDING_WRONG + 1 };

typedef struct {
  double seconds; // Of CPU time.
  Ending ending;
  char cause[116]; // Of a crash or a wrong answer.
} Timing;

// The run's part in PAR-2: a failure counts as twice the limit, or without one as twice its time.
static inline double timing_penalized(const Timing *timing, double limit) {
  return timing->ending == ENDING_SOLVED ? timing->seconds
                                         : 2 * (limit > 0 ? limit : timing->seconds);
}
