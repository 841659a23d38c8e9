// A loop whose rounds are shared among threads.
#pragma once

#include "base/stop.h"

#include <stdint.h>

// How long work is shared out, stopped and watched.
typedef struct {
  uint32_t threads;                              // 0 means 1.
  const Stop *stop;                              // May be NULL.
  void (*progress)(double fraction, void *data); // May be NULL. Called in the caller's thread.
  void *progress_data;
} Parallel;

// Calls `work` once for each index below `count`, in no fixed order. Returns false if the stop came
// due; long rounds should look at it themselves.
bool parallel_for(const Parallel *parallel, size_t count, void (*work)(size_t index, void *data),
                  void *data);
