// flipsmith count: estimates the number of models of each formula.
#include "analysis/count.h"
#include "base/error.h"
#include "base/number.h"
#include "base/portable.h"
#include "cli/commands.h"
#include "cli/list_option.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "dimacs/instances.h"
#include "formula/units.h"

#include <inttypes.h>
#include <math.h>

// Below this effective sample size, an estimate comes with a warning.
enum { TRUSTED_SAMPLE_SIZE = 30, MOST_PANELS = 12 };

typedef struct {
  CountSettings settings;
  GArray *qs; // Of double; NULL to choose one for each formula.
  const char *plot_path;

  GPtrArray *formulas;
  guint done;
  const Stop *stop;
  Progress progress;
  Table *table;
  Plot *plot;
} Counting;

static void counting_clear(Counting *counting) {
  g_clear_pointer(&counting->qs, g_array_unref);
  g_clear_pointer(&counting->formulas, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Counting, counting_clear)

static bool parse_error_probability(const char *text, double *probability, GError **error) {
  if (number_parse_real(text, probability, NULL) && *probability > 0 && *probability < 1)
    return true;
  return error_set(error, ERROR_USAGE,
                   "--error: '%.60s' is not a probability above 0 and below 1, such as 0.01", text);
}

static bool parse(Cli *cli, Counting *counting, GError **error) {
  const char *q = "auto";
  const char *probability = "0.01";
  const Option options[] = {
      {"trajectories", OPTION_COUNT, &counting->settings.trajectories, "N",
       "Hill climbs per formula (default 100k)", .minimum = 1},
      {"q", OPTION_TEXT, &q, "Q",
       .help = "From 0 to 1, which samples uniformly; or a list (default: chosen on a pilot)"},
      {"error", OPTION_TEXT, &probability, "P",
       .help = "The chance that the lower bound is too high (default 0.01)"},
      output_file_plot_option(&counting->plot_path,
                              "Draw the estimate as the trajectories come in"),
      {0},
  };
  const Usage usage = {
      .arguments = "PATH...",
      .fewest = 1,
      .most = SIZE_MAX,
      .shared = SHARED_SEED | SHARED_THREADS | SHARED_FORMAT | SHARED_QUIET | SHARED_IGNORE_HEADER,
      .options = options,
      .description = "Estimates the number of models from hill-climbing trajectories.\n"
                     "A PATH is a CNF file, folder, archive or @LIST.\n\n"
                     "  flipsmith count formula.cnf --trajectories 1M"};
  if (!cli_parse(cli, &usage, error) ||
      !parse_error_probability(probability, &counting->settings.error, error))
    return false;
  counting->settings.seed = cli->seed;
  return g_ascii_strcasecmp(q, "auto") == 0 ||
         (counting->qs = list_option_fractions("q", q, error)) != NULL;
}

static bool load(Cli *cli, Counting *counting, GError **error) {
  counting->formulas = instances_read(cli->arguments, &cli->reading, error);
  cli_show_warnings(cli);
  for (guint i = 0; counting->formulas != NULL && i < counting->formulas->len; i++)
    if (!formula_check_ordinary(counting->formulas->pdata[i], "count", error))
      return false;
  return counting->formulas != NULL;
}

// The warnings join those about the input, so that a folder of hard formulas does not flood.
static void judge(Cli *cli, const char *name, const Count *count, bool refuted) {
  GPtrArray *warnings = cli->reading.warnings;
  const NumberText q = number_format(count->q);
  if (refuted)
    cli_note(cli, "%s: unit propagation refutes it, so its count is exactly 0", name);
  else if (count->reached == 0)
    g_ptr_array_add(warnings, g_strdup_printf("%s: no trajectory reached a model at Q = %s, so the "
                                              "count is unknown, and may be large; try more "
                                              "--trajectories",
                                              name, q.text));
  else if (isinf(count->estimate))
    g_ptr_array_add(warnings, g_strdup_printf("%s: it has models, but Q = %s gave them all the "
                                              "weight 0; leave out --q",
                                              name, q.text));
  else if (count->effective < TRUSTED_SAMPLE_SIZE)
    g_ptr_array_add(
        warnings, g_strdup_printf("%s: a few trajectories carry the estimate at Q = %s (effective "
                                  "sample size %s), so it may be far off, most likely too low; "
                                  "rely on the lower bound, or try more --trajectories",
                                  name, q.text, number_format_fixed(count->effective, 1).text));
}

static void add_row(Counting *counting, const char *name, const Count *count, bool refuted) {
  Table *table = counting->table;
  table_add_text(table, name);
  table_add_power_of_ten(table, isinf(count->estimate) && !refuted ? NAN : count->estimate);
  table_add_real(table, count->estimate, 6);
  table_add_power_of_ten(table, count->lower_bound);
  table_add_real(table, count->lower_bound, 6);
  table_add_power_of_ten(table, portable_log10(counting->settings.error));
  table_add_power_of_ten(table, portable_log10(count->q));
  table_add_count(table, refuted ? 0 : counting->settings.trajectories);
  table_add_count(table, count->reached);
  table_add_real(table, count->effective, 1);
}

static void add_panel(Counting *counting, const char *name, const Count *counts, size_t q_count) {
  double trajectories[COUNT_PARTS];
  for (size_t part = 0; part < COUNT_PARTS; part++)
    trajectories[part] = (double)count_trajectories_in(&counting->settings, part + 1);
  plot_add_panel(counting->plot, name, (PlotAxis){"trajectories", .whole = true, .from_zero = true},
                 (PlotAxis){.label = "log10 of the estimate"});
  for (const Count *count = counts; count < counts + q_count; count++) {
    g_autofree char *label = counting->qs == NULL
                                 ? g_strdup("Q from the pilot")
                                 : g_strconcat("Q = ", number_format(count->q).text, NULL);
    plot_add_series(counting->plot, label, PLOT_LINE, trajectories, count->running, COUNT_PARTS);
  }
}

static void show_progress(double fraction, void *data) {
  Counting *counting = data;
  progress_update(&counting->progress, (counting->done + fraction) / counting->formulas->len, NULL);
}

static bool estimate(const Cli *cli, Counting *counting, Formula *formula, Count *counts,
                     size_t q_count) {
  g_autoptr(Problem) problem = problem_new(formula);
  const Parallel pilot = {(uint32_t)cli->threads, .stop = counting->stop};
  const Parallel parallel = {pilot.threads, pilot.stop, show_progress, counting};
  return (counting->qs != NULL ||
          count_choose_q(problem, &counting->settings, &pilot, &counts[0].q)) &&
         count_models(problem, &counting->settings, &parallel, counts, q_count);
}

static bool count_formula(Cli *cli, Counting *counting, Formula *formula) {
  const size_t q_count = counting->qs != NULL ? counting->qs->len : 1;
  g_autofree Count *counts = g_new(Count, q_count);
  for (size_t i = 0; i < q_count; i++)
    counts[i] = (Count){.q = counting->qs != NULL ? g_array_index(counting->qs, double, i) : NAN,
                        .estimate = -INFINITY,
                        .lower_bound = -INFINITY};
  const bool refuted = units_count_empty_clauses(formula) > 0 || units_conflict(formula);
  if (!refuted && !estimate(cli, counting, formula, counts, q_count))
    return false;
  for (size_t i = 0; i < q_count; i++) {
    add_row(counting, formula->name, &counts[i], refuted);
    judge(cli, formula->name, &counts[i], refuted);
  }
  if (!refuted && counting->done < MOST_PANELS)
    add_panel(counting, formula->name, counts, q_count);
  return true;
}

bool command_count(Cli *cli, GError **error) {
  g_auto(Counting) counting = {.settings.trajectories = 100000};
  if (!parse(cli, &counting, error) || !load(cli, &counting, error))
    return false;
  if (counting.plot_path != NULL && counting.formulas->len > MOST_PANELS)
    cli_warn("the plot shows only the first %d formulas", MOST_PANELS);
  g_autoptr(Table) table = counting.table = table_new((const char *const[]){
      "file", "estimate", "log10_estimate", "lower_bound", "log10_lower_bound", "error_probability",
      "q", "trajectories", "reached_model", "effective_sample_size", NULL});
  g_autoptr(Plot) plot = counting.plot = plot_new(NULL);
  counting.stop = signals_catch();
  counting.progress = progress_start("counting", cli->quiet);
  while (counting.done < counting.formulas->len &&
         count_formula(cli, &counting, counting.formulas->pdata[counting.done]))
    counting.done++;
  progress_finish(&counting.progress);

  output_file_save_plot(cli, counting.plot_path, plot);
  if (!cli_print_table(cli, table, error))
    return false;
  return counting.done == counting.formulas->len ||
         error_set(error, ERROR_INTERRUPTED, "interrupted; unfinished formulas are left out");
}
