// A group is the part of a job whose problems can share a kernel's lanes. Any number of threads
// may work on one at a time, each taking runs as its lanes come free.
#pragma once

#include "engine/compile/compile.h"
#include "engine/kernel/kernel.h"
#include "engine/run/job.h"

typedef struct {
  Job *job;
  const Program *program;
  Shape shape;
  GArray *problems; // Indices into the job's problems, as size_t.
  size_t runs;
  atomic_size_t prepared, taken, finished;
  atomic_int_fast64_t nanoseconds;
  const Inspector *inspector; // May be NULL.
} Group;

// Splits `job` and appends the parts to `groups`, which frees them with group_free().
void group_split(Job *job, const Programs *programs, GPtrArray *groups);
void group_free(void *group);

// Works on the group until no run is left to take. It leaves runs for `sharers` threads in all.
void group_work(Group *group, Kernel *kernel, uint32_t sharers, const atomic_bool *halt);
