#include "report/baseline_runs.h"

#include "analysis/metrics.h"
#include "base/bootstrap.h"
#include "base/error.h"
#include "base/portable.h"
#include "evaluate/score.h"
#include "lang/print.h"
#include "lang/simplify.h"

#include <math.h>

enum { MOST_SUBJECTS = 7, FIRST_RUNS = 16, LARGEST_BATCH = 30000 };
enum { SHORTEST_CUTOFF = 100, USUAL_CUTOFF = 500000 };
// There is one instance, and one run for the metrics, for at most so many of the most runs.
enum { RUNS_PER_INSTANCE = 2, RUNS_PER_METRIC_RUN = 5 };
enum { METRIC_CUTOFF = 10000, SEED_LABEL = 0x5e7 };
// With few instances the bootstrap draws runs instead, in so many groups.
enum { MOST_GROUPS = 100 };

// Shares of the effort.
static const double LENGTH_SHARE = 0.7;
static const double METRIC_SHARE = 0.2;
static const double BRANCH_SHARE = 0.1;
static const double LENGTH_TIME_SHARE = 0.5; // Of the time to a deadline.

// Branches are counted by one thread that knows no deadline, and this much settles their shares.
static const double MOST_BRANCH_EFFORT = 0.1;
// What recording adds to the effort of a step, and to that for each variable.
static const double RECORD_EFFORT = 3e-8;
static const double RECORD_VARIABLE_EFFORT = 1e-10;

typedef struct {
  const BaselinePlan *plan;
  BaselineRuns *baselines;
  Search *search;
  const Stop *stop;
  uint64_t seed;
  Problem **problems;
  uint64_t *targets;
  uint32_t width;      // How many of those there are.
  double start_effort; // Of a run; like `variables` and `costs`, on the largest instance.
  uint32_t variables;
  guint count;
  const Expr *exprs[MOST_SUBJECTS];
  double costs[MOST_SUBJECTS]; // Of a flip.
} Measurer;

static void subject_clear(gpointer data) {
  Subject *subject = data;
  g_free(subject->name);
  g_array_unref(subject->results);
  g_array_unref(subject->further);
}

BaselineRuns *baseline_runs_new(const char *winner) {
  BaselineRuns *baselines = g_new(BaselineRuns, 1);
  *baselines =
      (BaselineRuns){g_strdup(winner), .subjects = g_array_new(FALSE, FALSE, sizeof(Subject))};
  g_array_set_clear_func(baselines->subjects, subject_clear);
  return baselines;
}

Subject *baseline_runs_add_subject(BaselineRuns *baselines, const char *name) {
  const Subject subject = {g_strdup(name),
                           g_array_new(FALSE, TRUE, sizeof(RunResult)),
                           g_array_new(FALSE, TRUE, sizeof(RunSums)),
                           NAN,
                           NAN,
                           NAN};
  g_array_append_val(baselines->subjects, subject);
  return baseline_runs_subject(baselines, baselines->subjects->len - 1);
}

void baseline_runs_free(BaselineRuns *baselines) {
  g_free(baselines->winner);
  g_array_unref(baselines->subjects);
  g_clear_pointer(&baselines->branches, g_array_unref);
  g_free(baselines);
}

uint64_t baseline_runs_full_cutoff(const Settings *settings) {
  if (settings->validation.enabled && settings->validation.cutoff != 0)
    return settings->validation.cutoff;
  const uint64_t cutoff = settings->stages[settings->stage_count - 1].cutoff;
  return cutoff != 0 ? cutoff : USUAL_CUTOFF;
}

static bool is_scored(const Measurer *measurer) {
  return measurer->plan->settings->fitness.measure == MEASURE_SCORE;
}

static const Instance *choose_instances(Measurer *measurer, const BaselinePlan *plan) {
  Random random = random_new(measurer->seed);
  g_autoptr(GPtrArray) shuffled = pool_shuffled(plan->group, &random);
  const Instance *largest = shuffled->pdata[0];
  measurer->baselines->has_solutions = true;
  for (uint32_t i = 0; i < measurer->width; i++) {
    const Instance *instance = shuffled->pdata[i];
    measurer->problems[i] = instance->problem;
    measurer->targets[i] = pool_target(instance);
    measurer->baselines->has_targets |= measurer->targets[i] > 0;
    measurer->baselines->has_solutions &= pool_seeks_closest(instance);
    largest = pool_start_effort(instance) > pool_start_effort(largest) ? instance : largest;
  }
  measurer->start_effort = pool_start_effort(largest);
  measurer->variables = problem_formula(largest->problem)->variables;
  return largest;
}

static void enter(Measurer *measurer, const char *name, const Expr *expr, const Instance *largest) {
  for (guint i = 0; i < measurer->count; i++)
    if (expr_equal(measurer->exprs[i], expr))
      return;
  if (measurer->count == MOST_SUBJECTS)
    return;
  baseline_runs_add_subject(measurer->baselines, name);
  measurer->costs[measurer->count] =
      is_scored(measurer) ? SCORE_TICK : evaluator_flip_effort(expr, largest);
  measurer->exprs[measurer->count++] = expr;
}

// Simplified as discovery has them, so that a winner from the library is not its own baseline.
static void enter_named(Measurer *measurer, const BaselinePlan *plan, const char *name,
                        const Instance *largest, GPtrArray *kept) {
  if (name == NULL || library_find_argument(plan->library, name) == NULL)
    return;
  g_autoptr(Expr) expr = library_resolve(plan->library, name, NULL);
  if (expr == NULL)
    return;
  g_ptr_array_add(kept, simplify(expr));
  enter(measurer, name, kept->pdata[kept->len - 1], largest);
}

// As many of the runs from `first` on as one job can hold, up to `most`. That may be none.
static Job job_for(const Measurer *measurer, guint subject, uint32_t first, uint32_t most) {
  const uint32_t width = measurer->width;
  const bool whole = first % width == 0 && most >= width;
  return (Job){.heuristic = measurer->exprs[subject],
               .problems = measurer->problems + first % width,
               .problem_count = MIN(most, width - first % width),
               .first_run = first / width,
               .runs = whole ? most / width : 1,
               .seed = measurer->seed,
               .cutoff = measurer->baselines->cutoff,
               .targets = measurer->targets + first % width};
}

static uint32_t all_runs(const BaselineRuns *baselines) {
  return (uint32_t)(baseline_runs_count(baselines) + baselines->further_runs);
}

// Among how many units of the bootstrap the runs are shared.
static guint unit_count(uint32_t instances, guint runs) {
  return instances >= BOOTSTRAP_FEWEST_INSTANCES ? instances : MIN(runs, MOST_GROUPS);
}

static void add_run(RunSums *sums, const RunResult *result) {
  sums->flips += result->flips;
  sums->levels += result->lowest;
  sums->failures += !result->solved;
}

static void keep(Subject *subject, size_t run, uint32_t instances, const RunResult *result) {
  if (run < BASELINE_KEPT_RUNS) {
    g_array_append_vals(subject->results, result, 1);
    return;
  }
  g_array_set_size(subject->further, unit_count(instances, BASELINE_KEPT_RUNS));
  add_run(&g_array_index(subject->further, RunSums, run % subject->further->len), result);
}

// Gives every subject up to `most` more runs, and returns their effort, or 0 after a stop.
static double add_runs(Measurer *measurer, uint32_t most) {
  const uint32_t first = all_runs(measurer->baselines);
  Job jobs[MOST_SUBJECTS];
  g_autofree RunResult *results = g_new(RunResult, (size_t)measurer->count * most);
  for (guint i = 0; i < measurer->count; i++) {
    jobs[i] = job_for(measurer, i, first, most);
    jobs[i].results = results + (size_t)i * most;
    jobs[i].by_work = is_scored(measurer);
    jobs[i].cutoff *= jobs[i].by_work ? SCORE_WORK_PER_TICK : 1;
  }
  if (!search_run(measurer->search, jobs, measurer->count, measurer->stop))
    return 0;
  double effort = 0;
  for (guint i = 0; i < measurer->count; i++) {
    const Job *job = &jobs[i];
    for (size_t at = 0; at < job_runs(job); at++) {
      RunResult *result =
          &job->results[at % job->problem_count * job->runs + at / job->problem_count];
      if (job->by_work) {
        result->flips = (uint64_t)(result->work / SCORE_WORK_PER_TICK);
        result->lowest_flips = (uint64_t)(result->lowest_work / SCORE_WORK_PER_TICK);
      }
      keep(baseline_runs_subject(measurer->baselines, i), first + at, measurer->width, result);
      effort += measurer->start_effort + (double)result->flips * measurer->costs[i];
    }
  }
  measurer->baselines->further_runs =
      first + job_runs(jobs) - baseline_runs_count(measurer->baselines);
  return effort;
}

static double total_cost(const Measurer *measurer) {
  double sum = 0;
  for (guint i = 0; i < measurer->count; i++)
    sum += measurer->costs[i];
  return sum;
}

// `wanted` if the effort pays for that many flips, and otherwise a round number that it pays for.
static uint64_t affordable_cutoff(uint64_t wanted, double flips) {
  if (flips >= (double)wanted)
    return wanted;
  const double unit = portable_pow(10, floor(portable_log10(fmax(flips, 1))));
  return flips < SHORTEST_CUTOFF ? 0 : (uint64_t)(floor(flips / unit) * unit);
}

// How many times the work since `start` still fits in its share of the time to the deadline, so
// that a slow or busy machine leaves some for the other measurements.
static double repeats_in_time(const Stop *stop, gint64 start) {
  if (stop->deadline == 0)
    return INFINITY;
  const double taken = (double)MAX(g_get_monotonic_time() - start, 1);
  return fmax(LENGTH_TIME_SHARE * (double)(stop->deadline - start) / taken - 1, 0);
}

// The first runs are paid for even if all fail. Then the runs grow as far as their mean allows.
static void measure_lengths(Measurer *measurer, uint64_t full_cutoff, double effort) {
  const BaselinePlan *plan = measurer->plan;
  BaselineRuns *baselines = measurer->baselines;
  const double each = effort / FIRST_RUNS - measurer->count * measurer->start_effort;
  baselines->cutoff = affordable_cutoff(full_cutoff, each / total_cost(measurer));
  const gint64 start = g_get_monotonic_time();
  // A gap needs the run's own cost, which further runs do not keep.
  const uint32_t most_runs =
      MIN(plan->most_runs, is_scored(measurer) ? BASELINE_KEPT_RUNS : UINT32_MAX);
  double spent = 0;
  for (uint32_t most = FIRST_RUNS; baselines->cutoff > 0 && most > 0;) {
    const double more = add_runs(measurer, most);
    if (more == 0)
      break;
    spent += more;
    if (plan->progress != NULL)
      plan->progress(plan->progress_data, spent / effort, NULL);
    const uint32_t done = all_runs(baselines);
    const double affordable =
        done * fmin(fmax(effort - spent, 0) / spent, repeats_in_time(measurer->stop, start));
    most = (uint32_t)fmin(affordable,
                          MIN(CLAMP(3 * done, 3 * FIRST_RUNS, LARGEST_BATCH), most_runs - done));
    // A few runs would leave most lanes idle, and add little.
    most = most < FIRST_RUNS / 2 && done >= FIRST_RUNS ? 0 : most;
  }
  baselines->instances = MIN(measurer->width, baseline_runs_count(baselines));
}

static void note_gaps(const BaselineRuns *baselines) {
  const guint runs = baseline_runs_count(baselines);
  for (guint first = 0; first < baselines->instances; first++) {
    uint64_t best = COST_INFEASIBLE;
    for (guint i = 0; i < baselines->subjects->len; i++)
      for (guint run = first; run < runs; run += baselines->instances)
        best = MIN(best, baseline_runs_result(baselines, i, run)->cost);
    for (guint i = 0; i < baselines->subjects->len; i++) {
      for (guint run = first; run < runs; run += baselines->instances) {
        RunResult *result =
            &g_array_index(baseline_runs_subject(baselines, i)->results, RunResult, run);
        result->lowest = (uint32_t)ceil(score_gap(result->cost, best));
      }
    }
  }
}

// How many of the runs made so far the effort pays for again, with the first `count` subjects, a
// lower cutoff, and `extra` for each flip.
static uint32_t repeatable_runs(const Measurer *measurer, guint count, uint64_t cutoff,
                                double extra, double effort) {
  uint32_t run = 0;
  for (; run < baseline_runs_count(measurer->baselines); run++) {
    for (guint i = 0; i < count; i++) {
      const uint64_t flips = MIN(baseline_runs_result(measurer->baselines, i, run)->flips, cutoff);
      effort -= measurer->start_effort + (double)flips * (measurer->costs[i] + extra);
    }
    if (effort < 0)
      break;
  }
  return run;
}

static void count_branches(Measurer *measurer, double effort) {
  const double cost =
      RECORD_EFFORT + (is_scored(measurer)
                           ? 1e-9 * search_flip_cost(measurer->exprs[0], measurer->problems[0])
                           : measurer->costs[0]);
  const uint64_t cutoff = MIN(measurer->baselines->cutoff, (uint64_t)(effort / cost / 2));
  const uint32_t runs = repeatable_runs(measurer, 1, cutoff, RECORD_EFFORT, effort);
  if (runs == 0 || stop_is_due(measurer->stop))
    return;
  g_autofree RunResult *results = g_new(RunResult, runs);
  Job job = job_for(measurer, 0, 0, runs);
  job.results = results;
  job.cutoff = cutoff;
  measurer->baselines->branches = branches_count(&job, &measurer->stop->requested);
}

static void measure_metrics(Measurer *measurer, double effort) {
  BaselineRuns *baselines = measurer->baselines;
  const double extra = RECORD_EFFORT + RECORD_VARIABLE_EFFORT * measurer->variables;
  const double flips = effort / 4 / (total_cost(measurer) + measurer->count * extra);
  const uint64_t cutoff = affordable_cutoff(MIN(baselines->cutoff, METRIC_CUTOFF), flips);
  const uint32_t runs = repeatable_runs(measurer, measurer->count, cutoff, extra, effort);
  if (cutoff == 0 || runs == 0)
    return;
  Job jobs[MOST_SUBJECTS];
  Metrics metrics[MOST_SUBJECTS];
  for (guint i = 0; i < measurer->count; i++) {
    jobs[i] = job_for(measurer, i, 0, MIN(runs, measurer->plan->most_runs / RUNS_PER_METRIC_RUN));
    jobs[i].cutoff = cutoff;
    jobs[i].recording = METRICS_RECORDING;
  }
  if (!metrics_measure(measurer->search, jobs, measurer->count, measurer->stop, metrics))
    return;
  baselines->metric_runs = metrics[0].runs;
  baselines->metric_cutoff = cutoff;
  for (guint i = 0; i < measurer->count; i++) {
    Subject *subject = baseline_runs_subject(baselines, i);
    subject->depth = metrics[i].values[METRIC_DEPTH];
    subject->mobility = metrics[i].values[METRIC_MOBILITY];
    subject->coverage = metrics[i].values[METRIC_COVERAGE];
  }
}

BaselineRuns *baseline_runs_measure(const BaselinePlan *plan, Search *search, const Stop *stop,
                                    GError **error) {
  g_autofree char *winner = print_line(plan->winner);
  g_autoptr(BaselineRuns) baselines = baseline_runs_new(winner);
  baselines->role = plan->role;
  const uint32_t width =
      MIN(plan->group->len, MIN(plan->most_runs / RUNS_PER_INSTANCE, BASELINE_KEPT_RUNS));
  g_autofree Problem **problems = g_new(Problem *, width);
  g_autofree uint64_t *targets = g_new(uint64_t, width);
  Measurer measurer = {
      plan,     baselines, search,        stop, random_derive(plan->settings->seed, SEED_LABEL),
      problems, targets,   .width = width};
  const Instance *largest = choose_instances(&measurer, plan);
  g_autoptr(GPtrArray) kept = expr_array_new();
  enter(&measurer, NULL, plan->winner, largest);
  enter_named(&measurer, plan, plan->baseline, largest, kept);
  for (char **name = plan->settings->probe.heuristics; *name != NULL; name++)
    enter_named(&measurer, plan, *name, largest, kept);
  if (!is_scored(&measurer))
    enter_named(&measurer, plan, "walksat", largest, kept);

  measure_lengths(&measurer, baseline_runs_full_cutoff(plan->settings),
                  LENGTH_SHARE * plan->effort);
  if (baseline_runs_count(baselines) == 0) {
    error_set(error, ERROR_INPUT, "%s; flipsmith report RUN_DIR --effort 1m allows more",
              baselines->cutoff == 0 ? "the instances are too large for the effort allowed"
                                     : "the measurement was cut short");
    return NULL;
  }
  count_branches(&measurer, fmin(BRANCH_SHARE * plan->effort, MOST_BRANCH_EFFORT));
  if (is_scored(&measurer))
    note_gaps(baselines);
  else
    measure_metrics(&measurer, METRIC_SHARE * plan->effort);
  return g_steal_pointer(&baselines);
}

Comparison baseline_runs_compare(const BaselineRuns *baselines, guint baseline, bool by_level) {
  const guint runs = all_runs(baselines);
  Comparison result = {baselines->instances, runs, .work_ratio = NAN,
                       .over_instances = baselines->instances >= BOOTSTRAP_FEWEST_INSTANCES};
  const guint units = unit_count(baselines->instances, runs);
  g_autofree double *sums = g_new(double, 2 * (size_t)units);
  for (guint side = 0; side < 2; side++) {
    const Subject *subject = baseline_runs_subject(baselines, side * baseline);
    for (guint unit = 0; unit < units; unit++) {
      RunSums sum = unit < subject->further->len ? g_array_index(subject->further, RunSums, unit)
                                                 : (RunSums){0};
      for (guint run = unit; run < subject->results->len; run += units)
        add_run(&sum, &g_array_index(subject->results, RunResult, run));
      sums[side * units + unit] = (double)(by_level ? sum.levels : sum.flips);
      result.flips[side] += (double)sum.flips;
      result.levels[side] += (double)sum.levels;
      result.failures[side] += sum.failures;
    }
  }
  const double *totals = by_level ? result.levels : result.flips;
  result.ratio = bootstrap_ratio(totals[0], totals[1]);
  for (guint side = 0; side < 2; side++) {
    result.flips[side] /= runs;
    result.levels[side] /= runs;
  }
  Random random = random_new(baseline);
  bootstrap_interval(sums, sums + units, units, &random, &result.low, &result.high);
  return result;
}
