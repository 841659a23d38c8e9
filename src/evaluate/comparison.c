#include "evaluate/comparison.h"

#include "base/bootstrap.h"
#include "evaluate/score.h"

#include <math.h>

enum { FIRST_CHUNK = 8, GROWTH = 3 };

// A step is sized for at most this share of the effort left, as a few long runs can double it.
static const double STEP_SHARE = 0.6;
// Resampling runs does not show how the same work's time varies, so this factor is allowed for it.
static const double CLOCK_NOISE = 1.03;
// The bootstrap takes counts.
static const double TICKS_PER_SECOND = 1e9;

typedef struct {
  ComparisonRow *row;
  uint64_t of[2];
} CostPair;

typedef struct {
  Evaluator *evaluator;
  const ComparisonPlan *plan;
  GPtrArray *pair;
  GArray *rows; // Of ComparisonRow, for all instances in random order.
  Random *random;
  double start; // Of the evaluator's effort.
  // With few instances, a ComparisonRow for each pair of runs. Otherwise NULL.
  GArray *singles;
  GArray *costs; // Of CostPair, if runs are scored. Otherwise NULL.
  double effort[2];
  uint64_t runs;
} Trial;

static ComparisonRow *row_at(const GArray *rows, guint index) {
  return &g_array_index(rows, ComparisonRow, index);
}

static void row_add(ComparisonRow *sum, const ComparisonRow *part) {
  sum->runs += part->runs;
  for (size_t side = 0; side < 2; side++) {
    sum->failures[side] += part->failures[side];
    sum->flips[side] += part->flips[side];
    sum->levels[side] += part->levels[side];
    sum->seconds[side] += part->seconds[side];
  }
}

static gint by_size(gconstpointer left, gconstpointer right) {
  const double a = pool_start_effort(((const ComparisonRow *)left)->instance);
  const double b = pool_start_effort(((const ComparisonRow *)right)->instance);
  return (a > b) - (a < b);
}

static gint pointed_by_size(gconstpointer left, gconstpointer right) {
  return by_size(*(ComparisonRow *const *)left, *(ComparisonRow *const *)right);
}

static void note_run(Trial *trial, ComparisonRow *row, const Measurement *measurement, size_t run) {
  ComparisonRow single = {row->instance, .runs = 1};
  CostPair costs = {.row = row};
  for (size_t side = 0; side < 2; side++) {
    const size_t at = MIN(side, trial->pair->len - 1) * measurement->runs + run;
    single.failures[side] = !measurement->results[at].solved;
    single.flips[side] = (double)measurement->results[at].flips;
    single.levels[side] = trial->costs == NULL ? measurement->results[at].lowest : 0;
    costs.of[side] = measurement->results[at].cost;
    row->best = MIN(row->best, costs.of[side]);
    single.seconds[side] = measurement->seconds[at];
    trial->effort[side] += measurement->efforts[at];
  }
  row_add(row, &single);
  if (trial->singles != NULL)
    g_array_append_val(trial->singles, single);
  if (trial->costs != NULL)
    g_array_append_val(trial->costs, costs);
  trial->runs++;
}

// Any run may lower the best known cost, so the gaps are known only at the end.
static void note_gaps(const Trial *trial) {
  for (guint run = 0; run < trial->costs->len; run++) {
    const CostPair *costs = &g_array_index(trial->costs, CostPair, run);
    for (size_t side = 0; side < 2; side++) {
      const double gap = score_gap(costs->of[side], costs->row->best);
      costs->row->levels[side] += gap;
      if (trial->singles != NULL)
        row_at(trial->singles, run)->levels[side] = gap;
    }
  }
}

static bool run_range(Trial *trial, guint start, guint end, uint32_t runs) {
  g_autoptr(GPtrArray) rows = g_ptr_array_new();
  for (guint i = start; i < end; i++)
    g_ptr_array_add(rows, row_at(trial->rows, i));
  g_ptr_array_sort(rows, pointed_by_size);
  g_auto(Sample) sample = {.instances = g_ptr_array_new(),
                           .runs = runs,
                           .seed = random_next(trial->random),
                           .cutoff = trial->plan->cutoff,
                           .patient = true,
                           .timed = true};
  for (guint i = 0; i < rows->len; i++)
    g_ptr_array_add(sample.instances, (gpointer)((ComparisonRow *)rows->pdata[i])->instance);
  g_autoptr(Measurement) measurement = evaluator_run(trial->evaluator, trial->pair, &sample);
  for (size_t run = 0; measurement != NULL && run < measurement->runs; run++)
    note_run(trial, rows->pdata[run / runs], measurement, run);
  return measurement != NULL;
}

// How many more runs of the pair the effort pays for, to judge by those so far.
static double affordable_runs(const Trial *trial) {
  const double spent = trial->evaluator->effort - trial->start;
  return fmax(trial->plan->effort - spent, 0) / spent * (double)trial->runs;
}

static void run_trial(Trial *trial) {
  const guint count = trial->rows->len;
  for (guint done = 0; done < count;) {
    guint chunk = done == 0 ? FIRST_CHUNK : (guint)fmin(GROWTH * done, affordable_runs(trial));
    guint end = MIN(done + chunk, count);
    if (chunk == 0 || !run_range(trial, done, end, 1))
      return;
    done = end;
  }
  const uint64_t most = trial->plan->max_runs;
  for (uint64_t made = 1; made < most;) {
    const double affordable = ceil(STEP_SHARE * floor(affordable_runs(trial) / count));
    uint32_t runs = (uint32_t)fmin((double)MIN(GROWTH * made, most - made), affordable);
    if (runs == 0 || !run_range(trial, 0, count, runs))
      return;
    made += runs;
  }
}

typedef enum { FIGURE_FLIPS, FIGURE_LEVEL, FIGURE_TIME } Figure;

static double figure_of(const ComparisonRow *row, Figure figure, size_t side) {
  if (figure == FIGURE_TIME)
    return TICKS_PER_SECOND * row->seconds[side];
  return (figure == FIGURE_LEVEL ? row->levels : row->flips)[side];
}

static Ratio ratio_of(const GArray *units, Figure figure, Random *random) {
  g_autofree double *values = g_new(double, 2 * (size_t)units->len);
  double sums[2] = {0, 0};
  for (size_t side = 0; side < 2; side++)
    for (guint i = 0; i < units->len; i++)
      sums[side] += values[side * units->len + i] = figure_of(row_at(units, i), figure, side);
  Ratio ratio = {.value = bootstrap_ratio(sums[0], sums[1])};
  bootstrap_interval(values, values + units->len, units->len, random, &ratio.low, &ratio.high);
  return ratio;
}

static Comparison summarize(const Trial *trial) {
  const FitnessSettings *fitness = trial->evaluator->fitness;
  const Figure counted = fitness_is_anytime(fitness) ? FIGURE_LEVEL : FIGURE_FLIPS;
  const Figure aim = fitness->objective == OBJECTIVE_TIME ? FIGURE_TIME : counted;
  Comparison result = {trial->rows->len, trial->runs,
                       .work_ratio = trial->effort[0] / trial->effort[1],
                       .over_instances = trial->singles == NULL};
  ComparisonRow total = {0};
  for (guint i = 0; i < trial->rows->len; i++) {
    const ComparisonRow *row = row_at(trial->rows, i);
    row_add(&total, row);
    result.ahead += figure_of(row, aim, 0) < figure_of(row, aim, 1);
  }
  for (size_t side = 0; side < 2; side++) {
    result.failures[side] = total.failures[side];
    result.flips[side] = total.flips[side] / (double)total.runs;
    result.levels[side] = total.levels[side] / (double)total.runs;
    result.seconds[side] = total.seconds[side] / (double)total.runs;
  }
  const GArray *units = trial->singles != NULL ? trial->singles : trial->rows;
  const Ratio ratio = ratio_of(units, counted, trial->random);
  result.ratio = ratio.value;
  result.low = ratio.low;
  result.high = ratio.high;
  result.time = ratio_of(units, FIGURE_TIME, trial->random);
  if (trial->pair->len > 1) {
    result.time.low /= CLOCK_NOISE;
    result.time.high *= CLOCK_NOISE;
  }
  return result;
}

Comparison comparison_run(Evaluator *evaluator, const ComparisonPlan *plan, const Expr *first,
                          const Expr *second, GArray *rows, Random *random) {
  g_autoptr(GPtrArray) pair = expr_array_new();
  g_ptr_array_add(pair, expr_ref(first));
  if (!expr_equal(first, second))
    g_ptr_array_add(pair, expr_ref(second));
  g_autoptr(GPtrArray) instances = pool_shuffled(plan->group, random);
  for (guint i = 0; i < instances->len; i++) {
    const Instance *instance = instances->pdata[i];
    const ComparisonRow row = {instance, .best = instance->best_level};
    g_array_append_val(rows, row);
  }
  g_autoptr(GArray) singles = instances->len < BOOTSTRAP_FEWEST_INSTANCES
                                  ? g_array_new(FALSE, FALSE, sizeof(ComparisonRow))
                                  : NULL;
  g_autoptr(GArray) costs = evaluator->fitness->measure == MEASURE_SCORE
                                ? g_array_new(FALSE, FALSE, sizeof(CostPair))
                                : NULL;
  Trial trial = {evaluator,          plan,          pair, rows, random, evaluator->effort,
                 .singles = singles, .costs = costs};
  run_trial(&trial);
  if (costs != NULL)
    note_gaps(&trial);
  while (rows->len > 0 && row_at(rows, rows->len - 1)->runs == 0)
    g_array_set_size(rows, rows->len - 1);
  g_array_sort(rows, by_size);
  return trial.runs > 0 ? summarize(&trial) : (Comparison){0};
}
