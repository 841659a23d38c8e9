// The tables of `replay`: statistics over runs, and the runs themselves.
#pragma once

#include "base/table.h"
#include "evaluate/replay.h"

bool benchmark_is_complete(const Job *job);

// One row for each benchmark whose runs all finished. With `per_instance` there is a column for
// the instance too, and if any has a baseline, there are columns for the ratio to that. The caller
// owns the table.
Table *benchmark_summary(const Benchmark *benchmarks, size_t count, bool per_instance);

// One row for each run that finished.
Table *benchmark_runs(const Benchmark *benchmarks, size_t count);
