// Where each rank runs, and so how many threads it should have.
#pragma once

#include <limits.h>
#include <sched.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  char host[HOST_NAME_MAX + 1];
  cpu_set_t cores;   // That the rank may use.
  cpu_set_t offered; // That its launcher may use, which may have bound it to fewer.
  uint32_t quota;    // The cores' worth of time that it may use, or UINT32_MAX.
} Affinity;

Affinity affinity_of_this_process(void);

// Gives each core to one of the ranks that may use it, as evenly as can be. A rank gets at least
// one thread, and no more than its quota. Returns how many of the cores on offer no rank may use.
uint32_t affinity_share_cores(const Affinity *affinities, size_t count, uint32_t *threads);
