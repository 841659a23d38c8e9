// Rounds that make new heuristics. Each returns false on a stop.
#pragma once

#include "discover/discovery.h"

// Whether the first population is still incomplete.
bool breed_is_filling(const Discovery *discovery);

// A batch of the first population: the seeds, then random heuristics from the grammar.
bool breed_fill(Discovery *discovery, Random *random);

// A batch of children.
bool breed_children(Discovery *discovery, Random *random);
