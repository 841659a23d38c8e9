// Decides where a batch is cut into work units, and in which order they go out.
#pragma once

#include "engine/run/search.h"

// What is left of one job.
typedef struct Remainder Remainder;

typedef struct {
  Job *jobs;
  Remainder *remainders; // One for each job.
  GSequence *queue;      // Of those that have runs left. The next work unit is from the first.
  size_t runs, runs_left;
  double work, work_left; // The modelled nanoseconds if every run lasted to its cutoff.
  uint32_t threads;
} Partitioner;

Partitioner partitioner_new(Job *jobs, size_t job_count, uint32_t threads);
void partitioner_clear(Partitioner *partitioner);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Partitioner, partitioner_clear)

// The next part, and in `whole` the job that it is from. There must be runs left. The parts of a
// job with `until_solved` come in the order of its results.
Job partitioner_next(Partitioner *partitioner, Job **whole);

// Whether there is another work unit for every thread, so that one may safely wait in a queue.
// There must be runs left.
bool partitioner_has_plenty(const Partitioner *partitioner);

// Leaves out the runs of this job that are not yet in a work unit.
void partitioner_skip(Partitioner *partitioner, const Job *job);
