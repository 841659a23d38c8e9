#include "plot/distribution.h"

#include "base/stats.h"

void distribution_add_panel(Plot *plot, const char *title, const char *length, const char *ended) {
  plot_add_panel(plot, title, (PlotAxis){length, .log = true}, (PlotAxis){ended, .high = 100});
}

static void add_point(GArray *xs, GArray *ys, double x, double percent) {
  g_array_append_val(xs, x);
  g_array_append_val(ys, percent);
}

// Values below `least` are drawn there.
static void add_steps(Plot *plot, const char *name, double *values, size_t count, size_t total,
                      double least, double end) {
  g_autoptr(GArray) xs = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) ys = g_array_new(FALSE, FALSE, sizeof(double));
  stats_sort(values, count);
  if (total > 0)
    add_point(xs, ys, count > 0 ? MAX(values[0], least) : least, 0);
  for (size_t i = 0; i < count; i++)
    if (i + 1 == count || values[i + 1] > values[i])
      add_point(xs, ys, MAX(values[i], least), 100 * (double)(i + 1) / (double)total);
  if (count < total)
    add_point(xs, ys, MAX(end, least), 100 * (double)count / (double)total);
  plot_add_series(plot, name, PLOT_STEPS, (void *)xs->data, (void *)ys->data, xs->len);
}

// A log axis has no 0, and a run of no steps has ended by step 1 too.
void distribution_add_series(Plot *plot, const char *name, double *lengths, size_t count,
                             size_t total, double cutoff) {
  add_steps(plot, name, lengths, count, total, 1, cutoff);
}

void distribution_add_runs(Plot *plot, const char *name, const RunResult *results, size_t count,
                           uint64_t cutoff) {
  g_autofree double *lengths = g_new(double, count);
  size_t solved = 0;
  for (size_t i = 0; i < count; i++)
    if (results[i].solved)
      lengths[solved++] = (double)results[i].flips;
  distribution_add_series(plot, name, lengths, solved, count, (double)cutoff);
}

void distribution_add_counts(Plot *plot, const char *name, double *values, size_t count) {
  add_steps(plot, name, values, count, count, 0, 0);
}
