// The tables of `replay`: statistics over runs, and the runs themselves.
#pragma once

#include "base/table.h"
#include "evaluate/replay.h"

bool benchmark_is_complete(const Job *job);

// Over `count` runs by the clock, from `first`.
double benchmark_par2(const Benchmark *benchmark, size_t first, size_t count);

// One row for each benchmark whose runs all finished. With `per_instance` there is a column for
// the instance too, and if any has a baseline, there are columns for the ratio to that. The caller
// owns the table.
Table *benchmark_summary(const Benchmark *benchmarks, size_t count, bool per_instance);

// One row for each run that finished.
Table *benchmark_runs(const Benchmark *benchmarks, size_t count);

// A sentence on the runs that ended in ENDING_CRASH or ENDING_WRONG, or NULL if none did. The
// caller frees it.
char *benchmark_describe_faults(const Benchmark *benchmark, Ending ending);
