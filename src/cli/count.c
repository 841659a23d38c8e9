// flipsmith count: estimates the number of models of each formula.
#include "analysis/count.h"
#include "analysis/count_reduction.h"
#include "api/list_option.h"
#include "base/error.h"
#include "base/number.h"
#include "base/portable.h"
#include "cli/commands.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "dimacs/instances.h"

#include <inttypes.h>
#include <math.h>

// Below this effective sample size, an estimate comes with a warning.
enum { TRUSTED_SAMPLE_SIZE = 30, MOST_PANELS = 12 };

// In microseconds: what an estimate still gets if the signal came during its pilot.
enum { LAST_MOMENT = 200000 };

typedef struct {
  CountSettings settings;
  GArray *qs; // Of double; NULL to choose one for each formula.
  const char *plot_path;
  double seconds; // For all formulas together, or 0.

  GPtrArray *formulas;
  GPtrArray *reductions; // Of CountReduction, one for each formula.
  guint done;
  gint64 started;
  Stop *stop;
  Progress progress;
  Table *table;
  Plot *plot;
} Counting;

static void counting_clear(Counting *counting) {
  g_clear_pointer(&counting->qs, g_array_unref);
  g_clear_pointer(&counting->formulas, g_ptr_array_unref);
  g_clear_pointer(&counting->reductions, g_ptr_array_unref);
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
       "Hill climbs per formula (default 100k; with --time, as many as fit)", .minimum = 1},
      {"time", OPTION_TIME, &counting->seconds, "T",
       .help = "End after this time, such as 90s, which the formulas share"},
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
  if (counting->seconds > 0 && !cli_given(cli, "trajectories"))
    counting->settings.trajectories = UINT64_MAX;
  return g_ascii_strcasecmp(q, "auto") == 0 ||
         (counting->qs = list_option_fractions("q", q, error)) != NULL;
}

static bool load(Cli *cli, Counting *counting, GError **error) {
  cli->reading.keep_comments = true;
  counting->formulas = instances_read(cli->arguments, &cli->reading, error);
  cli_show_warnings(cli);
  counting->reductions = g_ptr_array_new_with_free_func((GDestroyNotify)count_reduction_free);
  for (guint i = 0; counting->formulas != NULL && i < counting->formulas->len; i++) {
    const Formula *formula = counting->formulas->pdata[i];
    CountReduction *reduction = formula_check_ordinary(formula, "count", error)
                                    ? count_reduction_new(formula, error)
                                    : NULL;
    if (reduction == NULL)
      return false;
    g_ptr_array_add(counting->reductions, reduction);
  }
  return counting->formulas != NULL;
}

// The warnings join those about the input, so that a folder of hard formulas does not flood.
static void judge(const Cli *cli, const char *name, const Count *count) {
  const NumberText q = number_format(count->q);
  if (isinf(count->found))
    dimacs_warn(&cli->reading, name,
                "no trajectory reached a model at Q = %s, so the count is unknown, and may be "
                "large; try more --trajectories",
                q.text);
  else if (isinf(count->mean))
    dimacs_warn(&cli->reading, name,
                "Q = %s gave every trajectory the weight 0, so the estimate is only the models "
                "that were found; leave out --q",
                q.text);
  else if (count->effective < TRUSTED_SAMPLE_SIZE)
    dimacs_warn(&cli->reading, name,
                "a few trajectories carry the estimate at Q = %s (effective sample size %s), so it "
                "may be far off, most likely too low; rely on the lower bound, or try more "
                "--trajectories",
                q.text, number_format_fixed(count->effective, 1).text);
}

static void add_row(Counting *counting, const char *name, const Count *count, bool exact) {
  Table *table = counting->table;
  table_add_text(table, name);
  table_add_power_of_ten(table, isinf(count->estimate) && !exact ? NAN : count->estimate);
  table_add_real(table, count->estimate, 6);
  table_add_power_of_ten(table, count->lower_bound);
  table_add_real(table, count->lower_bound, 6);
  table_add_power_of_ten(table, portable_log10(counting->settings.error));
  table_add_power_of_ten(table, portable_log10(count->q));
  table_add_count(table, count->trajectories);
  table_add_count(table, count->reached);
  table_add_real(table, count->effective, 1);
}

static void add_panel(Counting *counting, const char *name, const Count *counts, size_t q_count) {
  plot_add_panel(counting->plot, name, (PlotAxis){"trajectories", .whole = true, .from_zero = true},
                 (PlotAxis){.label = "log10 of the estimate"});
  for (const Count *count = counts; count < counts + q_count; count++) {
    g_autofree char *label = counting->qs == NULL
                                 ? g_strdup("Q from the pilot")
                                 : g_strconcat("Q = ", number_format(count->q).text, NULL);
    plot_add_series(counting->plot, label, PLOT_LINE, count->running_size, count->running,
                    COUNT_PARTS);
  }
}

static double seconds_used(const Counting *counting) {
  return (double)(g_get_monotonic_time() - counting->started) / G_USEC_PER_SEC;
}

static void show_progress(double fraction, void *data) {
  Counting *counting = data;
  const double by_time = counting->seconds > 0 ? seconds_used(counting) / counting->seconds : 0;
  const double by_work = (counting->done + fraction) / counting->formulas->len;
  progress_update(&counting->progress, fmin(fmax(by_time, by_work), 1), NULL);
}

// Each formula gets an equal share of the time that is left.
static void estimate(const Cli *cli, Counting *counting, const CountReduction *reduction,
                     Count *counts, size_t q_count) {
  g_autoptr(Problem) problem = problem_new(reduction->rest);
  CountSettings settings = counting->settings;
  settings.factor = reduction->factor;
  settings.weights = reduction->weights;
  const bool timed = counting->seconds > 0;
  if (timed)
    settings.seconds = fmax(counting->seconds - seconds_used(counting), 1e-6) /
                       (counting->formulas->len - counting->done);
  const gint64 now = g_get_monotonic_time();
  const gint64 share = (gint64)(settings.seconds * G_USEC_PER_SEC);

  Stop *stop = counting->stop;
  stop->deadline = timed ? now + share / COUNT_PILOT_SHARE : 0;
  if (counting->qs == NULL)
    counts[0].q =
        count_choose_q(problem, &settings, &(Parallel){(uint32_t)cli->threads, .stop = stop});
  stop->deadline = timed ? now + share : 0;
  const Stop last_moment = {.deadline = g_get_monotonic_time() + LAST_MOMENT};
  const Parallel parallel = {(uint32_t)cli->threads,
                             atomic_load(&stop->requested) ? &last_moment : stop, show_progress,
                             counting};
  count_models(problem, &settings, &parallel, counts, q_count);
}

static void count_formula(Cli *cli, Counting *counting) {
  const char *name = ((const Formula *)counting->formulas->pdata[counting->done])->name;
  const CountReduction *reduction = counting->reductions->pdata[counting->done];
  const size_t q_count = counting->qs != NULL ? counting->qs->len : 1;
  g_autofree Count *counts = g_new(Count, q_count);
  for (size_t i = 0; i < q_count; i++)
    counts[i] = (Count){.q = counting->qs != NULL ? g_array_index(counting->qs, double, i) : NAN,
                        .estimate = reduction->factor / M_LN10,
                        .lower_bound = reduction->factor / M_LN10};
  const bool exact = reduction->rest == NULL;
  if (!exact)
    estimate(cli, counting, reduction, counts, q_count);
  else if (isinf(reduction->factor))
    cli_note(cli, "%s: unit propagation shows that its count is exactly 0", name);
  for (size_t i = 0; i < q_count; i++) {
    add_row(counting, name, &counts[i], exact);
    if (!exact)
      judge(cli, name, &counts[i]);
  }
  if (!exact && counting->done < MOST_PANELS)
    add_panel(counting, name, counts, q_count);
}

bool command_count(Cli *cli, GError **error) {
  g_auto(Counting) counting = {.settings.trajectories = 100000, .started = g_get_monotonic_time()};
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
  for (; counting.done < counting.formulas->len && !atomic_load(&counting.stop->requested);
       counting.done++)
    count_formula(cli, &counting);
  progress_finish(&counting.progress);

  output_file_save_plot(cli, counting.plot_path, plot);
  if (!cli_print_table(cli, table, error))
    return false;
  return !atomic_load(&counting.stop->requested) ||
         error_set(error, ERROR_INTERRUPTED,
                   "interrupted; the last estimate is from the trajectories so far, and any later "
                   "formulas are left out");
}
