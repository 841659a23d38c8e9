#include "discover/prune.h"

#include "evaluate/race.h"
#include "gp/operators.h"
#include "lang/simplify.h"

#include <math.h>

enum { FIRST_RUNS = 128, MOST_RUNS = 1 << 17, RACE_RUNS = 4096 };

// One-sided 95%, raised because the test looks at its sums up to ten times.
static const double CRITICAL_Z = 2.4;
static const double RACE_SHARE = 0.15;

static GPtrArray *smaller_variants(const Expr *heuristic) {
  g_autoptr(GPtrArray) reductions = operators_reductions(heuristic);
  GPtrArray *variants = expr_array_new();
  for (guint i = 0; i < reductions->len; i++) {
    g_autoptr(Expr) variant = simplify(reductions->pdata[i]);
    if (variant->size < heuristic->size &&
        !g_ptr_array_find_with_equal_func(variants, variant, expr_key_equal, NULL))
      g_ptr_array_add(variants, g_steal_pointer(&variant));
  }
  return variants;
}

// Runs both in doubling samples until the variant is shown to be within the tolerance or beyond it,
// or the evaluator's effort reaches `end`.
static bool loses_nothing(Discovery *discovery, const Expr *original, const Expr *variant,
                          double end, Random *random) {
  Evaluator *evaluator = &discovery->evaluator;
  g_autoptr(GPtrArray) pair = expr_array_new();
  g_ptr_array_add(pair, expr_ref(original));
  g_ptr_array_add(pair, expr_ref(variant));
  double allowed = 1 + discovery->settings->pruning.tolerance;
  double sum = 0;
  double squares = 0;
  double pair_effort = 2 * discovery->plan.run_effort;
  for (double made = 0; made < MOST_RUNS;) {
    double runs = fmin(fmax(made, FIRST_RUNS), (end - evaluator->effort) / pair_effort);
    if (runs < FIRST_RUNS)
      break;
    g_auto(Sample) sample = sample_draw(discovery->plan.training, (uint64_t)runs, 1, random);
    g_autoptr(Measurement) measurement = evaluator_run(evaluator, pair, &sample);
    if (measurement == NULL)
      break;
    for (size_t run = 0; run < measurement->runs; run++) {
      double excess =
          measurement->losses[measurement->runs + run] - allowed * measurement->losses[run];
      sum += excess;
      squares += excess * excess;
    }
    made += (double)measurement->runs;
    pair_effort = (measurement->tallies[0].effort + measurement->tallies[1].effort) /
                  (double)measurement->runs;
    if (fabs(sum) >= CRITICAL_Z * sqrt(fmax(squares - sum * sum / made, 0)))
      return sum <= 0;
  }
  return false;
}

Expr *prune(Discovery *discovery, const Expr *heuristic, double effort, Random *random) {
  Evaluator *evaluator = &discovery->evaluator;
  double end = evaluator->effort + effort;
  g_autoptr(Expr) current = expr_ref(heuristic);
  // With so few runs no test could show anything.
  double least = 16 * FIRST_RUNS * discovery->plan.run_effort;
  while (end - evaluator->effort > least) {
    g_autoptr(GPtrArray) variants = smaller_variants(current);
    if (variants->len == 0)
      break;
    Race race = race_within_effort(discovery->plan.training, 0, RACE_SHARE * effort, RACE_RUNS);
    const Expr *best = variants->pdata[race_run(evaluator, &race, variants, NULL, random)];
    // Always against the original, so that small losses do not add up.
    if (!loses_nothing(discovery, heuristic, best, end, random))
      break;
    expr_unref(current);
    current = expr_ref(best);
  }
  return g_steal_pointer(&current);
}
