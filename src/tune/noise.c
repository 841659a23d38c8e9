#include "tune/noise.h"

#include "analysis/invariant.h"
#include "lang/constants.h"
#include "lang/simplify.h"
#include "lang/walk.h"

#include <math.h>

enum { POINTS = 10 };

static const double probabilities[POINTS] = {0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};
static const double lengths[POINTS] = {0, 1, 2, 3, 4, 6, 8, 12, 18, 27};
static const double coefficients[POINTS] = {0.05, 0.1, 0.2, 0.35, 0.6, 1, 1.6, 2.5, 4, 6};
static const double *const grids[] = {probabilities, probabilities, lengths, coefficients};

Expr *noise_replace(const Expr *heuristic, double value) {
  const Noise noise = constants_noise(heuristic);
  g_autoptr(GArray) sites = walk_sites(heuristic);
  g_autoptr(Expr) number =
      expr_new_number(noise.kind == NOISE_TABU ? round(value) : constants_round(value));
  g_autoptr(Expr) changed = expr_ref(heuristic);
  for (guint i = 0; i < sites->len; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    if (constants_noise_kind(site) != noise.kind || site->node->number != noise.value)
      continue;
    g_autoptr(Expr) before = changed;
    changed = walk_replace(before, i, number);
  }
  return simplify(changed);
}

static NoiseChoice choose(const Measurement *measurement, size_t first, const double *grid) {
  NoisePoint points[POINTS];
  for (size_t i = 0; i < POINTS; i++) {
    const Metrics metrics = measurement_metrics(measurement, first + i);
    points[i] = (NoisePoint){grid[i], metrics.values[METRIC_MEAN_UNSAT],
                             metrics.values[METRIC_MEAN_SD_RATIO]};
  }
  return invariant_optimum(points, POINTS);
}

bool noise_set(Evaluator *evaluator, GPtrArray *heuristics, const GPtrArray *group, uint64_t runs,
               Random *random) {
  g_autoptr(GPtrArray) variants = expr_array_new();
  for (guint h = 0; h < heuristics->len; h++) {
    const NoiseKind kind = constants_noise(heuristics->pdata[h]).kind;
    for (size_t i = 0; kind != NOISE_NONE && i < POINTS; i++)
      g_ptr_array_add(variants, noise_replace(heuristics->pdata[h], grids[kind][i]));
  }
  if (variants->len == 0)
    return true;
  const PerMetric no_weights = {0};
  g_auto(Sample) sample = sample_draw(group, runs, 1, random);
  sample.weights = &no_weights;
  g_autoptr(Measurement) measurement = evaluator_run(evaluator, variants, &sample);
  if (measurement == NULL)
    return false;
  size_t first = 0;
  for (guint h = 0; h < heuristics->len; h++) {
    Expr *heuristic = heuristics->pdata[h];
    const NoiseKind kind = constants_noise(heuristic).kind;
    if (kind == NOISE_NONE)
      continue;
    const NoiseChoice choice = choose(measurement, first, grids[kind]);
    first += POINTS;
    if (choice.verdict == INVARIANT_FOUND) {
      heuristics->pdata[h] = noise_replace(heuristic, choice.value);
      expr_unref(heuristic);
    }
  }
  return true;
}
