// Time against size, for the winner and the baseline.
#include "report/page.h"

// Instances whose variables differ by less than this factor count as of one size.
static const double SIMILAR_SIZE = 1.1;

static gint by_variables(gconstpointer left, gconstpointer right) {
  const Timing *a = left;
  const Timing *b = right;
  return (a->variables > b->variables) - (a->variables < b->variables);
}

// The means for each size, smallest first.
static GArray *means_by_size(const GArray *timings) {
  g_autoptr(GArray) sorted = g_array_copy((GArray *)timings);
  g_array_sort(sorted, by_variables);
  const Timing *all = &g_array_index(sorted, Timing, 0);
  GArray *means = g_array_new(FALSE, FALSE, sizeof(Timing));
  for (guint first = 0, end = 1; first < sorted->len; first = end++) {
    while (end < sorted->len && all[end].variables < SIMILAR_SIZE * all[first].variables)
      end++;
    Timing mean = {0};
    for (guint i = first; i < end; i++) {
      mean.variables += all[i].variables / (end - first);
      for (size_t side = 0; side < 2; side++)
        mean.seconds[side] += all[i].seconds[side] / (end - first);
    }
    g_array_append_val(means, mean);
  }
  return means;
}

void report_add_sizes(Page *page, const Report *report) {
  if (report->timings == NULL || report->timings->len == 0 || report_by_score(report))
    return;
  g_autoptr(GArray) means = means_by_size(report->timings);
  if (means->len < 2)
    return;
  g_autoptr(Plot) plot = plot_new(NULL);
  plot_add_panel(plot, NULL, (PlotAxis){.label = "variables"},
                 (PlotAxis){"CPU time of a run (ms)", .log = true});
  const char *names[] = {"winner", report->statement->baseline};
  g_autofree double *x = g_new(double, means->len);
  g_autofree double *y = g_new(double, means->len);
  for (size_t side = statement_is_alone(report->statement) ? 1 : 0; side < 2; side++) {
    for (guint i = 0; i < means->len; i++) {
      x[i] = g_array_index(means, Timing, i).variables;
      y[i] = 1000 * g_array_index(means, Timing, i).seconds[side];
    }
    plot_add_series(plot, names[side], PLOT_LINE_POINTS, x, y, means->len);
  }
  plot_stress_first(plot);
  report_add_figure(page, FIGURE_SIZES, plot_render(plot),
                    "Mean time against size in the run\u2019s test, after any preprocessing. The "
                    "flatter line is the better bet for larger formulas.");
}
