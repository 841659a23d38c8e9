#include "report/metrics_study.h"

#include "analysis/correlation.h"
#include "base/number.h"
#include "base/portable.h"

#include <math.h>
#include <string.h>

Table *study_table(const Study *study) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_strv_builder_add_many(builder, "heuristic", "set", "runs", "solved", "mean_flips_solved", NULL);
  g_strv_builder_addv(builder, (const char **)metric_names);
  g_auto(GStrv) columns = g_strv_builder_end(builder);
  Table *table = table_new((const char *const *)columns);
  for (size_t row = 0; row < study->set_count * study->member_count; row++) {
    const Metrics *metrics = &study->metrics[row];
    if (metrics->runs == 0)
      continue;
    table_add_text(table, study->members[row % study->member_count].name);
    table_add_text(table, study->sets[row / study->member_count]);
    table_add_count(table, metrics->runs);
    table_add_count(table, metrics->solved);
    table_add_real(table, metrics->mean_flips_solved, 1);
    for (Metric metric = 0; metric < (Metric)METRIC_COUNT; metric++)
      if (metric == METRIC_COVERAGE) // It may have any number of leading zeros.
        table_add_power_of_ten(table, portable_log10(metrics->values[metric]));
      else
        table_add_real(table, metrics->values[metric], metric == METRIC_LOWEST_SHARE ? 5 : 3);
  }
  return table;
}

// Fills in a point for each member.
static Correlation gather(const Study *study, size_t set, Metric metric, double *x, double *y) {
  for (size_t i = 0; i < study->member_count; i++) {
    const Metrics *metrics = &study->metrics[set * study->member_count + i];
    x[i] = metrics->values[metric];
    y[i] = metrics->runs > 0 ? 100.0 * (double)metrics->solved / (double)metrics->runs : NAN;
  }
  return correlation_of(x, y, study->member_count);
}

Table *study_correlations(const Study *study) {
  Table *table =
      table_new((const char *const[]){"set", "metric", "heuristics", "pearson", "spearman", NULL});
  g_autofree double *x = g_new(double, study->member_count);
  g_autofree double *y = g_new(double, study->member_count);
  for (size_t set = 0; set < study->set_count; set++)
    for (Metric metric = 0; metric < (Metric)METRIC_COUNT; metric++) {
      const Correlation correlation = gather(study, set, metric, x, y);
      table_add_text(table, study->sets[set]);
      table_add_text(table, metric_names[metric]);
      table_add_count(table, correlation.pairs);
      table_add_real(table, correlation.pearson, 3);
      table_add_real(table, correlation.spearman, 3);
    }
  return table;
}

static void add_panel(Plot *plot, const Study *study, size_t set, Metric metric) {
  g_autofree double *x = g_new(double, study->member_count);
  g_autofree double *y = g_new(double, study->member_count);
  const Correlation correlation = gather(study, set, metric, x, y);
  g_autoptr(GString) title = g_string_new(study->sets[set]);
  // Any two points lie on a line.
  if (correlation.pairs > 2 && !isnan(correlation.pearson))
    g_string_append_printf(title, ": r = %s, by rank %s",
                           number_format_fixed(correlation.pearson, 2).text,
                           number_format_fixed(correlation.spearman, 2).text);
  const bool log = metric == METRIC_DEPTH || metric == METRIC_MEAN_SD_RATIO;
  plot_add_panel(plot, title->str, (PlotAxis){metric_names[metric], .log = log},
                 (PlotAxis){"runs solved, %", .from_zero = true});
  for (size_t first = 0, end = 0; first < study->member_count; first = end) {
    const char *source = study->members[first].source;
    while (end < study->member_count && strcmp(study->members[end].source, source) == 0)
      end++;
    plot_add_series(plot, source, PLOT_POINTS, x + first, y + first, end - first);
  }
}

Plot *study_plot(const Study *study) {
  static const Metric shown[] = {METRIC_DEPTH, METRIC_MOBILITY, METRIC_COVERAGE,
                                 METRIC_MEAN_SD_RATIO};
  Plot *plot = plot_new("Metrics against success");
  for (size_t set = 0; set < study->set_count; set++)
    for (size_t i = 0; i < G_N_ELEMENTS(shown); i++)
      add_panel(plot, study, set, shown[i]);
  return plot;
}
