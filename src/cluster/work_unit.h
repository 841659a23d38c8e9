// A parcel is part of a job on its way: cut and packed by rank 0, run by one thread of some rank,
// and brought back as an outcome.
#pragma once

#include "cluster/formula_cache.h"
#include "cluster/protocol.h"
#include "engine/kernel/kernel.h"
#include "engine/run/search.h"

// The `count` runs from job->results[first] on, as a job that shares the arrays of the whole. They
// must be all the runs of some problems, or some runs of one.
Job parcel_cut(const Job *job, size_t first, size_t count);

Message parcel_pack(Ticket ticket, const Job *job, Ledger *ledger, uint32_t rank);

typedef struct Parcel Parcel;

Parcel *parcel_unpack(const GString *bytes, GPtrArray *stock);
void parcel_free(Parcel *parcel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Parcel, parcel_free)

// Makes the runs in the calling thread, and returns the outcome. It starts with the ticket.
Message parcel_run(Parcel *parcel, Kernel *kernel, const atomic_bool *halt);

// Reads the rest of an outcome into the job that was packed, and calls its `improved`.
void parcel_deliver(WireReader *outcome, Job *job);
