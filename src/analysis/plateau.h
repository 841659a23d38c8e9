// The escape experiment of Sutton, Howe and Whitley. From points drawn on one level, a random walk
// and directed plateau search each take sideways moves until some flip improves.
#pragma once

#include "base/parallel.h"
#include "engine/run/problem.h"

typedef enum { PLATEAU_RANDOM, PLATEAU_DIRECTED, PLATEAU_METHODS } PlateauMethod;

// "random" and "dps".
extern const char *const plateau_methods[PLATEAU_METHODS];

typedef struct {
  uint32_t level;
  uint32_t samples; // Points to draw on each instance.
  uint32_t radius;
  uint32_t cutoff; // The longest trace.
  uint64_t seed;
} PlateauSettings;

typedef struct {
  uint32_t length;   // In points, the first included. The cutoff if it failed.
  uint32_t directed; // The steps that the surrogate chose.
  bool escaped;
} Trace;

// Both traces from one point.
typedef struct {
  Trace traces[PLATEAU_METHODS];
} Escape;

typedef struct {
  uint64_t drawn;
  uint64_t closed;        // Points from which both methods failed.
  size_t short_instances; // Those on which the level was not found often enough.
  GArray *escapes;        // Of Escape: all but the closed points and those that are exits already.
} PlateauResult;

void plateau_result_free(PlateauResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlateauResult, plateau_result_free)

// NULL if it was stopped.
PlateauResult *plateau_run(Problem *const *problems, size_t count, const PlateauSettings *settings,
                           const Parallel *parallel);
