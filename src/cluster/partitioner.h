// Decides where a batch is cut into parcels, and in which order they go out.
#pragma once

#include "engine/run/search.h"

// What is left of one job.
typedef struct Remnant Remnant;

typedef struct {
  Job *jobs;
  Remnant *remnants; // One for each job.
  GSequence *line;   // Of those that have runs left. The next parcel is from the first.
  size_t runs, runs_left;
  double work, work_left; // The modelled nanoseconds if every run lasted to its cutoff.
  uint32_t threads;
} Cutter;

Cutter cutter_new(Job *jobs, size_t job_count, uint32_t threads);
void cutter_clear(Cutter *cutter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cutter, cutter_clear)

// The next part, and in `whole` the job that it is from. There must be runs left. The parts of a
// job with `until_solved` come in the order of its results.
Job cutter_next(Cutter *cutter, Job **whole);

// Whether there is another parcel for every thread, so that one may wait in a queue without harm.
// There must be runs left.
bool cutter_has_plenty(const Cutter *cutter);

// Leaves out the runs of this job that are not yet in a parcel.
void cutter_skip(Cutter *cutter, const Job *job);
