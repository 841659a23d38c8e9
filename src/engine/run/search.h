// Running heuristics on formulas: all that the rest of flipsmith needs of the engine.
//
// A run's result depends only on the heuristic, the formula's content, the seed and the run's
// number. Threads, the instruction set and the other runs in the batch cannot change it, and a
// higher cutoff only continues it.
#pragma once

#include "base/stop.h"
#include "engine/run/job.h"

typedef struct Search Search;

// Starts `threads` workers. Fails if FLIPSMITH_SIMD names a path that is unknown or that this
// machine cannot run.
Search *search_new(uint32_t threads, GError **error);
void search_free(Search *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Search, search_free)

// "scalar", "avx2" or "avx512": the path that search_new() takes. Fails as that does.
const char *search_simd_name(GError **error);

// Called in the thread of search_run() about ten times a second, with the share of runs done.
typedef void (*SearchProgress)(double fraction, void *data);
void search_set_progress(Search *search, SearchProgress progress, void *data);

// Runs all jobs side by side. Returns false if `stop`, which may be NULL, cut them short.
// The engine is fastest with hundreds of runs a job, and several runs a problem.
bool search_run(Search *search, Job *jobs, size_t job_count, const Stop *stop);

// A model of the time per flip, in nanoseconds on a reference machine. It reads no clock, so
// decisions that rest on it are the same everywhere.
double search_flip_cost(const Expr *heuristic, const Problem *problem);

// Something else, such as a cluster, in the place of a search's own threads. It keeps every promise
// of search_run(). `progress` may be NULL.
typedef bool (*SearchDelegate)(void *data, Job *jobs, size_t job_count, const Stop *stop,
                               SearchProgress progress, void *progress_data);

// From now on the delegate gets every batch of more than one run. A single run cannot be shared,
// and its `improved` should be heard at once.
void search_delegate(Search *search, SearchDelegate delegate, void *data, uint32_t threads);

// The threads that share a batch: its own, or those of its delegate.
uint32_t search_workers(const Search *search);
