// A discovery run from its start, or its last checkpoint, to its end. All use of the clock is here
// and in discover_setup.h, and every decision that it makes is written into the settings.
#pragma once

#include "cli/cli.h"
#include "config/config.h"

// `started` is when the command began, on the g_get_monotonic_time() clock.
bool discover_run(Cli *cli, Config *config, const Library *library, const char *path, bool resume,
                  gint64 started, GError **error);
