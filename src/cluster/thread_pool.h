// The threads of one rank. Each runs a parcel at a time, and none waits for another.
#pragma once

#include "cluster/protocol.h"
#include "engine/kernel/kernel.h"

typedef struct Crew Crew;

// With no threads it must get no parcels.
Crew *crew_new(Kernel *kernel, uint32_t threads);

// Halts the threads, and drops their outcomes.
void crew_free(Crew *crew);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Crew, crew_free)

// Acts on a PARCEL or a HALT.
void crew_take(Crew *crew, const Message *message);

// Waits for an outcome, for so many microseconds at most. The caller owns it.
bool crew_collect(Crew *crew, gulong patience, Message *outcome);
