// A work unit is part of a job on its way: cut and packed by rank 0, run by one thread of some
// rank, and brought back as an outcome.
#pragma once

#include "cluster/formula_cache.h"
#include "cluster/protocol.h"
#include "engine/kernel/kernel.h"
#include "engine/run/search.h"

// The `count` runs from job->results[first] on, as a job that shares the arrays of the whole. They
// must be all the runs of some problems, or some runs of one.
Job work_unit_cut(const Job *job, size_t first, size_t count);

Message work_unit_pack(WorkUnitId id, const Job *job, SentFormulas *sent, uint32_t rank);

typedef struct WorkUnit WorkUnit;

WorkUnit *work_unit_unpack(const GString *bytes, FormulaCache *cache);
void work_unit_free(WorkUnit *unit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WorkUnit, work_unit_free)

// Makes the runs in the calling thread, and returns the outcome. It starts with the id.
Message work_unit_run(WorkUnit *unit, Kernel *kernel, const atomic_bool *halt);

// Reads the rest of an outcome into the job that was packed, and calls its `improved`.
void work_unit_deliver(WireReader *outcome, Job *job);
