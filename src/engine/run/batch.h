// A batch is the jobs of one call of search_run(), compiled and split into groups.
#pragma once

#include "engine/kernel/kernel.h"
#include "engine/run/job.h"

typedef struct Batch Batch;

// Marks every run of the job as unfinished.
void batch_reset_job(Job *job);

// Resets the jobs, which must outlive the batch.
Batch *batch_new(Job *jobs, size_t job_count);
void batch_free(Batch *batch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Batch, batch_free)

// Works until no run is left to take, or until `halt`. Each of `threads` threads calls this once.
void batch_work(Batch *batch, Kernel *kernel, uint32_t threads, const atomic_bool *halt);

double batch_share_finished(const Batch *batch);

// Once all threads have returned, sets each job's `seconds`. Returns whether every run finished.
bool batch_finish(Batch *batch);
