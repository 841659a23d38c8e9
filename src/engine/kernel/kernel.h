// The kernel: the one source in kernel/, compiled once for each instruction set.
#pragma once

#include "engine/kernel/task.h"

#include <stdatomic.h>

enum { KERNEL_LANES = 16 };

// Looks at every step once its choices are made. It gets the machine's masks, and pick 0's literal
// and request in each lane (program.h).
typedef struct {
  void (*look)(void *data, const uint32_t *masks, const int32_t *literals, const int32_t *requests);
  void *data;
} Inspector;

// A supply of runs of one program on formulas of one shape.
typedef struct {
  const Program *program;
  Shape shape;
  bool (*take)(void *data, Task *task); // False when there are no more.
  void (*finish)(void *data, const Task *task, bool halted);
  void *data;
  const atomic_bool *halt;
  // May be NULL, unless tasks keep their `best`. Called whenever a run gets below its lowest
  // cost, with `flips` and `cost` filled in. The first time, `before` is COST_INFEASIBLE.
  void (*improve)(void *data, const Task *task, uint64_t before);
  // May be NULL. Gets all steps of a run in order, some at a time, as recorder_add() does.
  void (*record)(const Task *task, const uint32_t *levels, const int32_t *literals, size_t count,
                 size_t stride);
  const Inspector *inspector; // May be NULL.
} Feed;

// Works until the feed is empty or halted. All kernels give the same outcomes.
typedef void Kernel(const Feed *feed);

Kernel kernel_single;  // One lane, and occurrence lists only.
Kernel kernel_counted; // The same, with cutoffs in the work of pausable.h. It watches nothing.
Kernel kernel_portable;
#ifdef __x86_64__
Kernel kernel_avx2;
Kernel kernel_avx512;
#endif
