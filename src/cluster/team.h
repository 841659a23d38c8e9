// Rank 0's view of the ranks, its own included: who has room for a parcel, and the mail.
#pragma once

#include "cluster/link.h"
#include "engine/run/search.h"

typedef struct Team Team;

// What has crossed the link, from rank 0's side.
typedef struct {
  uint64_t parcels, sent, received;
  uint64_t formulas; // The part of the bytes sent that were formulas.
} Traffic;

// Starts threads[rank] threads on each rank. Only rank 0 may have none.
Team *team_new(Link *link, const uint32_t *threads, GError **error);
void team_free(Team *team);

uint32_t team_threads(const Team *team);
Traffic team_traffic(const Team *team);

// Finds a rank with an idle thread, other than `shunned`, and books the thread for one team_send().
// TEAM_NOBODY may be shunned, and is returned if there is no such rank.
#define TEAM_NOBODY UINT32_MAX
uint32_t team_book_thread(Team *team, uint32_t shunned);

// The same for a place in a rank's queue, of which it has one for each thread. Only for when all
// threads are busy: a queued parcel spares its thread the wait for the mail.
uint32_t team_book_queue(Team *team);

void team_send(Team *team, uint32_t rank, Ticket ticket, const Job *job);

// Has every rank end the parcels that it holds. Their outcomes still come.
void team_halt(Team *team);

// Returns an outcome, or waits a few milliseconds at most and returns false.
bool team_collect(Team *team, Message *outcome);
