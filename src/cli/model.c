// flipsmith model: a search's execution beside its Markov simulation and mean-field recurrence.
#include "analysis/markov_views.h"
#include "base/error.h"
#include "base/number.h"
#include "base/portable.h"
#include "base/suggest.h"
#include "cli/commands.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "cli/signals.h"

#include <math.h>

static const char *const view_names[] = {"execution", "simulation", "recurrence"};

// How far to either side of the threshold its plot follows the recurrence.
static const double THRESHOLD_MARGIN = 0.01;

enum { MOST_VARIABLES = 1000000, MOST_STEPS = 2000000, MOST_RUNS = 1000000, TABLE_ROWS = 25 };

typedef enum { SOFT_GREEDY, GREEDY, RANDOM_WALK } Algorithm;
static const char *const algorithms[] = {"soft-greedy", "greedy", "random-walk", NULL};
static const char *const kinds[] = {"parity", "regular", NULL};

#define PARITY_WEIGHTS "0,1,100,1e4,1e5,5e5,2.5e6"
static const double REGULAR_RATIO = 20;

typedef struct {
  MarkovModel model;
  Generator generator; // Of its instances.
  const char *name;    // Of the library entry that the execution runs.
  bool weighted;       // That entry has a table, which gets the model's weights.
  uint64_t runs, steps;
  uint64_t every; // Steps between rows.
  bool threshold;
  const char *plot_path;
} ModelSettings;

typedef struct {
  uint64_t variables, degree;
  const char *distance, *weights;
  unsigned algorithm;
  bool flip_once;
} Given;

static bool parse_weights(const char *text, uint32_t most, MarkovModel *model, GError **error) {
  g_auto(GStrv) items = g_strsplit(text, ",", -1);
  const uint32_t count = g_strv_length(items);
  if (count == 0 || count > most)
    return error_set(error, ERROR_USAGE,
                     "expected up to %u numbers, for the penalties from 0 to the degree", most);
  for (uint32_t penalty = 0; penalty <= model->degree; penalty++) {
    double *weight = &model->weights[penalty];
    if (!number_parse_real(g_strstrip(items[MIN(penalty, count - 1)]), weight, error))
      return false;
    if (*weight < 0 || *weight > 1e30)
      return error_set(error, ERROR_USAGE, "each must be from 0 to 1e30");
  }
  return true;
}

static bool choose_algorithm(const Given *given, ModelSettings *settings, GError **error) {
  MarkovModel *model = &settings->model;
  if (given->weights != NULL && given->algorithm != SOFT_GREEDY)
    return error_set(error, ERROR_USAGE, "--weights goes only with soft-greedy");
  if (given->flip_once && given->algorithm == GREEDY)
    return error_set(error, ERROR_USAGE, "--flip-once goes only with soft-greedy and random-walk");
  model->greedy = given->algorithm == GREEDY;
  model->flip_once = given->flip_once;
  settings->name = given->flip_once ? "flip-once" : algorithms[given->algorithm];
  settings->weighted = given->flip_once || given->algorithm == SOFT_GREEDY;
  for (uint32_t penalty = 1; penalty <= model->degree; penalty++)
    model->weights[penalty] =
        given->algorithm == RANDOM_WALK ? penalty : portable_pow(REGULAR_RATIO, penalty - 1);
  if (given->weights == NULL)
    return !model->parity || given->algorithm != SOFT_GREEDY ||
           parse_weights(PARITY_WEIGHTS, MARKOV_MAX_DEGREE + 1, model, error);
  if (parse_weights(given->weights, model->degree + 1, model, error))
    return true;
  g_prefix_error(error, "--weights: ");
  return false;
}

static bool choose_instances(const Cli *cli, const Given *given, ModelSettings *settings,
                             GError **error) {
  unsigned kind = 0;
  Generator *generator = &settings->generator;
  if (!suggest_choose(cli->arguments[0], kinds, &kind, error) ||
      !generator_init(generator, kinds[kind], error))
    return false;
  settings->model = (MarkovModel){.parity = generator->kind == GENERATOR_PARITY,
                                  .variables = (uint32_t)given->variables,
                                  .degree = (uint32_t)given->degree};
  generator->variables = given->variables;
  generator->degree = given->degree;
  generator->seed = cli->seed;
  generator->distance = settings->model.parity ? generator->distance : 0.5;
  if (given->distance != NULL && (!number_parse_real(given->distance, &generator->distance, NULL) ||
                                  generator->distance < 0 || generator->distance > 1))
    return error_set(error, ERROR_USAGE,
                     "--distance: expected a share of the variables from 0 to 1, not '%s'",
                     given->distance);
  return generator_finish(generator, error);
}

// 1, 2 or 5 times a power of ten.
static uint64_t round_interval(uint64_t steps) {
  uint64_t every = 1;
  for (uint32_t i = 0; every * TABLE_ROWS < steps; i++)
    every = i % 3 == 1 ? every / 2 * 5 : every * 2;
  return every;
}

static bool choose_steps(const Cli *cli, ModelSettings *settings, GError **error) {
  const MarkovModel *model = &settings->model;
  if (settings->threshold && !model->parity)
    return error_set(error, ERROR_USAGE,
                     "--threshold is a distance to decode from, so it needs 'model parity'");
  if (settings->threshold)
    return !cli_given(cli, "distance") ||
           error_set(error, ERROR_USAGE, "--threshold finds the distance, so leave out --distance");
  if (settings->steps == 0)
    settings->steps = model->parity
                          ? markov_step_limit(model->variables, settings->generator.distance)
                          : model->variables / 2;
  if (settings->every == 0)
    settings->every = cli->format == FORMAT_TABLE ? round_interval(settings->steps) : 1;
  return true;
}

// Fills in every default. With --threshold, `steps` is 0 unless it was given.
static bool parse(Cli *cli, ModelSettings *settings, GError **error) {
  *settings = (ModelSettings){.runs = 20};
  Given given = {.variables = 6000, .degree = 6};
  const Option options[] = {
      {"variables", OPTION_COUNT, &given.variables, "N", "Variables (default 6000)", .minimum = 6,
       .maximum = MOST_VARIABLES},
      {"degree", OPTION_COUNT, &given.degree, "D",
       "The clauses that each variable is in (default 6)", .minimum = 1,
       .maximum = MARKOV_MAX_DEGREE},
      {"distance", OPTION_TEXT, &given.distance, "P",
       .help =
           "The share of wrong variables at the start (default 0.3 for parity, 0.5 for regular)"},
      {"heuristic", OPTION_CHOICE, &given.algorithm, "NAME",
       "soft-greedy (default), greedy or random-walk", .letter = 'H', .choices = algorithms},
      {"weights", OPTION_TEXT, &given.weights, "LIST",
       .help = "For the penalties from 0 on; the last repeats (default " PARITY_WEIGHTS
               " for parity, 0,1,20,400,... for regular)"},
      {"flip-once", OPTION_FLAG, &given.flip_once, .help = "Flip no variable twice"},
      {"steps", OPTION_COUNT, &settings->steps, "N",
       "The step limit (default: twice the wrong variables for parity, half of all for regular)",
       .minimum = 1, .maximum = MOST_STEPS},
      {"runs", OPTION_COUNT, &settings->runs, "N",
       "Executions and simulations, each on a new instance (default 20)", .minimum = 1,
       .maximum = MOST_RUNS},
      {"every", OPTION_COUNT, &settings->every, "N",
       "Steps between rows (default: 1 in CSV and JSON, up to 25 rows in a table)", .minimum = 1},
      {"threshold", OPTION_FLAG, &settings->threshold,
       .help = "Find the greatest distance from which the recurrence succeeds; runs no search"},
      output_file_plot_option(&settings->plot_path, "Draw the curves"),
      {0},
  };
  const Usage usage = {
      .arguments = "KIND",
      .fewest = 1,
      .most = 1,
      .shared = SHARED_SEED | SHARED_THREADS | SHARED_FORMAT | SHARED_QUIET,
      .options = options,
      .description =
          "Sets a search's mean course beside a Markov simulation and its recurrence.\n"
          "KIND is parity, for the Hamming distance to the solution of a parity formula,\n"
          "or regular, for the variables of penalty 0 in regular 3-SAT.\n\n"
          "  flipsmith model parity --distance 0.27 --plot parity.svg\n"
          "  flipsmith model parity --threshold\n"
          "  flipsmith model regular --degree 8 --flip-once"};
  if (!cli_parse(cli, &usage, error))
    return false;
  return (choose_instances(cli, &given, settings, error) &&
          choose_algorithm(&given, settings, error) && choose_steps(cli, settings, error)) ||
         error_as_usage(error);
}

static Expr *load_heuristic(Cli *cli, const ModelSettings *settings, GError **error) {
  g_autoptr(Expr) entry = cli_heuristic(cli, settings->name, error);
  if (entry == NULL || !settings->weighted)
    return g_steal_pointer(&entry);
  Expr *weighted = markov_views_heuristic(entry, &settings->model);
  if (weighted == NULL)
    error_set(error, ERROR_INPUT, "the library's '%s' has no table of weights", settings->name);
  return weighted;
}

static bool run_all(Cli *cli, const ModelSettings *settings, const MarkovChain *chain,
                    MarkovViews *curves, GError **error) {
  g_autoptr(Expr) heuristic = load_heuristic(cli, settings, error);
  g_autoptr(Search) search = heuristic != NULL ? cli_search(cli, error) : NULL;
  if (search == NULL)
    return false;
  g_auto(Progress) progress = progress_start("modelling", cli->quiet);
  const Parallel parallel = {(uint32_t)cli->threads, signals_catch(), progress_report, &progress};
  markov_views_fill(curves, search, heuristic, chain, &settings->generator, settings->runs,
                    &parallel);
  return curves->of[VIEW_EXECUTION].runs > 0 ||
         error_set(error, ERROR_INTERRUPTED, "interrupted before the first run had ended");
}

static Plot *plot_frame(const ModelSettings *settings) {
  const MarkovModel *model = &settings->model;
  g_autofree char *title =
      g_strdup_printf("%s on (3,%u) %s, %u variables", settings->name, model->degree,
                      model->parity ? "parity" : "SAT", model->variables);
  Plot *plot = plot_new(title);
  plot_add_panel(
      plot, NULL, (PlotAxis){"step", .whole = true},
      (PlotAxis){model->parity ? "Hamming distance to the solution" : "variables of penalty 0",
                 .from_zero = model->parity});
  return plot;
}

static void plot_curve(Plot *plot, const char *name, const MarkovCurve *curve) {
  const size_t count = (size_t)curve->steps + 1;
  g_autofree double *steps = g_new(double, count);
  g_autofree double *means = g_new(double, count);
  for (uint32_t step = 0; step < count; step++) {
    steps[step] = step;
    means[step] = markov_curve_mean(curve, step);
  }
  plot_add_series(plot, name, PLOT_LINE, steps, means, count);
}

static void note_outcome(const Cli *cli, const ModelSettings *settings, const MarkovViews *curves,
                         View view) {
  const MarkovCurve *curve = &curves->of[view];
  double gap = 0;
  for (uint32_t step = 0; step <= curve->steps; step++)
    gap = fmax(gap, fabs(markov_curve_mean(curve, step) -
                         markov_curve_mean(&curves->of[VIEW_EXECUTION], step)));
  g_autofree char *closeness =
      g_strdup_printf("; at most %.2f%% of the variables from the execution",
                      100 * gap / settings->model.variables);
  cli_note(cli, "%s: %u of %u solved, %.1f clauses broken at the end%s", view_names[view],
           curve->solved, curve->runs, curve->broken / curve->runs,
           view == VIEW_EXECUTION ? "" : closeness);
}

static bool compare_views(Cli *cli, const ModelSettings *settings, const MarkovChain *chain,
                          GError **error) {
  const uint32_t steps = (uint32_t)settings->steps;
  g_auto(MarkovViews) curves = markov_views_new(steps);
  if (!run_all(cli, settings, chain, &curves, error))
    return false;
  g_autoptr(Table) table =
      table_new((const char *const[]){"step", view_names[0], view_names[1], view_names[2], NULL});
  for (uint32_t step = 0; step <= steps; step++) {
    if (step % settings->every != 0 && step < steps)
      continue;
    table_add_count(table, step);
    for (View view = 0; view < VIEW_COUNT; view++)
      table_add_real(table, markov_curve_mean(&curves.of[view], step), 2);
  }
  g_autoptr(Plot) plot = plot_frame(settings);
  for (View view = 0; view < VIEW_COUNT; view++) {
    plot_curve(plot, view_names[view], &curves.of[view]);
    note_outcome(cli, settings, &curves, view);
  }
  output_file_save_plot(cli, settings->plot_path, plot);
  const uint32_t runs = curves.of[VIEW_EXECUTION].runs;
  return cli_print_table(cli, table, error) &&
         (runs == settings->runs ||
          error_set(error, ERROR_INTERRUPTED, "interrupted; the means are of %u runs", runs));
}

static uint32_t steps_from(const ModelSettings *settings, double distance) {
  return settings->steps > 0 ? (uint32_t)settings->steps
                             : markov_step_limit(settings->model.variables, distance);
}

static bool find_threshold(Cli *cli, const ModelSettings *settings, const MarkovChain *chain,
                           GError **error) {
  const double threshold = markov_threshold(chain, (uint32_t)settings->steps);
  g_autoptr(Table) table = table_new(
      (const char *const[]){"heuristic", "variables", "degree", "steps", "threshold", NULL});
  table_add_text(table, settings->name);
  table_add_count(table, settings->model.variables);
  table_add_count(table, settings->model.degree);
  table_add_count(table, steps_from(settings, threshold));
  table_add_real(table, threshold, 4);
  g_autoptr(Plot) plot = plot_frame(settings);
  for (int side = -1; settings->plot_path != NULL && side <= 1; side++) {
    const double distance = fmax(threshold + side * THRESHOLD_MARGIN, 0);
    g_auto(MarkovCurve) curve = markov_curve_new(steps_from(settings, distance));
    markov_recur(chain, distance, &curve);
    g_autofree char *name = g_strdup_printf("recurrence from p = %.4f", distance);
    plot_curve(plot, name, &curve);
  }
  output_file_save_plot(cli, settings->plot_path, plot);
  return cli_print_table(cli, table, error);
}

bool command_model(Cli *cli, GError **error) {
  ModelSettings settings;
  if (!parse(cli, &settings, error))
    return false;
  g_autoptr(MarkovChain) chain = markov_chain_new(&settings.model);
  return settings.threshold ? find_threshold(cli, &settings, chain, error)
                            : compare_views(cli, &settings, chain, error);
}
