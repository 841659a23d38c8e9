// What `discover` does before the first round: instances, probing and the plan.
#pragma once

#include "cli/cli.h"
#include "discover/discovery.h"

// Fills the pool. Adds the time that the generators took to `generating`, in microseconds.
bool discover_load_instances(Cli *cli, Discovery *discovery, gint64 *generating, GError **error);

// Settles the planned effort and probes the pool, if the settings need that. `end` is when a timed
// run must be over, or 0.
bool discover_probe(const Cli *cli, Discovery *discovery, gint64 end, GError **error);

// Makes the plan, and tells the user which instances serve what purpose.
bool discover_plan(const Cli *cli, Discovery *discovery, GError **error);
