// The instruction sets that the kernel is compiled for, and the choice between them.
#pragma once

#include "engine/kernel/kernel.h"

#include <glib.h>

typedef struct {
  const char *name;
  Kernel *kernel;
  bool (*supported)(void);
} Path;

// Fastest first. The last entry has a NULL name.
extern const Path paths[];

// The path that FLIPSMITH_SIMD names, or else the fastest that this machine can run.
const Path *paths_choose(GError **error);
