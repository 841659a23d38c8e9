// A discovery run from its start, or its last checkpoint, to its end. All use of the clock is here
// and in setup.h, and every decision that it makes is written into the settings.
#pragma once

#include "config/config.h"
#include "discover/client.h"

// The config must be finished. `started` is when the time budget began, on the
// g_get_monotonic_time() clock. After a signal, the run is saved and fails as ERROR_INTERRUPTED.
bool discover_run(const Client *client, Config *config, const Library *library, const char *path,
                  bool resume, gint64 started, GError **error);
