// Simplifying a run's instances, once they are loaded and before anything is measured on them.
#pragma once

#include "discover/client.h"

// Settles the setting `preprocess`, applies it to the pool, and tells the user what came of it.
// `end` is when a timed run must be over, or 0.
bool preprocessing_run(const Client *client, Discovery *discovery, gint64 end, GError **error);
