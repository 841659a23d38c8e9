// What a run does before the first round: instances, probing and the plan.
#pragma once

#include "discover/client.h"

// Fills the pool. Adds the time that the generators took to `generating`, in microseconds. `end`
// is when a timed run must be over, that time aside, or 0.
bool setup_load_instances(const Client *client, Discovery *discovery, gint64 end,
                          gint64 *generating, GError **error);

// Fails if a stage has too few runs for its gate ever to be passed.
bool setup_check_gates(const Discovery *discovery, GError **error);

// Settles the planned effort and probes the pool, if the settings need that. `end` is when a timed
// run must be over, or 0.
bool setup_probe(const Client *client, Discovery *discovery, gint64 end, GError **error);

// Makes the plan, and tells the user which instances serve what purpose.
bool setup_plan(const Client *client, Discovery *discovery, gint64 end, GError **error);
