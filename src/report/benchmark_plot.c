#include "report/benchmark_plot.h"

#include "plot/distribution.h"

const char *const benchmark_plots[] = {"lengths", "convergence", NULL};

static void add_lengths(Plot *plot, const Benchmark *benchmark) {
  const Job *job = benchmark->job;
  distribution_add_runs(plot, benchmark->heuristic, job->results, job_runs(job), job->cutoff);
}

static void add_convergence(Plot *plot, const Benchmark *benchmark) {
  ConvergenceCurve curve;
  convergence_curve(benchmark->convergence, benchmark->job, &curve);
  plot_add_series(plot, benchmark->heuristic, PLOT_LINE, curve.flips, curve.mean, curve.count);
  for (int side = -1; side <= 1; side += 2) {
    double edge[CONVERGENCE_POINTS];
    for (size_t i = 0; i < curve.count; i++)
      edge[i] = MAX(curve.mean[i] + side * curve.deviation[i], 0);
    plot_add_series(plot, benchmark->heuristic, PLOT_FAINT_LINE, curve.flips, edge, curve.count);
  }
}

static void add_panel(Plot *plot, const Benchmark *benchmark, BenchmarkPlot kind) {
  g_autofree char *title = benchmark->target == NULL
                               ? g_strdup(benchmark->set)
                               : g_strconcat(benchmark->set, ", target ", benchmark->target, NULL);
  if (kind == BENCHMARK_PLOT_LENGTHS)
    distribution_add_panel(plot, title, "flips", "runs solved (%)");
  else
    plot_add_panel(plot, title, (PlotAxis){"flips", .log = true},
                   (PlotAxis){.label = "fewest broken so far (mean \u00b1 sd)"});
}

Plot *benchmark_plot(const Benchmark *benchmarks, size_t count, BenchmarkPlot kind) {
  Plot *plot = plot_new(NULL);
  for (const Benchmark *benchmark = benchmarks; benchmark < benchmarks + count; benchmark++) {
    if (benchmark->baseline == NULL)
      add_panel(plot, benchmark, kind);
    if (!benchmark_is_complete(benchmark->job))
      continue;
    if (kind == BENCHMARK_PLOT_LENGTHS)
      add_lengths(plot, benchmark);
    else
      add_convergence(plot, benchmark);
  }
  return plot;
}
