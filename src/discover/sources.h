// Looks up the grammar and the heuristics that the settings name.
#pragma once

#include "discover/discovery.h"

// Fills the discovery's grammar and its arrays of Named. An error starts with the config key.
bool sources_load(Discovery *discovery, const Library *library, GError **error);
void sources_clear(Discovery *discovery);
