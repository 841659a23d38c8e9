// Repeats Figures 2 to 4 of Bailleux's "Local Search for Statistical Counting".
// tools/experiments/reproduce-count.sh runs it:
//
//   count_figures FOLDER FORMULAS     with FORMULAS random formulas for each point
#include "analysis/count.h"
#include "base/file.h"
#include "base/number.h"
#include "base/stats.h"
#include "base/table.h"
#include "generate/generator.h"
#include "plot/plot.h"

#include <math.h>
#include <stdio.h>

enum { TRAJECTORIES = 10000, MOST_CLAUSES = 150 };

static const double QS[] = {0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1};
static const double RATIOS[] = {0.125, 0.25, 0.5, 1, 1.5, 2, 2.5, 3};
enum { Q_COUNT = G_N_ELEMENTS(QS), RATIO_COUNT = G_N_ELEMENTS(RATIOS) };

// ---- Exact counts for up to 64 variables, by branching and splitting into components

// The variables of a clause, and those of them that are negated.
typedef struct {
  uint64_t variables, negated;
} Clause;

static double share_of_models(const Clause *clauses, size_t count);

// A variable of the shortest clauses that occurs in many.
static uint64_t branching_variable(const Clause *clauses, size_t count) {
  static const uint32_t weights[] = {0, 10000, 4, 1};
  uint32_t scores[64] = {0};
  int best = 0;
  for (size_t i = 0; i < count; i++) {
    for (uint64_t rest = clauses[i].variables; rest != 0; rest &= rest - 1) {
      const int variable = __builtin_ctzll(rest);
      scores[variable] += weights[__builtin_popcountll(clauses[i].variables)];
      best = scores[variable] > scores[best] ? variable : best;
    }
  }
  return UINT64_C(1) << best;
}

static double share_with(const Clause *clauses, size_t count, uint64_t variable, bool value) {
  Clause open[MOST_CLAUSES];
  size_t left = 0;
  for (size_t i = 0; i < count; i++) {
    if (clauses[i].variables & variable & (value ? ~clauses[i].negated : clauses[i].negated))
      continue;
    if (clauses[i].variables == variable)
      return 0;
    open[left++] = (Clause){clauses[i].variables & ~variable, clauses[i].negated};
  }
  return share_of_models(open, left);
}

static double share_of_models(const Clause *clauses, size_t count) {
  if (count <= 1)
    return count == 0 ? 1 : 1 - ldexp(1, -__builtin_popcountll(clauses[0].variables));
  uint64_t component = clauses[0].variables;
  for (uint64_t before = 0; before != component;) {
    before = component;
    for (size_t i = 0; i < count; i++)
      component |= clauses[i].variables & component ? clauses[i].variables : 0;
  }
  Clause parts[2][MOST_CLAUSES];
  size_t sizes[2] = {0, 0};
  for (size_t i = 0; i < count; i++) {
    const bool apart = (clauses[i].variables & component) == 0;
    parts[apart][sizes[apart]++] = clauses[i];
  }
  const uint64_t variable = branching_variable(parts[0], sizes[0]);
  const double share = (share_with(parts[0], sizes[0], variable, false) +
                        share_with(parts[0], sizes[0], variable, true)) /
                       2;
  return share == 0 ? 0 : share * share_of_models(parts[1], sizes[1]);
}

static double exact_count(const Formula *formula) {
  Clause clauses[MOST_CLAUSES] = {0};
  g_assert(formula->clauses <= MOST_CLAUSES && formula->variables <= 64);
  for (uint32_t c = 0; c < formula->clauses; c++) {
    for (uint32_t i = formula->starts[c]; i < formula->starts[c + 1]; i++) {
      clauses[c].variables |= UINT64_C(1) << formula->literals[i] / 2;
      clauses[c].negated |= (uint64_t)(formula->literals[i] & 1) << formula->literals[i] / 2;
    }
  }
  return ldexp(share_of_models(clauses, formula->clauses), (int)formula->variables);
}

// ---- The experiments

typedef struct {
  uint32_t variables, clauses;
  const double *qs; // Q is also chosen on a pilot, as one more after these.
  size_t q_count;
  bool counts_exactly;
  size_t formulas;
  double *estimates; // estimates[q * formulas + formula]
  double *exact, *chosen;
} Point;

static void point_clear(Point *point) {
  g_free(point->estimates);
  g_free(point->exact);
  g_free(point->chosen);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Point, point_clear)

static void measure_formula(size_t index, void *data) {
  const Point *point = data;
  const Generator generator = {GENERATOR_KSAT, .seed = 1, .variables = point->variables,
                               .clauses = point->clauses, .k = 3};
  g_autoptr(Formula) formula = generator_draw(&generator, index);
  g_autoptr(Problem) problem = problem_new(formula);
  const CountSettings settings = {TRAJECTORIES, 1, .error = 0.01};
  Count counts[Q_COUNT + 1];
  for (size_t q = 0; q < point->q_count; q++)
    counts[q].q = point->qs[q];
  counts[point->q_count].q = count_choose_q(problem, &settings, &(Parallel){0});
  count_models(problem, &settings, &(Parallel){0}, counts, point->q_count + 1);
  for (size_t q = 0; q <= point->q_count; q++)
    point->estimates[q * point->formulas + index] = pow(10, counts[q].mean);
  point->chosen[index] = counts[point->q_count].q;
  point->exact[index] = point->counts_exactly ? exact_count(formula) : NAN;
}

static void measure(Point *point) {
  point->estimates = g_new(double, (point->q_count + 1) * point->formulas);
  point->exact = g_new(double, point->formulas);
  point->chosen = g_new(double, point->formulas);
  parallel_for(&(Parallel){.threads = g_get_num_processors()}, point->formulas, measure_formula,
               point);
}

// The paper's measure: the mean relative error from the 15th to the 85th percentile.
static double trimmed_error(const Point *point, size_t q) {
  g_autofree double *errors = g_new(double, point->formulas);
  size_t count = 0;
  for (size_t i = 0; i < point->formulas; i++)
    if (point->exact[i] > 0)
      errors[count++] = fabs(point->estimates[q * point->formulas + i] / point->exact[i] - 1);
  stats_sort(errors, count);
  return stats_mean(errors + count * 15 / 100, count - 2 * (count * 15 / 100));
}

static void add_error_curve(Table *table, Plot *plot, uint32_t variables, uint32_t ratio,
                            size_t formulas) {
  g_auto(Point) point = {variables, ratio * variables, QS, Q_COUNT, true, .formulas = formulas};
  measure(&point);
  const double chosen = stats_median(point.chosen, formulas);
  double errors[Q_COUNT + 1];
  for (size_t q = 0; q <= Q_COUNT; q++) {
    errors[q] = trimmed_error(&point, q);
    table_add_count(table, point.variables);
    table_add_count(table, point.clauses);
    table_add_real(table, q < Q_COUNT ? QS[q] : chosen, 3);
    table_add_flag(table, q == Q_COUNT);
    table_add_real(table, errors[q], 3);
  }
  g_autofree char *name = g_strdup_printf("%u clauses a variable", ratio);
  plot_add_series(plot, name, PLOT_LINE_POINTS, QS, errors, Q_COUNT);
  plot_add_series(plot, "Q from the pilot", PLOT_POINTS, &chosen, &errors[Q_COUNT], 1);
}

static void add_large_formulas(Table *table, Plot *plot, size_t formulas) {
  static const char *const names[] = {"expected count", "local search", "uniform sampling"};
  double curves[3][RATIO_COUNT];
  for (size_t i = 0; i < RATIO_COUNT; i++) {
    g_auto(Point) point = {200, (uint32_t)(200 * RATIOS[i]), &QS[Q_COUNT - 1], 1,
                           .formulas = formulas};
    measure(&point);
    curves[0][i] = 200 * log10(2) + point.clauses * log10(0.875);
    curves[1][i] = log10(stats_mean(point.estimates + formulas, formulas));
    curves[2][i] = log10(stats_mean(point.estimates, formulas));
    table_add_count(table, point.clauses);
    for (size_t curve = 0; curve < 3; curve++)
      table_add_real(table, curves[curve][i], 2);
  }
  plot_add_panel(plot, "200 variables", (PlotAxis){.label = "clauses a variable"},
                 (PlotAxis){.label = "log10 of the mean estimate"});
  for (size_t curve = 0; curve < 3; curve++)
    plot_add_series(plot, names[curve], curve == 0 ? PLOT_LINE : PLOT_POINTS, RATIOS, curves[curve],
                    RATIO_COUNT);
}

static bool report(const char *folder, const char *name, const Table *table, const Plot *plot,
                   GError **error) {
  g_autofree char *text = table_render(table, FORMAT_TABLE);
  g_autofree char *svg = plot_render(plot);
  g_autofree char *path = g_build_filename(folder, name, NULL);
  printf("\n%s:\n%s", path, text);
  return file_write_text(path, svg, error);
}

static bool run(const char *folder, size_t formulas, GError **error) {
  g_autoptr(Table) errors = table_new(
      (const char *const[]){"variables", "clauses", "q", "from_pilot", "relative_error", NULL});
  g_autoptr(Plot) curves = plot_new(NULL);
  for (uint32_t variables = 30; variables <= 50; variables += 20) {
    g_autofree char *title = g_strdup_printf("%u variables", variables);
    plot_add_panel(curves, title, (PlotAxis){.label = "Q"},
                   (PlotAxis){"relative error", .from_zero = true});
    for (uint32_t ratio = 2; ratio <= 3; ratio++)
      add_error_curve(errors, curves, variables, ratio, formulas);
  }
  if (!report(folder, "error-against-q.svg", errors, curves, error))
    return false;
  g_autoptr(Table) means = table_new((const char *const[]){
      "clauses", "log10_expected", "log10_local_search", "log10_uniform", NULL});
  g_autoptr(Plot) large = plot_new(NULL);
  add_large_formulas(means, large, formulas);
  return report(folder, "200-variables.svg", means, large, error);
}

int main(int argc, char **argv) {
  uint64_t formulas = 0;
  if (argc != 3 || !number_parse_count(argv[2], &formulas, NULL) || formulas < 1 ||
      formulas > 1000000) {
    (void)fputs("Usage: count_figures FOLDER FORMULAS\n", stderr);
    return 2;
  }
  g_autoptr(GError) error = NULL;
  if (run(argv[1], formulas, &error))
    return 0;
  (void)fprintf(stderr, "count_figures: %s\n", error->message);
  return 1;
}
