// Rank 0's view of the ranks, its own included: who has room for a work unit, and the messages.
#pragma once

#include "cluster/link.h"
#include "engine/run/search.h"

typedef struct Coordinator Coordinator;

// What has crossed the link, from rank 0's side.
typedef struct {
  uint64_t units, sent, received;
  uint64_t formulas; // The part of the bytes sent that were formulas.
} Traffic;

// Starts threads[rank] threads on each rank. Only rank 0 may have none.
Coordinator *coordinator_new(Link *link, const uint32_t *threads, GError **error);
void coordinator_free(Coordinator *coordinator);

uint32_t coordinator_threads(const Coordinator *coordinator);
Traffic coordinator_traffic(const Coordinator *coordinator);

// Reserves an idle thread for one coordinator_send(), and returns its rank: any but `excluded`.
// NO_RANK may be excluded, and is returned if there is no such rank.
#define NO_RANK UINT32_MAX
uint32_t coordinator_reserve_thread(Coordinator *coordinator, uint32_t excluded);

// The same for a place in a rank's queue, of which it has one for each thread. Only for when all
// threads are busy: a queued work unit spares its thread the wait for the next message.
uint32_t coordinator_reserve_queue(Coordinator *coordinator);

void coordinator_send(Coordinator *coordinator, uint32_t rank, WorkUnitId id, const Job *job);

// Has every rank end the work units that it holds. Their outcomes still come.
void coordinator_halt(Coordinator *coordinator);

// Returns an outcome, or waits a few milliseconds at most and returns false.
bool coordinator_collect(Coordinator *coordinator, Message *outcome);
