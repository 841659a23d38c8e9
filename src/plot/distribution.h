// Empirical distributions of run lengths, as series of a plot.
#pragma once

#include "engine/run/search.h"
#include "plot/plot.h"

// Adds a panel with the length on a log axis, and the percentage of runs that have ended.
void distribution_add_panel(Plot *plot, const char *title, const char *length, const char *ended);

// `lengths` are those of the runs that succeeded, out of `total`, and get sorted. If some failed,
// the curve goes on to `cutoff`.
void distribution_add_series(Plot *plot, const char *name, double *lengths, size_t count,
                             size_t total, double cutoff);

// The same for the flips of these runs.
void distribution_add_runs(Plot *plot, const char *name, const RunResult *results, size_t count,
                           uint64_t cutoff);

// For a linear axis: the percentage of `values`, which get sorted, that are at most each of them.
void distribution_add_counts(Plot *plot, const char *name, double *values, size_t count);
