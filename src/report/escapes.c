#include "report/escapes.h"

#include "analysis/sign_test.h"
#include "base/stats.h"
#include "plot/distribution.h"

#include <math.h>

Table *escapes_table_new(void) {
  return table_new((const char *const[]){
      "set", "level", "method", "samples", "median_trace", "mean_trace", "sd_trace", "fail_percent",
      "directed_percent", "drawn", "both_failed_percent", "wins", "p_value", NULL});
}

static Trace trace_at(const PlateauResult *result, guint index, PlateauMethod method) {
  return g_array_index(result->escapes, Escape, index).traces[method];
}

// The points from which `method` escapes sooner than the other.
static uint64_t count_wins(const PlateauResult *result, PlateauMethod method) {
  uint64_t wins = 0;
  for (guint i = 0; i < result->escapes->len; i++) {
    const Trace own = trace_at(result, i, method);
    const Trace other = trace_at(result, i, !method);
    wins += own.escaped && (!other.escaped || own.length < other.length);
  }
  return wins;
}

static void add_statistics(Table *table, const PlateauResult *result, PlateauMethod method) {
  const guint count = result->escapes->len;
  g_autofree double *lengths = g_new(double, count);
  double failures = 0;
  double directed = 0;
  for (guint i = 0; i < count; i++) {
    const Trace trace = trace_at(result, i, method);
    lengths[i] = trace.length;
    failures += !trace.escaped;
    directed += trace.directed / (trace.length - 1.0);
  }
  const uint64_t wins = count_wins(result, method);
  table_add_count(table, count);
  table_add_real(table, stats_median(lengths, count), 1);
  table_add_real(table, stats_mean(lengths, count), 2);
  table_add_real(table, sqrt(stats_variance(lengths, count)), 2);
  table_add_real(table, 100 * failures / count, 2);
  table_add_real(table, method == PLATEAU_DIRECTED ? 100 * directed / count : NAN, 2);
  table_add_count(table, result->drawn);
  table_add_real(table, 100 * (double)result->closed / (double)(result->closed + count), 3);
  table_add_count(table, wins);
  table_add_power_of_ten(table,
                         count > 0 ? sign_test_log10(wins, count_wins(result, !method)) : NAN);
}

void escapes_add_rows(Table *table, const char *set, const PlateauSettings *settings,
                      const PlateauResult *result) {
  for (PlateauMethod method = 0; method < PLATEAU_METHODS; method++) {
    table_add_text(table, set);
    table_add_count(table, settings->level);
    table_add_text(table, plateau_methods[method]);
    add_statistics(table, result, method);
  }
}

void escapes_add_panel(Plot *plot, const char *set, const PlateauSettings *settings,
                       const PlateauResult *result) {
  g_autofree char *title = g_strdup_printf("%s, level %u", set, settings->level);
  distribution_add_panel(plot, title, "trace length", "escaped (%)");
  g_autofree double *lengths = g_new(double, result->escapes->len);
  for (PlateauMethod method = 0; method < PLATEAU_METHODS; method++) {
    size_t escaped = 0;
    for (guint i = 0; i < result->escapes->len; i++)
      if (trace_at(result, i, method).escaped)
        lengths[escaped++] = trace_at(result, i, method).length;
    distribution_add_series(plot, plateau_methods[method], lengths, escaped, result->escapes->len,
                            settings->cutoff);
  }
}
