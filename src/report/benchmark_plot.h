// The plots of `replay`: a panel for each set and target, and in it a curve for each heuristic.
#pragma once

#include "plot/plot.h"
#include "report/benchmark.h"

typedef enum {
  BENCHMARK_PLOT_LENGTHS,
  BENCHMARK_PLOT_CONVERGENCE,
  BENCHMARK_PLOT_CACTUS, // These two need runs by the clock.
  BENCHMARK_PLOT_SCATTER,
} BenchmarkPlot;

// In the order of BenchmarkPlot, and ending with NULL.
extern const char *const benchmark_plots[];

// A new panel starts at each benchmark without a baseline. Those with unfinished runs are left out.
// The caller owns the plot.
Plot *benchmark_plot(const Benchmark *benchmarks, size_t count, BenchmarkPlot kind);
