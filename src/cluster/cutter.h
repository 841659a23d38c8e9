// Decides where a batch is cut into parcels.
#pragma once

#include "search/search.h"

typedef struct {
  Job *job, *end; // The next parcel is from `job`.
  size_t next;    // Its first run, as an index into the job's results.
  uint32_t lanes; // That a thread can fill with runs of `job`.
  size_t runs, runs_left;
  uint32_t threads;
} Cutter;

Cutter cutter_new(Job *jobs, size_t job_count, uint32_t threads);

// The next part, and in `whole` the job that it is from. There must be runs left.
Job cutter_next(Cutter *cutter, Job **whole);

// Whether there is another parcel for every thread, so that one may wait in a queue without harm.
bool cutter_has_plenty(const Cutter *cutter);

// Leaves out the runs of this job that are not yet in a parcel.
void cutter_skip(Cutter *cutter, const Job *job);
