// The origin of a run: what its user chose, as opposed to what that release had built in.
//
// A run cannot be resumed once the user's part has changed. But defaults, built-in grammars and the
// built-in library change between releases, and must never cost anyone a run. The origin is a few
// "origin.NAME=value" lines, written at the start and carried from checkpoint to checkpoint.
#pragma once

#include "config/config.h"
#include "discover/checkpoint.h"
#include "discover/client.h"

// For a new run. `chosen` is config_text_chosen() from before the run settled any setting. The
// caller frees the result.
char *origin_describe(const char *chosen, const Discovery *discovery, const Library *library);

// The origin that a checkpoint carries. The caller frees it.
char *origin_saved(const CheckpointInfo *info);

// Gives the config the defaults and the built-in grammar of the run in `folder`, and fails if a
// setting has changed. Call it before discovery_new().
bool origin_adopt(const CheckpointInfo *info, const char *folder, Config *config, bool *new_budget,
                  GError **error);

// Fails if the user's grammar or heuristics have changed. Warns if only built-in ones have.
bool origin_check_inputs(const Client *client, const CheckpointInfo *info,
                         const Discovery *discovery, const Library *library, GError **error);
