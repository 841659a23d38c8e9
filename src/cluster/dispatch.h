// One batch on all ranks: hands out its parcels on demand, and gathers their outcomes.
#pragma once

#include "cluster/team.h"

// As search_run(). No two batches of a team may have the same number.
bool dispatch_run(Team *team, uint64_t number, Job *jobs, size_t job_count, const Stop *stop,
                  SearchProgress progress, void *progress_data);
