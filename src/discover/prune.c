#include "discover/prune.h"

#include "base/portable.h"
#include "discover/promotion.h"
#include "gp/parts.h"
#include "lang/pac.h"
#include "lang/simplify.h"

#include <math.h>

enum { FEWEST_RUNS = 8, FIRST_RUNS = 32, MOST_RUNS = 1 << 15 };
// The effort pays for this many usual tunings on the rung that pruning takes.
enum { RUNG_DISCOUNT = 16 };

// Shares of the effort: for each of the two surveys of the parts, and for the test of the walk.
static const double SURVEY_SHARE = 0.22;
static const double WALK_SHARE = 0.1;
// Without some of its parts a heuristic is hopeless, so a survey ends its runs early.
static const double SURVEY_CUTOFF_FACTOR = 6;
static const double SURVEY_RUN_LENGTH = 2;

static const double INTERVAL_Z = 1.96;
// One-sided 95%, raised because a test looks at its sums up to ten times.
static const double CRITICAL_Z = 2.4;
static const double WALK_CHANCE = 0.0001;

typedef struct {
  Discovery *discovery;
  Sampling sampling;
  Random *random;
} Pruner;

// Sums over paired runs of a heuristic and a variant of it.
typedef struct {
  double runs, own, other, own_squares, other_squares, products;
} Pairs;

static void add_pairs(Pairs *pairs, const Measurement *measurement, size_t variant) {
  for (size_t run = 0; run < measurement->runs; run++) {
    const double own = measurement->losses[run];
    const double other = measurement->losses[variant * measurement->runs + run];
    *pairs = (Pairs){pairs->runs + 1,
                     pairs->own + own,
                     pairs->other + other,
                     pairs->own_squares + own * own,
                     pairs->other_squares + other * other,
                     pairs->products + own * other};
  }
}

// The variant's loss over the heuristic's, within `z` standard errors by the delta method.
static Ratio ratio_of(const Pairs *pairs, double z) {
  if (!(pairs->own > 0 && pairs->other > 0))
    return (Ratio){1, 1, 1};
  const double ratio = pairs->other / pairs->own;
  const double residues =
      pairs->other_squares - 2 * ratio * pairs->products + ratio * ratio * pairs->own_squares;
  const double margin = portable_exp(z * sqrt(fmax(residues, 0)) / pairs->other);
  return (Ratio){ratio, ratio / margin, ratio * margin};
}

static void part_worth_clear(gpointer worth) {
  g_free(((PartWorth *)worth)->part);
}

GArray *prune_worths_new(void) {
  GArray *worths = g_array_new(FALSE, FALSE, sizeof(PartWorth));
  g_array_set_clear_func(worths, part_worth_clear);
  return worths;
}

static GArray *survey(const Pruner *pruner, const Expr *heuristic, double effort) {
  GArray *worths = prune_worths_new();
  g_autoptr(GArray) parts = parts_list(heuristic);
  if (parts->len == 0)
    return worths;
  g_autoptr(GPtrArray) field = g_ptr_array_new();
  g_ptr_array_add(field, (gpointer)heuristic);
  for (guint i = 0; i < parts->len; i++)
    g_ptr_array_add(field, g_array_index(parts, Part, i).without);
  const double runs = effort / (field->len * SURVEY_RUN_LENGTH * pruner->sampling.run_effort);
  g_auto(Sample) sample =
      sampling_draw(&pruner->sampling, (uint64_t)CLAMP(runs, FEWEST_RUNS, MOST_RUNS),
                    SURVEY_CUTOFF_FACTOR, pruner->random);
  g_autoptr(Measurement) measurement = evaluator_run(&pruner->discovery->evaluator, field, &sample);
  for (guint i = 0; measurement != NULL && i < parts->len; i++) {
    Pairs pairs = {0};
    add_pairs(&pairs, measurement, i + 1);
    const PartWorth worth = {g_strdup(g_array_index(parts, Part, i).text),
                             ratio_of(&pairs, INTERVAL_Z), measurement->runs};
    g_array_append_val(worths, worth);
  }
  return worths;
}

// Runs both in doubling samples, until the variant is shown to be within the tolerance or beyond
// it, or the effort is spent. On a stop it is infinitely worse.
static Ratio compare(const Pruner *pruner, const Expr *original, const Expr *variant,
                     double effort) {
  Evaluator *evaluator = &pruner->discovery->evaluator;
  const Settings *settings = pruner->discovery->settings;
  const double end = evaluator->effort + effort;
  const double allowed = 1 + settings->pruning.tolerance;
  g_autoptr(GPtrArray) pair = g_ptr_array_new();
  g_ptr_array_add(pair, (gpointer)original);
  g_ptr_array_add(pair, (gpointer)variant);
  Pairs pairs = {0};
  for (double runs = FIRST_RUNS; runs >= FIRST_RUNS && pairs.runs < MOST_RUNS;) {
    g_auto(Sample) sample = sampling_draw(&pruner->sampling, (uint64_t)runs,
                                          settings->fitness.cutoff_factor, pruner->random);
    g_autoptr(Measurement) measurement = evaluator_run(evaluator, pair, &sample);
    if (measurement == NULL)
      return (Ratio){INFINITY, INFINITY, INFINITY};
    add_pairs(&pairs, measurement, 1);
    const Ratio ratio = ratio_of(&pairs, CRITICAL_Z);
    if (ratio.high <= allowed || ratio.low > allowed)
      break;
    const double spent = measurement->tallies[0].effort + measurement->tallies[1].effort;
    runs = fmin(pairs.runs, (end - evaluator->effort) * (double)measurement->runs / spent);
  }
  return ratio_of(&pairs, INTERVAL_Z);
}

static gint by_loss(gconstpointer left, gconstpointer right) {
  const double a = ((const PartWorth *)left)->loss.value;
  const double b = ((const PartWorth *)right)->loss.value;
  return (a > b) - (a < b);
}

// NULL if it has no such part any more, or would lose its proof of PAC with it.
static Expr *without_part(const Expr *heuristic, const char *text) {
  g_autoptr(GArray) parts = parts_list(heuristic);
  for (guint i = 0; i < parts->len; i++) {
    const Part *part = &g_array_index(parts, Part, i);
    if (g_str_equal(part->text, text) &&
        (pac_is_provable(part->without) || !pac_is_provable(heuristic)))
      return expr_ref(part->without);
  }
  return NULL;
}

// Within the tolerance, and within twice that with a standard error added. Scored runs are few and
// far shorter than those that the result is for, so there the whole interval must be within it.
static bool is_harmless(const Settings *settings, Ratio loss) {
  const double allowed = 1 + settings->pruning.tolerance;
  if (settings->fitness.measure == MEASURE_SCORE)
    return loss.high <= allowed;
  return loss.value <= allowed && sqrt(loss.value * loss.high) <= allowed * allowed;
}

// A part goes if the survey left its worth in doubt, and fresh runs find its loss harmless.
static Expr *drop_idle_parts(const Pruner *pruner, const Expr *original, const GArray *worths,
                             double effort) {
  const Evaluator *evaluator = &pruner->discovery->evaluator;
  const double end = evaluator->effort + effort;
  const double allowed = 1 + pruner->discovery->settings->pruning.tolerance;
  g_autoptr(GArray) suspects = g_array_new(FALSE, FALSE, sizeof(PartWorth));
  for (guint i = 0; i < worths->len; i++) {
    const PartWorth *worth = &g_array_index(worths, PartWorth, i);
    if (sqrt(worth->loss.value * worth->loss.low) <= allowed)
      g_array_append_vals(suspects, worth, 1);
  }
  g_array_sort(suspects, by_loss);
  Expr *current = expr_ref(original);
  for (guint i = 0; i < suspects->len; i++) {
    g_autoptr(Expr) variant = without_part(current, g_array_index(suspects, PartWorth, i).part);
    const double share = (end - evaluator->effort) / (suspects->len - i);
    if (variant == NULL)
      continue;
    // Always against the original, so that small losses do not add up.
    if (is_harmless(pruner->discovery->settings, compare(pruner, original, variant, share))) {
      expr_unref(current);
      current = g_steal_pointer(&variant);
    }
  }
  return current;
}

static Ratio compare_flips(const Pruner *pruner, const Expr *original, const Expr *variant,
                           double effort) {
  Evaluator *evaluator = &pruner->discovery->evaluator;
  const FitnessSettings *fitness = evaluator->fitness;
  FitnessSettings by_flips = *fitness;
  if (fitness->measure != MEASURE_SCORE)
    by_flips.objective = OBJECTIVE_FLIPS;
  evaluator->fitness = &by_flips;
  const Ratio ratio = compare(pruner, original, variant, effort);
  evaluator->fitness = fitness;
  return ratio;
}

// The walk stays unless it is shown to cost flips. The time of its coin does not count against it:
// these runs are too few to see a trap that catches one in 500, and such a trap costs far more.
static Expr *make_pac(const Pruner *pruner, const Expr *heuristic, double effort) {
  g_autoptr(Expr) walking =
      EXPR(PRIM_IF, EXPR(PRIM_RAND, expr_new_number(WALK_CHANCE)),
           EXPR(PRIM_RANDOM_VAR, expr_new_leaf(PRIM_BC0)), expr_ref(heuristic));
  g_autoptr(Expr) variant = simplify(walking);
  if (pac_is_provable(heuristic) || !pac_is_provable(variant))
    return expr_ref(heuristic);
  const Ratio ratio = compare_flips(pruner, heuristic, variant, effort);
  const bool costs =
      ratio.low > 1 && ratio.value > 1 + pruner->discovery->settings->pruning.tolerance;
  return expr_ref(costs ? heuristic : variant);
}

Pruned prune(Discovery *discovery, const Expr *heuristic, double effort, Random *random) {
  g_autoptr(GPtrArray) group = NULL;
  const Pruner pruner = {discovery, promotion_tuning(discovery, effort / RUNG_DISCOUNT, &group),
                         random};
  if (!discovery->settings->pruning.enabled)
    return (Pruned){expr_ref(heuristic), 0, survey(&pruner, heuristic, SURVEY_SHARE * effort)};
  // The walk comes first, as it makes idle whatever only freed trapped runs.
  g_autoptr(Expr) walking = make_pac(&pruner, heuristic, WALK_SHARE * effort);
  g_autoptr(GArray) worths = survey(&pruner, walking, SURVEY_SHARE * effort);
  Expr *result =
      drop_idle_parts(&pruner, walking, worths, (1 - 2 * SURVEY_SHARE - WALK_SHARE) * effort);
  return (Pruned){result, walking->size - result->size,
                  expr_equal(result, walking) ? g_steal_pointer(&worths)
                                              : survey(&pruner, result, SURVEY_SHARE * effort)};
}
