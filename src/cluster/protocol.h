// How the ranks of a job share the runs of a batch.
//
// Rank 0 runs the command, and it alone touches files. It cuts each batch into work units, each for
// one thread, and hands them out as threads come free. Its own threads get theirs the same way.
//
//     rank 0                        any other rank
//             <---- HELLO ------    its build and its cores
//             ----- START ----->    how many threads to use
//             ----- WORK_UNIT ->    an id, part of a job, and the formulas that the rank lacks
//             <---- OUTCOME ----    the id and what the runs gave; one for every work unit
//             ----- HALT ------>    end all work units so far at once
//             ----- QUIT ------>
//             <---- BYE --------    its last message
//
// A run's result depends on nothing but the job, so the cuts and the ranks cannot show in it.
//
// Numbers and flat structs travel as they lie in memory, which is why all ranks must be built from
// one source. To find that out, all builds must agree on HELLO's first two fields, QUIT and BYE.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum {
  MESSAGE_HELLO,
  MESSAGE_QUIT,
  MESSAGE_BYE,
  MESSAGE_START,
  MESSAGE_WORK_UNIT,
  MESSAGE_OUTCOME,
  MESSAGE_HALT,
} MessageKind;

typedef struct {
  MessageKind kind;
  uint32_t peer; // The rank that it goes to, or that it came from.
  GString *bytes;
} Message;

static inline Message message_new(MessageKind kind, uint32_t peer) {
  return (Message){kind, peer, g_string_new(NULL)};
}

static inline void message_clear(Message *message) {
  if (message->bytes != NULL)
    g_string_free(g_steal_pointer(&message->bytes), TRUE);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Message, message_clear)

// Names a work unit, as its outcome may come when the batch is long over.
typedef struct {
  uint64_t batch, unit;
} WorkUnitId;
