// Sweeps of a parameter as a table and as a figure.
#pragma once

#include "analysis/sweep.h"
#include "base/table.h"
#include "plot/plot.h"

// One row for each value. `verified` adds the columns of the trials.
Table *sweep_table(const Sweep *sweeps, size_t count, bool verified);

// The ratio and the mean against the value. `verified` adds the mean flips, and the runs solved
// against all three, as in the figures of McAllester, Selman and Kautz 1997.
Plot *sweep_plot(const Sweep *sweeps, const char *const *names, size_t count, bool verified);

// A line on how near the choice is to the best value in the trials, if the sweep has them all.
void sweep_append_verification(GString *text, const Sweep *sweep);

// A file of the heuristic with the chosen value, under a comment. The caller frees it.
char *sweep_heuristic_text(const Sweep *sweep, const char *name);
