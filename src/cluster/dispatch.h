// One batch on all ranks: hands out its work units on demand, and gathers their outcomes.
#pragma once

#include "cluster/coordinator.h"

// As search_run(). No two batches of a coordinator may have the same number.
bool dispatch_run(Coordinator *coordinator, uint64_t number, Job *jobs, size_t job_count,
                  const Stop *stop, SearchProgress progress, void *progress_data);
