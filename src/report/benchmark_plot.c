#include "report/benchmark_plot.h"

#include "base/stats.h"
#include "plot/distribution.h"

#include <math.h>

// A log axis has no 0, and the system may charge a short process nothing.
static const double LEAST_SECONDS = 1e-6;

const char *const benchmark_plots[] = {"lengths", "convergence", "cactus", "scatter", NULL};

static void add_lengths(Plot *plot, const Benchmark *benchmark) {
  const Job *job = benchmark->job;
  uint64_t longest = 0;
  for (size_t i = 0; i < job_runs(job); i++)
    longest = MAX(longest, job->results[i].flips);
  if (job->heuristic != NULL)
    distribution_add_runs(plot, benchmark->heuristic, job->results, job_runs(job), longest);
}

static void add_cactus(Plot *plot, const Benchmark *benchmark) {
  enum { MOST_MARKERS = 60 };
  const Job *job = benchmark->job;
  g_autofree double *seconds = g_new(double, job_runs(job));
  g_autofree double *instances = g_new(double, job_runs(job));
  size_t solved = 0;
  for (size_t i = 0; i < job_runs(job); i++) {
    if (job->results[i].solved) {
      seconds[solved] = fmax(benchmark->timings[i].seconds, LEAST_SECONDS);
      instances[solved] = (double)(solved + 1) / job->runs;
      solved++;
    }
  }
  stats_sort(seconds, solved);
  plot_add_series(plot, benchmark->heuristic,
                  job_runs(job) <= MOST_MARKERS || solved == 1 ? PLOT_LINE_POINTS : PLOT_LINE,
                  instances, seconds, solved);
}

// A point for each instance, and a line where the two take the same time.
static void add_scatter(Plot *plot, const Benchmark *benchmark) {
  const Benchmark *baseline = benchmark->baseline;
  if (baseline == NULL || !benchmark_is_complete(baseline->job))
    return;
  const Job *job = benchmark->job;
  g_autofree double *x = g_new(double, job->problem_count);
  g_autofree double *y = g_new(double, job->problem_count);
  double ends[] = {INFINITY, 0};
  for (size_t i = 0; i < job->problem_count; i++) {
    x[i] = fmax(benchmark_par2(baseline, i * job->runs, job->runs), LEAST_SECONDS);
    y[i] = fmax(benchmark_par2(benchmark, i * job->runs, job->runs), LEAST_SECONDS);
    ends[0] = fmin(ends[0], fmin(x[i], y[i]));
    ends[1] = fmax(ends[1], fmax(x[i], y[i]));
  }
  plot_add_series(plot, NULL, PLOT_FAINT_LINE, ends, ends, 2);
  plot_add_series(plot, benchmark->heuristic, PLOT_POINTS, x, y, job->problem_count);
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
  g_autofree char *first = g_strconcat("PAR-2 of ", benchmark->heuristic, " (s)", NULL);
  if (kind == BENCHMARK_PLOT_LENGTHS)
    distribution_add_panel(plot, title, "flips", "runs solved (%)");
  else if (kind == BENCHMARK_PLOT_CACTUS)
    plot_add_panel(plot, title,
                   (PlotAxis){"instances solved", .whole = true,
                              .high = (double)benchmark->job->problem_count},
                   (PlotAxis){"CPU seconds", .log = true});
  else if (kind == BENCHMARK_PLOT_SCATTER)
    plot_add_panel(plot, title, (PlotAxis){first, .log = true},
                   (PlotAxis){"PAR-2 (s)", .log = true});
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
    else if (kind == BENCHMARK_PLOT_CACTUS)
      add_cactus(plot, benchmark);
    else if (kind == BENCHMARK_PLOT_SCATTER)
      add_scatter(plot, benchmark);
    else
      add_convergence(plot, benchmark);
  }
  return plot;
}
