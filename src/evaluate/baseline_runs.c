#include "evaluate/baseline_runs.h"

#include "analysis/metrics.h"
#include "base/error.h"
#include "evaluate/levels.h"
#include "lang/print.h"
#include "lang/simplify.h"

#include <math.h>

enum { MOST_SUBJECTS = 7, MOST_INSTANCES = 500, FIRST_RUNS = 16, MOST_RUNS = 1000 };
enum { SHORTEST_CUTOFF = 100, USUAL_CUTOFF = 500000 };
enum { MOST_METRIC_RUNS = 200, METRIC_CUTOFF = 10000, SEED_LABEL = 0x5e7 };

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
  Survey *survey;
  Search *search;
  const Stop *stop;
  uint64_t seed;
  Problem *problems[MOST_INSTANCES];
  uint32_t targets[MOST_INSTANCES];
  uint32_t width;      // How many of those there are.
  double start_effort; // Of a run; like `variables` and `costs`, on the largest instance.
  uint32_t variables;
  guint count;
  const Expr *exprs[MOST_SUBJECTS];
  double costs[MOST_SUBJECTS]; // Of a flip.
} Surveyor;

static void subject_clear(gpointer data) {
  Subject *subject = data;
  g_free(subject->name);
  g_array_unref(subject->results);
}

Survey *survey_new(const char *winner) {
  Survey *survey = g_new(Survey, 1);
  *survey = (Survey){g_strdup(winner), .subjects = g_array_new(FALSE, FALSE, sizeof(Subject))};
  g_array_set_clear_func(survey->subjects, subject_clear);
  return survey;
}

Subject *survey_add_subject(Survey *survey, const char *name) {
  const Subject subject = {g_strdup(name), g_array_new(FALSE, TRUE, sizeof(RunResult)), NAN, NAN,
                           NAN};
  g_array_append_val(survey->subjects, subject);
  return survey_subject(survey, survey->subjects->len - 1);
}

void survey_free(Survey *survey) {
  g_free(survey->winner);
  g_array_unref(survey->subjects);
  g_clear_pointer(&survey->branches, g_array_unref);
  g_free(survey);
}

uint64_t survey_full_cutoff(const Settings *settings) {
  if (settings->validation.enabled && settings->validation.cutoff != 0)
    return settings->validation.cutoff;
  const uint64_t cutoff = settings->stages[settings->stage_count - 1].cutoff;
  return cutoff != 0 ? cutoff : USUAL_CUTOFF;
}

static const Instance *choose_instances(Surveyor *surveyor, const SurveyPlan *plan) {
  Random random = random_new(surveyor->seed);
  g_autoptr(GPtrArray) shuffled = pool_shuffled(plan->group, &random);
  const Instance *largest = shuffled->pdata[0];
  surveyor->width = MIN(shuffled->len, MOST_INSTANCES);
  surveyor->survey->has_solutions = true;
  for (uint32_t i = 0; i < surveyor->width; i++) {
    const Instance *instance = shuffled->pdata[i];
    surveyor->problems[i] = instance->problem;
    surveyor->targets[i] = levels_target(plan->settings, instance);
    surveyor->survey->has_targets |= surveyor->targets[i] > 0;
    surveyor->survey->has_solutions &= pool_seeks_closest(instance);
    largest = pool_start_effort(instance) > pool_start_effort(largest) ? instance : largest;
  }
  surveyor->start_effort = pool_start_effort(largest);
  surveyor->variables = problem_formula(largest->problem)->variables;
  return largest;
}

static void enter(Surveyor *surveyor, const char *name, const Expr *expr, const Instance *largest) {
  for (guint i = 0; i < surveyor->count; i++)
    if (expr_equal(surveyor->exprs[i], expr))
      return;
  if (surveyor->count == MOST_SUBJECTS)
    return;
  survey_add_subject(surveyor->survey, name);
  surveyor->costs[surveyor->count] = evaluator_flip_effort(expr, largest);
  surveyor->exprs[surveyor->count++] = expr;
}

// Simplified as discovery has them, so that a winner from the library is not its own baseline.
static void enter_named(Surveyor *surveyor, const SurveyPlan *plan, const char *name,
                        const Instance *largest, GPtrArray *kept) {
  if (name == NULL || library_find_argument(plan->library, name) == NULL)
    return;
  g_autoptr(Expr) expr = library_resolve(plan->library, name, NULL);
  if (expr == NULL)
    return;
  g_ptr_array_add(kept, simplify(expr));
  enter(surveyor, name, kept->pdata[kept->len - 1], largest);
}

// As many of the runs from `first` on as one job can hold, up to `most`. That may be none.
static Job job_for(const Surveyor *surveyor, guint subject, uint32_t first, uint32_t most) {
  const uint32_t width = surveyor->width;
  const bool whole = first % width == 0 && most >= width;
  return (Job){.heuristic = surveyor->exprs[subject],
               .problems = surveyor->problems + first % width,
               .problem_count = MIN(most, width - first % width),
               .first_run = first / width,
               .runs = whole ? most / width : 1,
               .seed = surveyor->seed,
               .cutoff = surveyor->survey->cutoff,
               .targets = surveyor->targets + first % width};
}

// Gives every subject up to `most` more runs, and returns their effort, or 0 after a stop.
static double add_runs(Surveyor *surveyor, uint32_t most) {
  Job jobs[MOST_SUBJECTS];
  g_autofree RunResult *results = g_new(RunResult, (size_t)surveyor->count * most);
  for (guint i = 0; i < surveyor->count; i++) {
    jobs[i] = job_for(surveyor, i, survey_runs(surveyor->survey), most);
    jobs[i].results = results + (size_t)i * most;
  }
  if (!search_run(surveyor->search, jobs, surveyor->count, surveyor->stop))
    return 0;
  double effort = 0;
  for (guint i = 0; i < surveyor->count; i++) {
    const Job *job = &jobs[i];
    for (size_t at = 0; at < job_runs(job); at++) {
      const RunResult *result =
          &job->results[at % job->problem_count * job->runs + at / job->problem_count];
      g_array_append_vals(survey_subject(surveyor->survey, i)->results, result, 1);
      effort += surveyor->start_effort + (double)result->flips * surveyor->costs[i];
    }
  }
  return effort;
}

static double total_cost(const Surveyor *surveyor) {
  double sum = 0;
  for (guint i = 0; i < surveyor->count; i++)
    sum += surveyor->costs[i];
  return sum;
}

// `wanted` if the effort pays for that many flips, and otherwise a round number that it pays for.
static uint64_t affordable_cutoff(uint64_t wanted, double flips) {
  if (flips >= (double)wanted)
    return wanted;
  const double unit = pow(10, floor(log10(fmax(flips, 1))));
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
static void measure_lengths(Surveyor *surveyor, uint64_t full_cutoff, double effort) {
  Survey *survey = surveyor->survey;
  const double each = effort / FIRST_RUNS - surveyor->count * surveyor->start_effort;
  survey->cutoff = affordable_cutoff(full_cutoff, each / total_cost(surveyor));
  const gint64 start = g_get_monotonic_time();
  double spent = 0;
  for (uint32_t most = FIRST_RUNS; survey->cutoff > 0 && most > 0;) {
    const double more = add_runs(surveyor, most);
    if (more == 0)
      break;
    spent += more;
    const uint32_t done = survey_runs(survey);
    const double affordable =
        done * fmin(fmax(effort - spent, 0) / spent, repeats_in_time(surveyor->stop, start));
    most = (uint32_t)fmin(affordable, MIN(3 * MAX(done, FIRST_RUNS), MOST_RUNS - done));
    // A few runs would leave most lanes idle, and add little.
    most = most < FIRST_RUNS / 2 && done >= FIRST_RUNS ? 0 : most;
  }
  survey->instances = MIN(surveyor->width, survey_runs(survey));
}

// How many of the runs made so far the effort pays for again, with the first `count` subjects, a
// lower cutoff, and `extra` for each flip.
static uint32_t repeatable_runs(const Surveyor *surveyor, guint count, uint64_t cutoff,
                                double extra, double effort) {
  uint32_t run = 0;
  for (; run < survey_runs(surveyor->survey); run++) {
    for (guint i = 0; i < count; i++) {
      const uint64_t flips = MIN(survey_result(surveyor->survey, i, run)->flips, cutoff);
      effort -= surveyor->start_effort + (double)flips * (surveyor->costs[i] + extra);
    }
    if (effort < 0)
      break;
  }
  return run;
}

static void count_branches(Surveyor *surveyor, double effort) {
  const double cost = surveyor->costs[0] + RECORD_EFFORT;
  const uint64_t cutoff = MIN(surveyor->survey->cutoff, (uint64_t)(effort / cost / 2));
  const uint32_t runs = repeatable_runs(surveyor, 1, cutoff, RECORD_EFFORT, effort);
  if (runs == 0 || stop_is_due(surveyor->stop))
    return;
  g_autofree RunResult *results = g_new(RunResult, runs);
  Job job = job_for(surveyor, 0, 0, runs);
  job.results = results;
  job.cutoff = cutoff;
  surveyor->survey->branches = branches_count(&job, &surveyor->stop->requested);
}

static void measure_metrics(Surveyor *surveyor, double effort) {
  Survey *survey = surveyor->survey;
  const double extra = RECORD_EFFORT + RECORD_VARIABLE_EFFORT * surveyor->variables;
  const double flips = effort / 4 / (total_cost(surveyor) + surveyor->count * extra);
  const uint64_t cutoff = affordable_cutoff(MIN(survey->cutoff, METRIC_CUTOFF), flips);
  const uint32_t runs = repeatable_runs(surveyor, surveyor->count, cutoff, extra, effort);
  if (cutoff == 0 || runs == 0)
    return;
  Job jobs[MOST_SUBJECTS];
  Metrics metrics[MOST_SUBJECTS];
  for (guint i = 0; i < surveyor->count; i++) {
    jobs[i] = job_for(surveyor, i, 0, MIN(runs, MOST_METRIC_RUNS));
    jobs[i].cutoff = cutoff;
    jobs[i].recording = METRICS_RECORDING;
  }
  if (!metrics_measure(surveyor->search, jobs, surveyor->count, surveyor->stop, metrics))
    return;
  survey->metric_runs = metrics[0].runs;
  survey->metric_cutoff = cutoff;
  for (guint i = 0; i < surveyor->count; i++) {
    Subject *subject = survey_subject(survey, i);
    subject->depth = metrics[i].values[METRIC_DEPTH];
    subject->mobility = metrics[i].values[METRIC_MOBILITY];
    subject->coverage = metrics[i].values[METRIC_COVERAGE];
  }
}

Survey *survey_run(const SurveyPlan *plan, Search *search, const Stop *stop, GError **error) {
  g_autofree char *winner = print_line(plan->winner);
  g_autoptr(Survey) survey = survey_new(winner);
  survey->role = plan->role;
  Surveyor surveyor = {survey, search, stop,
                       .seed = random_derive(plan->settings->seed, SEED_LABEL)};
  const Instance *largest = choose_instances(&surveyor, plan);
  g_autoptr(GPtrArray) baselines = expr_array_new();
  enter(&surveyor, NULL, plan->winner, largest);
  enter_named(&surveyor, plan, plan->baseline, largest, baselines);
  for (char **name = plan->settings->probe.heuristics; *name != NULL; name++)
    enter_named(&surveyor, plan, *name, largest, baselines);
  enter_named(&surveyor, plan, "walksat", largest, baselines);

  measure_lengths(&surveyor, survey_full_cutoff(plan->settings), LENGTH_SHARE * plan->effort);
  if (survey_runs(survey) == 0) {
    error_set(error, ERROR_INPUT, "%s; flipsmith report RUN_DIR --effort 1m allows more",
              survey->cutoff == 0 ? "the instances are too large for the effort allowed"
                                  : "the measurement was cut short");
    return NULL;
  }
  count_branches(&surveyor, fmin(BRANCH_SHARE * plan->effort, MOST_BRANCH_EFFORT));
  measure_metrics(&surveyor, METRIC_SHARE * plan->effort);
  return g_steal_pointer(&survey);
}
