// The tables of `replay`: statistics over runs, and the runs themselves.
#pragma once

#include "analysis/convergence.h"
#include "base/table.h"

// A job that has run, with the names that its rows carry.
typedef struct {
  const char *heuristic, *set;
  const char
      *target; // NULL in all benchmarks or in none. Without it the tables have no such column.
  const Job *job;
  const Job *baseline;      // NULL, or the same runs by the heuristic that this is compared with.
  Convergence *convergence; // NULL unless it is to be plotted.
} Benchmark;

bool benchmark_is_complete(const Job *job);

// One row for each benchmark whose runs all finished. With `per_instance` there is a column for
// the instance too, and if any has a baseline, there are columns for the ratio to that. The caller
// owns the table.
Table *benchmark_summary(const Benchmark *benchmarks, size_t count, bool per_instance);

// One row for each run that finished.
Table *benchmark_runs(const Benchmark *benchmarks, size_t count);
