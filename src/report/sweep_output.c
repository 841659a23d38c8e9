#include "report/sweep_output.h"

#include "base/number.h"
#include "lang/print.h"

#include <math.h>
#include <string.h>

enum { MOST_DECIMALS = 17 };

static double mean_flips(const SweepRow *row) {
  return row->trial.runs > 0 ? (double)row->trial.flips / (double)row->trial.runs : NAN;
}

static double solved_percent(const SweepRow *row) {
  return row->trial.runs > 0 ? 100.0 * (double)row->trial.solved / (double)row->trial.runs : NAN;
}

// With more decimals if it needs them to be exact.
static void add_value(Table *table, double value, int decimals) {
  while (decimals < MOST_DECIMALS &&
         g_ascii_strtod(number_format_fixed(value, decimals).text, NULL) != value)
    decimals++;
  table_add_real(table, value, decimals);
}

Table *sweep_table(const Sweep *sweeps, size_t count, bool verified) {
  Table *table =
      table_new((const char *const[]){"value", "runs", "mean_unsat", "sd_unsat", "mean_sd_ratio",
                                      "chosen", verified ? "solved_percent" : "heuristic",
                                      verified ? "mean_flips" : NULL, "heuristic", NULL});
  for (const Sweep *sweep = sweeps; sweep < sweeps + count; sweep++)
    for (size_t i = 0; i < sweep->rows->len; i++) {
      const SweepRow *row = sweep_row(sweep, i);
      add_value(table, row->value, parameter_kind(sweep->parameter) == PARAMETER_WHOLE ? 0 : 2);
      table_add_count(table, row->metrics.runs);
      table_add_real(table, row->metrics.values[METRIC_MEAN_UNSAT], 3);
      table_add_real(table, row->metrics.values[METRIC_SD_UNSAT], 3);
      table_add_real(table, row->metrics.values[METRIC_MEAN_SD_RATIO], 3);
      table_add_flag(table, i == sweep->chosen);
      if (verified) {
        table_add_real(table, solved_percent(row), 2);
        table_add_real(table, mean_flips(row), 1);
      }
      g_autofree char *argument = parameter_argument(sweep->parameter, row->value);
      table_add_text(table, argument);
    }
  return table;
}

typedef enum { AXIS_VALUE, AXIS_SHARE, AXIS_RATIO, AXIS_MEAN, AXIS_FLIPS, AXIS_SOLVED } Axis;

static double coordinate(const Sweep *sweep, size_t index, Axis axis) {
  const SweepRow *row = sweep_row(sweep, index);
  const double low = sweep_row(sweep, 0)->value;
  const double high = sweep_row(sweep, sweep->rows->len - 1)->value;
  const bool is_share = parameter_kind(sweep->parameter) == PARAMETER_PROBABILITY;
  const double coordinates[] = {
      [AXIS_VALUE] = row->value,
      [AXIS_SHARE] = is_share ? row->value : (row->value - low) / (high - low),
      [AXIS_RATIO] = row->metrics.values[METRIC_MEAN_SD_RATIO],
      [AXIS_MEAN] = row->metrics.values[METRIC_MEAN_UNSAT],
      [AXIS_FLIPS] = mean_flips(row),
      [AXIS_SOLVED] = solved_percent(row),
  };
  return coordinates[axis];
}

static void add_curve(Plot *plot, const Sweep *sweep, const char *name, Axis across, Axis up) {
  g_autofree double *x = g_new(double, sweep->rows->len);
  g_autofree double *y = g_new(double, sweep->rows->len);
  for (size_t i = 0; i < sweep->rows->len; i++) {
    x[i] = coordinate(sweep, i, across);
    y[i] = coordinate(sweep, i, up);
  }
  plot_add_series(plot, name, PLOT_LINE, x, y, sweep->rows->len);
  plot_add_series(plot, name, PLOT_POINTS, x + sweep->chosen, y + sweep->chosen, 1);
}

Plot *sweep_plot(const Sweep *sweeps, const char *const *names, size_t count, bool verified) {
  const char *name = parameter_name(sweeps->parameter);
  Axis value = AXIS_VALUE;
  for (size_t i = 1; i < count; i++) {
    name = strcmp(name, parameter_name(sweeps[i].parameter)) == 0 ? name : "value";
    value = parameter_kind(sweeps[i].parameter) == parameter_kind(sweeps->parameter) ? value
                                                                                     : AXIS_SHARE;
  }
  const PlotAxis axes[] = {
      [AXIS_VALUE] = {name, .whole = parameter_kind(sweeps->parameter) == PARAMETER_WHOLE},
      [AXIS_SHARE] = {.label = "probability, or share of the range tried"},
      [AXIS_RATIO] = {"broken clauses: mean / deviation", .log = true},
      [AXIS_MEAN] = {"broken clauses: mean", .log = true},
      [AXIS_FLIPS] = {"mean flips", .log = true},
      [AXIS_SOLVED] = {"runs solved, %", .from_zero = true},
  };
  const Axis panels[][2] = {{value, AXIS_RATIO},      {value, AXIS_MEAN},
                            {value, AXIS_FLIPS},      {value, AXIS_SOLVED},
                            {AXIS_MEAN, AXIS_SOLVED}, {AXIS_RATIO, AXIS_SOLVED}};
  Plot *plot = plot_new("Noise sweep, with the chosen values marked");
  for (size_t panel = 0; panel < (verified ? G_N_ELEMENTS(panels) : 2); panel++) {
    plot_add_panel(plot, NULL, axes[panels[panel][0]], axes[panels[panel][1]]);
    for (size_t i = 0; i < count; i++)
      add_curve(plot, &sweeps[i], names[i], panels[panel][0], panels[panel][1]);
  }
  return plot;
}

void sweep_append_verification(GString *text, const Sweep *sweep) {
  const SweepRow *chosen = sweep_row(sweep, sweep->chosen);
  const SweepRow *best = chosen;
  uint64_t flips = 0;
  for (size_t i = 0; i < sweep->rows->len; i++) {
    const SweepRow *row = sweep_row(sweep, i);
    if (row->trial.runs == 0)
      return;
    best = row->trial.flips < best->trial.flips ? row : best;
    flips += row->trial.flips;
  }
  if (best->trial.solved == 0 || best->trial.flips == 0) {
    g_string_append_printf(text, "Verified nothing: %s\n",
                           best->trial.solved == 0 ? "no run was solved" : "no run needed a flip");
    return;
  }
  g_string_append_printf(text, "Verified: %s times the mean flips of the best value, %s; ",
                         number_format_fixed(mean_flips(chosen) / mean_flips(best), 2).text,
                         number_format(best->value).text);
  g_string_append_printf(text, "tuning took %s%% of the flips of verifying\n",
                         number_format_fixed(100 * (double)sweep->flips / (double)flips, 1).text);
}

char *sweep_heuristic_text(const Sweep *sweep, const char *name) {
  const double value = sweep_row(sweep, sweep->chosen)->value;
  g_autoptr(Expr) heuristic = parameter_apply(sweep->parameter, value, NULL);
  g_autofree char *origin =
      g_strdup_printf("%s, with %s tuned to %s.", name, parameter_name(sweep->parameter),
                      number_format(value).text);
  g_autofree char *comment = print_comment(origin);
  g_autofree char *body = print_pretty(heuristic);
  return g_strconcat(comment, "\n", body, "\n", NULL);
}
