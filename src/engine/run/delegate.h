// Putting something else, such as a cluster, in the place of a search's own threads.
#pragma once

#include "engine/run/search.h"

// Keeps every promise of search_run(). `progress` may be NULL.
typedef bool (*SearchDelegate)(void *data, Job *jobs, size_t job_count, const Stop *stop,
                               SearchProgress progress, void *progress_data);

// From now on the delegate gets every batch of more than one run. A single run cannot be shared,
// and its `improved` should be heard at once.
void search_delegate(Search *search, SearchDelegate delegate, void *data);
