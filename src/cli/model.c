// flipsmith model: a search's execution beside its Markov simulation and mean-field recurrence.
#include "analysis/markov.h"
#include "base/error.h"
#include "cli/commands.h"
#include "cli/model_settings.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "cli/signals.h"

#include <math.h>

typedef enum { VIEW_EXECUTION, VIEW_SIMULATION, VIEW_RECURRENCE, VIEW_COUNT } View;
static const char *const view_names[] = {"execution", "simulation", "recurrence"};

// How far to either side of the threshold its plot follows the recurrence.
static const double THRESHOLD_MARGIN = 0.01;

typedef struct {
  MarkovCurve of[VIEW_COUNT];
} Curves;

static void curves_clear(Curves *curves) {
  for (View view = 0; view < VIEW_COUNT; view++)
    markov_curve_clear(&curves->of[view]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Curves, curves_clear)

// A library entry of the form (Sample set (Table score list)), with the model's weights.
static Expr *with_weights(const Expr *entry, const MarkovModel *model) {
  Expr *list = expr_new_number(model->weights[0]);
  for (uint32_t penalty = 1; penalty <= model->degree; penalty++)
    list = EXPR(PRIM_LIST, list, expr_new_number(model->weights[penalty]));
  return EXPR(PRIM_SAMPLE, expr_ref(entry->args[0]),
              EXPR(PRIM_TABLE, expr_ref(entry->args[1]->args[0]), list));
}

static Expr *load_heuristic(Cli *cli, const ModelSettings *settings, GError **error) {
  g_autoptr(Expr) entry = cli_heuristic(cli, settings->name, error);
  if (entry == NULL || !settings->weighted)
    return g_steal_pointer(&entry);
  if (entry->primitive == PRIM_SAMPLE && entry->args[1]->primitive == PRIM_TABLE)
    return with_weights(entry, &settings->model);
  error_set(error, ERROR_INPUT, "the library's '%s' has no table of weights", settings->name);
  return NULL;
}

// Instances are made a few at a time, so that memory does not grow with the runs. After Ctrl-C
// the curves hold the runs that have finished, if there are any.
static bool run_all(Cli *cli, const ModelSettings *settings, const MarkovChain *chain,
                    Curves *curves, GError **error) {
  g_autoptr(Expr) heuristic = load_heuristic(cli, settings, error);
  g_autoptr(Search) search = heuristic != NULL ? cli_search(cli, error) : NULL;
  if (search == NULL)
    return false;
  const Stop *stop = signals_catch();
  g_auto(Progress) progress = progress_start("modelling", cli->quiet);
  for (uint64_t run = 0; run < settings->runs && !stop_is_due(stop);) {
    g_autoptr(GPtrArray) formulas = formula_array_new();
    for (; run < settings->runs && formulas->len < cli->threads; run++)
      g_ptr_array_add(formulas, generator_draw(&settings->generator, run));
    if (!markov_execute(search, heuristic, formulas, cli->seed, stop, &curves->of[VIEW_EXECUTION]))
      break;
    for (guint i = 0; i < formulas->len; i++) {
      const Formula *formula = formulas->pdata[i];
      Random random = random_new(random_derive(cli->seed, formula->fingerprint));
      markov_simulate(chain, formula, &random, &curves->of[VIEW_SIMULATION]);
    }
    progress_update(&progress, (double)run / (double)settings->runs, NULL);
  }
  if (curves->of[VIEW_EXECUTION].runs == 0)
    return error_set(error, ERROR_INTERRUPTED, "interrupted before the first run had ended");
  markov_recur(chain, settings->generator.distance, &curves->of[VIEW_RECURRENCE]);
  return true;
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

static void note_outcome(const Cli *cli, const ModelSettings *settings, const Curves *curves,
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
  g_auto(Curves) curves = {
      {markov_curve_new(steps), markov_curve_new(steps), markov_curve_new(steps)}};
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
  if (!model_settings_parse(cli, &settings, error))
    return false;
  g_autoptr(MarkovChain) chain = markov_chain_new(&settings.model);
  return settings.threshold ? find_threshold(cli, &settings, chain, error)
                            : compare_views(cli, &settings, chain, error);
}
