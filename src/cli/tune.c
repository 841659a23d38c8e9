// flipsmith tune: sets a parameter by the invariants of short runs, and confirms it by real ones.
#include "api/list_option.h"
#include "base/error.h"
#include "base/number.h"
#include "cli/commands.h"
#include "cli/output_file.h"
#include "cli/workload.h"
#include "lang/constants.h"
#include "report/sweep_output.h"
#include "tune/confirm.h"
#include "tune/sweep_plan.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_VALUES = 1001, EXACT_DIGITS = 12 };

// A count of 0 leaves the choice to the command.
typedef struct {
  const char *const *names; // Of the heuristics.
  const char *parameter, *match, *plot_path, *out_path;
  GArray *values; // Of double, ascending; or NULL.
  uint64_t runs, cutoff, skip;
  bool no_confirm, verify;
  uint64_t verify_runs, verify_cutoff;
} TuneSettings;

typedef struct {
  Cli *cli;
  TuneSettings settings;
  GPtrArray *parameters; // Of OpenParameter.
  GPtrArray *grids;      // Of GArray, one for each parameter.
  Expr *model;           // To match.
  Workload workload;
  SweepPlan plan;
  const char *label; // Of the progress bar.
  Sweep *sweeps;
  size_t tuned;          // How many of them have their choice.
  GArray *confirmations; // Of Confirmation, for the first of those.
} Tuning;

static void tuning_clear(Tuning *tuning) {
  for (guint i = 0; tuning->sweeps != NULL && i < tuning->parameters->len; i++)
    sweep_clear(&tuning->sweeps[i]);
  g_free(tuning->sweeps);
  g_array_unref(tuning->confirmations);
  sweep_plan_clear(&tuning->plan);
  workload_clear(&tuning->workload);
  g_clear_pointer(&tuning->model, expr_unref);
  g_ptr_array_unref(tuning->grids);
  g_ptr_array_unref(tuning->parameters);
  g_clear_pointer(&tuning->settings.values, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tuning, tuning_clear)

// A number, or FROM:TO:STEP.
static bool append_values(GArray *values, const char *item, GError **error) {
  g_auto(GStrv) parts = g_strsplit(item, ":", -1);
  const guint count = g_strv_length(parts);
  if (count != 1 && count != 3)
    return error_set(error, ERROR_USAGE, "'%.60s' is neither a number nor FROM:TO:STEP", item);
  double numbers[3] = {0, 0, 1};
  for (guint i = 0; i < count; i++)
    if (!number_parse_real(parts[i], &numbers[i], error))
      return false;
  const double steps = count == 1 ? 0 : floor((numbers[1] - numbers[0]) / numbers[2] + 1e-9);
  if (!(numbers[2] > 0 && steps >= 0))
    return error_set(error, ERROR_USAGE, "'%.60s' must rise, by a step above 0", item);
  if (steps + values->len >= MOST_VALUES)
    return error_set(error, ERROR_USAGE, "takes at most %d values", MOST_VALUES);
  for (int i = 0; i <= (int)steps; i++) {
    const double sum = numbers[0] + i * numbers[2];
    const bool zero = i > 0 && fabs(sum) < 1e-9 * numbers[2];
    const double value = zero ? 0 : constant_round(sum, EXACT_DIGITS);
    g_array_append_val(values, value);
  }
  return true;
}

static gint by_value(gconstpointer a, gconstpointer b) {
  const double x = *(const double *)a;
  const double y = *(const double *)b;
  return (x > y) - (x < y);
}

static bool parse_values(TuneSettings *settings, const char *text, GError **error) {
  g_auto(GStrv) items = list_option_split("values", text, error);
  if (items == NULL)
    return false;
  GArray *values = settings->values = g_array_new(FALSE, FALSE, sizeof(double));
  for (char **item = items; *item != NULL; item++)
    if (!append_values(values, *item, error)) {
      g_prefix_error(error, "--values: ");
      return error_as_usage(error);
    }
  g_array_sort(values, by_value);
  return g_array_index(values, double, 0) < g_array_index(values, double, values->len - 1) ||
         error_set(error, ERROR_USAGE, "--values: a sweep needs two or more");
}

static bool check(const Cli *cli, const TuneSettings *settings, GError **error) {
  if (settings->names == NULL)
    return error_set(error, ERROR_USAGE, "tune needs -H HEURISTIC; 'flipsmith show' lists them");
  if (settings->out_path != NULL && settings->names[1] != NULL)
    return error_set(error, ERROR_USAGE, "--out takes the result of one heuristic");
  if (!settings->verify && (cli_given(cli, "verify-runs") || cli_given(cli, "verify-cutoff")))
    return error_set(error, ERROR_USAGE, "--verify-runs and --verify-cutoff need --verify");
  return true;
}

static bool parse(Cli *cli, TuneSettings *settings, GError **error) {
  *settings = (TuneSettings){.skip = RECORD_SKIP_DESCENT, .verify_cutoff = 500000};
  const char *values = NULL;
  const Option options[] = {
      {"heuristic", OPTION_LIST, &settings->names, "HEURISTIC",
       "A name, a file or a run folder; may be repeated", .letter = 'H'},
      {"parameter", OPTION_TEXT, &settings->parameter, "NAME",
       .help = "The one to set (default noise, or else the first); without names, c1, c2..."},
      {"values", OPTION_TEXT, &values, "LIST",
       .help = "Try only these: numbers and ranges, such as 0.1,0.3:0.7:0.05"},
      {"match", OPTION_TEXT, &settings->match, "HEURISTIC",
       .help = "Choose the value that breaks as many clauses on average as this one"},
      {"runs", OPTION_COUNT, &settings->runs, "N",
       "Short runs per instance and value (default: by their number and size)", .minimum = 1},
      {"cutoff", OPTION_COUNT, &settings->cutoff, "N",
       "Flips in a short run (default 25 a variable)", .minimum = 4},
      {"skip", OPTION_COUNT, &settings->skip, "N",
       .help = "Its first steps, which are left out (default 2.5 a variable, at most half)"},
      {"no-confirm", OPTION_FLAG, &settings->no_confirm,
       .help = "Keep the choice of the short runs, without real runs to check it"},
      {"verify", OPTION_FLAG, &settings->verify,
       .help = "Also try to solve with every value, for the true success curve"},
      {"verify-runs", OPTION_COUNT, &settings->verify_runs, "N",
       "Runs per instance and value for that (default: 100 in all)", .minimum = 1},
      {"verify-cutoff", OPTION_COUNT, &settings->verify_cutoff, "N",
       "Flips before one of those fails (default 500k)", .minimum = 1},
      {"out", OPTION_OUTPUT, &settings->out_path, "FILE.sexp",
       .help = "Also write the tuned heuristic here"},
      output_file_plot_option(&settings->plot_path, "Draw the curves"),
      {0},
  };
  const Usage usage = {
      .arguments = "-H HEURISTIC PATH...",
      .fewest = 1,
      .most = SIZE_MAX,
      .shared = SHARED_ALL,
      .options = options,
      .description =
          "Sets a heuristic's noise from short runs, which need not solve anything.\n"
          "Where the instances can be solved, real runs confirm or correct the choice.\n\n"
          "  flipsmith tune -H novelty+ formula.cnf\n"
          "  flipsmith tune -H walksat-tabu --match walksat:0.55 instances/ --verify"};
  return cli_parse(cli, &usage, error) && check(cli, settings, error) &&
         (values == NULL || parse_values(settings, values, error));
}

static bool load_parameter(Tuning *tuning, const Library *library, const char *name,
                           GError **error) {
  OpenParameter *parameter = parameter_new(library, name, tuning->settings.parameter, error);
  if (parameter == NULL)
    return false;
  GArray *given = tuning->settings.values;
  GArray *grid = given != NULL ? g_array_ref(given) : parameter_grid(parameter);
  g_ptr_array_add(tuning->parameters, parameter);
  g_ptr_array_add(tuning->grids, grid);
  for (guint i = 0; i < grid->len; i++) {
    g_autoptr(Expr) heuristic = parameter_apply(parameter, g_array_index(grid, double, i), error);
    if (heuristic == NULL) {
      g_prefix_error(error, "--values: ");
      return error_as_usage(error);
    }
  }
  return grid->len > 1 ||
         error_set(error, ERROR_USAGE, "%s: the default of '%s' suggests no range; give --values",
                   name, parameter_name(parameter));
}

static bool load(Cli *cli, Tuning *tuning, GError **error) {
  const TuneSettings *settings = &tuning->settings;
  const Library *library = cli_library(cli, error);
  if (library == NULL)
    return false;
  for (const char *const *name = settings->names; *name != NULL; name++)
    if (!load_parameter(tuning, library, *name, error))
      return false;
  if (settings->match != NULL) {
    tuning->model = cli_heuristic(cli, settings->match, error);
    if (tuning->model == NULL)
      return false;
  }
  tuning->sweeps = g_new0(Sweep, tuning->parameters->len);
  return workload_load(&tuning->workload, cli, error) &&
         workload_check_runs(&tuning->workload, settings->runs, "runs", error) &&
         workload_check_runs(&tuning->workload, settings->verify_runs, "verify-runs", error);
}

static bool measure(void *data, Job *jobs, size_t count, Metrics *metrics) {
  const Tuning *tuning = data;
  return workload_measure(&tuning->workload, tuning->cli, tuning->label, jobs, count, metrics);
}

static bool make_plan(Tuning *tuning, GError **error) {
  const TuneSettings *settings = &tuning->settings;
  SweepPlan *plan = &tuning->plan;
  *plan = sweep_plan_new(tuning->workload.problems, settings->runs, settings->cutoff,
                         tuning->cli->seed);
  plan->measure = measure;
  plan->measure_data = tuning;
  plan->job.recording.skip = settings->skip;
  plan->refines = settings->values == NULL;
  plan->matches = tuning->model != NULL;
  for (guint i = 0; cli_given(tuning->cli, "skip") && i < tuning->workload.problems->len; i++)
    if (settings->skip > plan->job.cutoffs[i] - 2)
      return error_set(error, ERROR_USAGE,
                       "--skip leaves too little of a run of %" PRIu64 " flips; raise --cutoff",
                       plan->job.cutoffs[i]);
  return true;
}

static bool find_level(Tuning *tuning, SweepPlan *plan) {
  Job job = plan->job;
  job.heuristic = tuning->model;
  Metrics metrics;
  tuning->label = "measuring the level";
  if (!measure(tuning, &job, 1, &metrics))
    return false;
  plan->level = metrics.values[METRIC_MEAN_UNSAT];
  if (!isnan(plan->level))
    cli_note(tuning->cli, "%s keeps %s clauses broken on average", tuning->settings.match,
             number_format_fixed(plan->level, 3).text);
  return true;
}

static bool verify(Tuning *tuning, Sweep *sweep) {
  const TuneSettings *settings = &tuning->settings;
  const SweepPlan plan = sweep_plan_to_verify(&tuning->plan, tuning->workload.problems->len,
                                              settings->verify_runs, settings->verify_cutoff);
  // Runs of the same length need not be made again.
  if (settings->cutoff == settings->verify_cutoff && settings->runs == plan.job.runs)
    for (size_t i = 0; i < sweep->rows->len; i++)
      sweep_row(sweep, i)->trial = sweep_row(sweep, i)->metrics;
  tuning->label = "verifying";
  return sweep_verify(sweep, &plan);
}

// Returns false after Ctrl-C.
static bool run(Tuning *tuning) {
  SweepPlan *plan = &tuning->plan;
  if (plan->matches && !find_level(tuning, plan))
    return false;
  tuning->label = "sweeping";
  for (; tuning->tuned < tuning->parameters->len; tuning->tuned++)
    if (!sweep_run(&tuning->sweeps[tuning->tuned], tuning->parameters->pdata[tuning->tuned],
                   tuning->grids->pdata[tuning->tuned], plan))
      return false;
  tuning->label = "confirming";
  for (size_t i = 0; !tuning->settings.no_confirm && !plan->matches && i < tuning->tuned; i++) {
    Confirmation confirmation;
    if (!confirm_choice(&tuning->sweeps[i], plan, tuning->workload.problems->len, &confirmation))
      return false;
    g_array_append_val(tuning->confirmations, confirmation);
  }
  for (size_t i = 0; tuning->settings.verify && i < tuning->tuned; i++)
    if (!verify(tuning, &tuning->sweeps[i]))
      return false;
  return true;
}

static const char *const doubts[] = {
    [INVARIANT_CALM_END] = "the curve has no minimum: the ratio is lowest at the calmest value "
                           "tried, which stands in for one",
    [INVARIANT_NOISY_END] = "the curve has no minimum with a rise of 10% behind it, so the "
                            "noisiest value tried is chosen",
    [INVARIANT_UNMATCHED] = "no value tried reaches the level to match, so the nearest is chosen",
    [INVARIANT_FLAT] = "the curve has no minimum: the ratio hardly changes, so the default stays",
    [INVARIANT_NO_DATA] = "the curve has no minimum: the runs were solved before they could be "
                          "measured, so the default stays",
};

static void append_confirmation(GString *text, const char *name, const Confirmation *confirmation) {
  if (confirmation->outcome == CONFIRMATION_IMPOSSIBLE)
    cli_warn("%s: the choice is not confirmed, as too few of %" PRIu64
             " real runs were solved within %" PRIu64 " flips; short runs alone can mislead",
             name, confirmation->runs, confirmation->cutoff);
  else if (confirmation->outcome == CONFIRMATION_KEPT)
    g_string_append_printf(
        text, "Confirmed: in %" PRIu64 " real runs each, no other value tried was clearly better\n",
        confirmation->runs);
  else
    g_string_append_printf(text,
                           "Corrected: the short runs chose %s, which took %s times the flips in "
                           "%" PRIu64 " real runs each\n",
                           number_format(confirmation->first_choice).text,
                           number_format_fixed(confirmation->gain, 2).text, confirmation->runs);
}

// Under a table for people. CSV and JSON stay pure, and have the heuristic in a column.
static bool print_choice(const Tuning *tuning, size_t index, GError **error) {
  const Sweep *sweep = &tuning->sweeps[index];
  const Confirmation *confirmation =
      index < tuning->confirmations->len
          ? &g_array_index(tuning->confirmations, Confirmation, index)
          : NULL;
  if (sweep->verdict != INVARIANT_FOUND &&
      (confirmation == NULL || confirmation->outcome != CONFIRMATION_CHANGED))
    cli_warn("%s: %s", tuning->settings.names[index], doubts[sweep->verdict]);
  g_autofree char *argument =
      parameter_argument(sweep->parameter, sweep_row(sweep, sweep->chosen)->value);
  g_autoptr(GString) text = g_string_new("\n");
  if (confirmation != NULL)
    append_confirmation(text, tuning->settings.names[index], confirmation);
  sweep_append_verification(text, sweep);
  g_string_append_printf(text, "Tuned: %s\n", argument);
  if (tuning->cli->format == FORMAT_TABLE)
    return cli_print(text->str, error);
  g_auto(GStrv) lines = g_strsplit(g_strstrip(text->str), "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    cli_note(tuning->cli, "%s", *line);
  return true;
}

static bool write_outputs(const Tuning *tuning, GError **error) {
  const TuneSettings *settings = &tuning->settings;
  g_autoptr(Plot) plot =
      sweep_plot(tuning->sweeps, settings->names, tuning->tuned, settings->verify);
  output_file_save_plot(tuning->cli, settings->plot_path, plot);
  g_autofree char *tuned = sweep_heuristic_text(tuning->sweeps, settings->names[0]);
  output_file_save_text(tuning->cli, settings->out_path, tuned);
  g_autoptr(Table) table = sweep_table(tuning->sweeps, tuning->tuned, settings->verify);
  bool printed = cli_print_table(tuning->cli, table, error);
  for (size_t i = 0; printed && i < tuning->tuned; i++)
    printed = print_choice(tuning, i, error);
  return printed;
}

bool command_tune(Cli *cli, GError **error) {
  g_auto(Tuning) tuning = {
      cli, .parameters = g_ptr_array_new_with_free_func((GDestroyNotify)parameter_free),
      .grids = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
      .confirmations = g_array_new(FALSE, FALSE, sizeof(Confirmation))};
  if (!parse(cli, &tuning.settings, error) || !load(cli, &tuning, error) ||
      !make_plan(&tuning, error))
    return false;
  const bool complete = run(&tuning);
  return (tuning.tuned == 0 || write_outputs(&tuning, error)) &&
         (complete ||
          error_set(error, ERROR_INTERRUPTED, "interrupted; unfinished work is left out"));
}
