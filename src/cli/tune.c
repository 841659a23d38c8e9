// flipsmith tune: sets a parameter by the invariants of short runs.
#include "base/error.h"
#include "base/number.h"
#include "base/random.h"
#include "cli/commands.h"
#include "cli/output_file.h"
#include "cli/tune_settings.h"
#include "cli/workload.h"
#include "lang/print.h"
#include "report/sweep_output.h"

#include <inttypes.h>
#include <math.h>

// By default a value gets about so many flips, in so many runs over all instances.
enum { VALUE_FLIPS = 750000, FEWEST_RUNS = 4, MOST_RUNS = 256, PILOT_SHARE = 8, VERIFY_RUNS = 100 };

typedef struct {
  Cli *cli;
  TuneSettings settings;
  GPtrArray *parameters; // Of OpenParameter.
  GPtrArray *grids;      // Of GArray, one for each parameter.
  Expr *model;           // To match.
  Workload workload;
  Problem **sample;  // The workload's problems, shuffled.
  uint64_t *lengths; // Of the short runs on each of those.
  const char *label; // Of the progress bar.
  Sweep *sweeps;
  size_t tuned; // How many of them have their choice.
} Tuning;

static void tuning_clear(Tuning *tuning) {
  for (guint i = 0; tuning->sweeps != NULL && i < tuning->parameters->len; i++)
    sweep_clear(&tuning->sweeps[i]);
  g_free(tuning->sweeps);
  g_free(tuning->sample);
  g_free(tuning->lengths);
  workload_clear(&tuning->workload);
  g_clear_pointer(&tuning->model, expr_unref);
  g_ptr_array_unref(tuning->grids);
  g_ptr_array_unref(tuning->parameters);
  g_clear_pointer(&tuning->settings.values, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tuning, tuning_clear)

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
  return workload_load(&tuning->workload, cli, NULL, error) &&
         workload_check_runs(&tuning->workload, settings->runs, "runs", error) &&
         workload_check_runs(&tuning->workload, settings->verify_runs, "verify-runs", error);
}

static bool measure(void *data, Job *jobs, size_t count, Metrics *metrics) {
  const Tuning *tuning = data;
  return workload_measure(&tuning->workload, tuning->cli, tuning->label, jobs, count, metrics);
}

static uint32_t divide_up(uint64_t x, uint64_t y) {
  return (uint32_t)((x + y - 1) / y);
}

// In random order, so that the first few stand for them all.
static bool draw_sample(Tuning *tuning, double *mean_length, GError **error) {
  const TuneSettings *settings = &tuning->settings;
  const GPtrArray *problems = tuning->workload.problems;
  Random random = random_new(tuning->cli->seed);
  tuning->sample = g_new0(Problem *, problems->len);
  for (guint i = 0; i < problems->len; i++) {
    const uint32_t place = random_below(&random, i + 1);
    tuning->sample[i] = tuning->sample[place];
    tuning->sample[place] = problems->pdata[i];
  }
  tuning->lengths = g_new(uint64_t, problems->len);
  for (guint i = 0; i < problems->len; i++) {
    const uint64_t length = settings->cutoff > 0
                                ? settings->cutoff
                                : sweep_run_length(problem_formula(tuning->sample[i]));
    if (cli_given(tuning->cli, "skip") && settings->skip > length - 2)
      return error_set(error, ERROR_USAGE,
                       "--skip leaves too little of a run of %" PRIu64 " flips; raise --cutoff",
                       length);
    tuning->lengths[i] = length;
    *mean_length += (double)length / problems->len;
  }
  return true;
}

static bool make_plan(Tuning *tuning, SweepPlan *plan, GError **error) {
  const TuneSettings *settings = &tuning->settings;
  double mean_length = 0;
  if (!draw_sample(tuning, &mean_length, error))
    return false;
  *plan = (SweepPlan){.measure = measure,
                      .measure_data = tuning,
                      .job = {.problems = tuning->sample,
                              .problem_count = tuning->workload.problems->len,
                              .runs = (uint32_t)settings->runs,
                              .seed = tuning->cli->seed,
                              .cutoffs = tuning->lengths,
                              .recording = {.skip = settings->skip}},
                      .pilot_runs = UINT64_MAX,
                      .refines = settings->values == NULL,
                      .matches = tuning->model != NULL};
  if (settings->runs == 0) {
    const uint64_t total = (uint64_t)CLAMP(VALUE_FLIPS / mean_length, FEWEST_RUNS, MOST_RUNS);
    plan->job.problem_count = MIN(plan->job.problem_count, total);
    plan->job.runs = divide_up(total, plan->job.problem_count);
    plan->pilot_runs = divide_up(total, PILOT_SHARE);
  }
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

static bool verify(Tuning *tuning, Sweep *sweep, SweepPlan plan) {
  const TuneSettings *settings = &tuning->settings;
  plan.job.problem_count = tuning->workload.problems->len;
  plan.job.runs = settings->verify_runs > 0
                      ? (uint32_t)settings->verify_runs
                      : divide_up(VERIFY_RUNS, tuning->workload.problems->len);
  plan.job.cutoff = settings->verify_cutoff;
  plan.job.cutoffs = NULL;
  // Runs of the same length need not be made again.
  if (settings->cutoff == settings->verify_cutoff && settings->runs == plan.job.runs)
    for (size_t i = 0; i < sweep->rows->len; i++)
      sweep_row(sweep, i)->trial = sweep_row(sweep, i)->metrics;
  tuning->label = "verifying";
  return sweep_verify(sweep, &plan);
}

// Returns false after Ctrl-C.
static bool run(Tuning *tuning, SweepPlan *plan) {
  if (plan->matches && !find_level(tuning, plan))
    return false;
  tuning->label = "sweeping";
  for (; tuning->tuned < tuning->parameters->len; tuning->tuned++)
    if (!sweep_run(&tuning->sweeps[tuning->tuned], tuning->parameters->pdata[tuning->tuned],
                   tuning->grids->pdata[tuning->tuned], plan))
      return false;
  for (size_t i = 0; tuning->settings.verify && i < tuning->tuned; i++)
    if (!verify(tuning, &tuning->sweeps[i], *plan))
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

static void append_verification(GString *text, const Sweep *sweep) {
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
  g_string_append_printf(
      text, "Verified: %s times the mean flips of the best value, %s; ",
      number_format_fixed(sweep_mean_flips(chosen) / sweep_mean_flips(best), 2).text,
      number_format(best->value).text);
  g_string_append_printf(text, "tuning took %s%% of the flips of verifying\n",
                         number_format_fixed(100 * (double)sweep->flips / (double)flips, 1).text);
}

// Under a table for people. CSV and JSON stay pure, and have the heuristic in a column.
static bool print_choice(const Tuning *tuning, size_t index, GError **error) {
  const Sweep *sweep = &tuning->sweeps[index];
  if (sweep->verdict != INVARIANT_FOUND)
    cli_warn("%s: %s", tuning->settings.names[index], doubts[sweep->verdict]);
  g_autofree char *argument =
      parameter_argument(sweep->parameter, sweep_row(sweep, sweep->chosen)->value);
  g_autoptr(GString) text = g_string_new("\n");
  append_verification(text, sweep);
  g_string_append_printf(text, "Tuned: %s\n", argument);
  if (tuning->cli->format == FORMAT_TABLE)
    return cli_print(text->str, error);
  g_auto(GStrv) lines = g_strsplit(g_strstrip(text->str), "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    cli_note(tuning->cli, "%s", *line);
  return true;
}

static void save_heuristic(const Tuning *tuning) {
  const Sweep *sweep = tuning->sweeps;
  const double value = sweep_row(sweep, sweep->chosen)->value;
  g_autoptr(Expr) heuristic = parameter_apply(sweep->parameter, value, NULL);
  g_autofree char *origin =
      g_strdup_printf("%s, with %s tuned to %s.", tuning->settings.names[0],
                      parameter_name(sweep->parameter), number_format(value).text);
  g_autofree char *comment = print_comment(origin);
  g_autofree char *body = print_pretty(heuristic);
  g_autofree char *text = g_strconcat(comment, "\n", body, "\n", NULL);
  output_file_save_text(tuning->cli, tuning->settings.out_path, text);
}

static bool write_outputs(const Tuning *tuning, GError **error) {
  const TuneSettings *settings = &tuning->settings;
  g_autoptr(Plot) plot =
      sweep_plot(tuning->sweeps, settings->names, tuning->tuned, settings->verify);
  output_file_save_plot(tuning->cli, settings->plot_path, plot);
  if (settings->out_path != NULL)
    save_heuristic(tuning);
  g_autoptr(Table) table = sweep_table(tuning->sweeps, tuning->tuned, settings->verify);
  bool printed = cli_print_table(tuning->cli, table, error);
  for (size_t i = 0; printed && i < tuning->tuned; i++)
    printed = print_choice(tuning, i, error);
  return printed;
}

bool command_tune(Cli *cli, GError **error) {
  g_auto(Tuning) tuning = {
      cli, .parameters = g_ptr_array_new_with_free_func((GDestroyNotify)parameter_free),
      .grids = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
  SweepPlan plan = {0};
  if (!tune_settings_parse(cli, &tuning.settings, error) || !load(cli, &tuning, error) ||
      !make_plan(&tuning, &plan, error))
    return false;
  const bool complete = run(&tuning, &plan);
  return (tuning.tuned == 0 || write_outputs(&tuning, error)) &&
         (complete ||
          error_set(error, ERROR_INTERRUPTED, "interrupted; unfinished work is left out"));
}
