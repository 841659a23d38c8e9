// The checkpoint format: all that is needed, with the config, to go on after a round.
//
//   flipsmith checkpoint 1\n      the version
//   9f86d081...0f00a08\n          SHA-256 of the rest, in hexadecimal
//   ...                           a little-endian GVariant, laid out in checkpoint.c
//
// Every later release must read this. A new fact about the run can be one more line of `settings`;
// any other change needs a new version, with this one's reader kept beside it.
#pragma once

#include "discover/state.h"

// How a checkpoint of any version begins.
#define CHECKPOINT_MAGIC "flipsmith checkpoint "

// What a checkpoint holds beside the state and the probe's findings.
typedef struct {
  char *settings;             // As "key=value" lines, to tell what has changed and who changed it.
  uint64_t instances, inputs; // Fingerprints: see pool_fingerprint() and sources_fingerprint().
  uint64_t log_size;          // Of log.csv at that round.
  char *log_checksum;
  double seconds; // On the clock so far, if the run has a time limit.
  bool finished;  // The final stages ran after this round.
} CheckpointInfo;

typedef struct {
  CheckpointInfo info;
  State state;
  GVariant *findings;
} Checkpoint;

GBytes *checkpoint_encode(const CheckpointInfo *info, const State *state, const GPtrArray *pool);

// Safe on any bytes. `name` is for the message.
Checkpoint *checkpoint_decode(const char *name, const void *bytes, size_t size, GError **error);
void checkpoint_free(Checkpoint *checkpoint);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Checkpoint, checkpoint_free)

// Exchanges the checkpoint's state with `state`, and gives the pool what probing had found.
void checkpoint_restore(Checkpoint *checkpoint, State *state, GPtrArray *pool);
