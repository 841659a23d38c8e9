#include "evaluate/evaluator.h"

#include "base/portable.h"
#include "base/stats.h"
#include "evaluate/score.h"

#include <math.h>

static const double JOB_EFFORT = 5e-5;       // Making and compiling a heuristic.
static const double RECORDING_EFFORT = 5e-9; // Of one flip of a short run.
static const double DECIMATION_STARTS = 2;   // What decimating adds to a start, in plain ones.
static const double LEVEL_PENALTY = 0.5;
static const double SHORTEST_CUTOFF = 100;
// A short run that is cut shorter tells nothing, so it may be this much further over the limit. So
// may one with an early cutoff, or tuning would trade flips for cheapness.
static const double SHORT_RUN_PATIENCE = 4;
// Instances are timed together if their sizes differ by less than this factor.
static const double SIMILAR_SIZE = 1.1;

void measurement_free(Measurement *measurement) {
  g_free(measurement->results);
  g_free(measurement->losses);
  g_free(measurement->efforts);
  g_free(measurement->seconds);
  g_free(measurement->records);
  g_free(measurement->tallies);
  g_free(measurement);
}

Metrics measurement_metrics(const Measurement *measurement, size_t heuristic) {
  size_t first = heuristic * measurement->runs;
  return metrics_of_job(&(Job){.problem_count = measurement->runs,
                               .runs = 1,
                               .results = measurement->results + first,
                               .records = measurement->records + first});
}

void evaluator_begin(Evaluator *evaluator, uint64_t cut, gint64 deadline) {
  evaluator->effort = 0;
  evaluator->step = 0;
  evaluator->cut = cut;
  evaluator->stop->deadline = deadline;
}

bool evaluator_interrupted(const Evaluator *evaluator) {
  return atomic_load(&evaluator->stop->requested);
}

double evaluator_flip_effort(const Expr *heuristic, const Instance *instance) {
  return 1e-9 * search_flip_cost(heuristic, instance->problem);
}

double evaluator_median_flip_effort(const GPtrArray *heuristics, const Instance *instance) {
  g_autofree double *efforts = g_new(double, heuristics->len);
  for (guint h = 0; h < heuristics->len; h++)
    efforts[h] = evaluator_flip_effort(heuristics->pdata[h], instance);
  return stats_median(efforts, heuristics->len);
}

double evaluator_mean_flip_effort(const GPtrArray *heuristics, const Instance *instance) {
  double effort = 0;
  for (guint h = 0; h < heuristics->len; h++)
    effort += evaluator_flip_effort(heuristics->pdata[h], instance) / heuristics->len;
  return effort;
}

double evaluator_short_effort(const ProxySettings *proxy, const GPtrArray *group) {
  double sum = 0;
  for (guint i = 0; i < group->len; i++) {
    const Instance *instance = group->pdata[i];
    sum +=
        (double)proxy->length * (instance->cost + RECORDING_EFFORT) + pool_start_effort(instance);
  }
  return sum / group->len;
}

double evaluator_spread(const Evaluator *evaluator, const Sampling *sampling) {
  if (sampling->weights != NULL)
    return proxy_spread(sampling->weights);
  return evaluator->fitness->measure == MEASURE_SCORE ? SCORE_SPREAD : 1;
}

// Asking the cost model compiles the heuristic, so instances of one size share an answer.
static bool same_size(const Problem *first, const Problem *second) {
  const Formula *a = problem_formula(first);
  const Formula *b = problem_formula(second);
  return a->variables == b->variables && a->clauses == b->clauses &&
         a->starts[a->clauses] == b->starts[b->clauses];
}

// Levels compare only at the same cutoff.
static uint64_t full_cutoff(const Evaluator *evaluator, const Sample *sample,
                            const Instance *instance) {
  if (sample->weights != NULL)
    return evaluator->proxy->length;
  uint64_t cutoff = sample->cutoff != 0 ? sample->cutoff : instance->cutoff;
  double relative = fmax(sample->cutoff_factor * instance->hardness, SHORTEST_CUTOFF);
  bool applies = sample->cutoff_factor > 0 && instance->hardness > 0 && relative < (double)cutoff;
  return applies && !fitness_is_anytime(evaluator->fitness) ? (uint64_t)relative : cutoff;
}

// Where time is the objective, a cutoff stands for the work of so many flips of the reference.
static bool cuts_by_work(const Evaluator *evaluator, const Sample *sample,
                         const Instance *instance) {
  return evaluator->fitness->objective == OBJECTIVE_TIME && sample->weights == NULL &&
         instance->cost > 0;
}

static bool is_scored(const Evaluator *evaluator, const Sample *sample) {
  return evaluator->fitness->measure == MEASURE_SCORE && sample->weights == NULL;
}

// Otherwise a heuristic that is far slower than the reference gets fewer flips, so that it cannot
// eat the budget. Its failures are still charged at the full cutoff.
static uint64_t granted_cutoff(const Evaluator *evaluator, const Sample *sample,
                               const Instance *instance, double cost) {
  uint64_t cutoff = full_cutoff(evaluator, sample, instance);
  if (is_scored(evaluator, sample))
    return cutoff * SCORE_WORK_PER_TICK;
  if (cuts_by_work(evaluator, sample, instance))
    return (uint64_t)fmin(ceil((double)cutoff * (instance->cost / cost)), 1e18);
  double share = evaluator->fitness->slow_limit * instance->cost / cost;
  const bool is_early = sample->cutoff_factor > 0 && SHORT_RUN_PATIENCE * sample->cutoff_factor <=
                                                         evaluator->fitness->cutoff_factor;
  if (sample->weights != NULL || is_early)
    share *= SHORT_RUN_PATIENCE;
  if (sample->patient || share <= 0 || share >= 1)
    return cutoff;
  return (uint64_t)ceil((double)cutoff * share);
}

static bool ends_early(const Evaluator *evaluator, const Sample *sample, const Instance *instance) {
  return full_cutoff(evaluator, sample, instance) <
         (sample->cutoff != 0 ? sample->cutoff : instance->cutoff);
}

// A run that was ended early is charged more the further it was from its target. That tells the
// unlucky from the hopeless, even where all runs fail.
static double shortfall(const Instance *instance, const RunResult *result) {
  const double levels = fmax((double)result->lowest - (double)pool_target(instance), 1);
  return 1 + LEVEL_PENALTY * portable_log(levels);
}

// Whether the run went as the one before it on its instance, for all that its seed differs.
static bool is_echo(const Job *job, size_t at) {
  const RunResult *result = &job->results[at];
  return at % job->runs > 0 && result->solved && result[-1].solved &&
         result->flips == result[-1].flips;
}

static Tally tally_job(const Evaluator *evaluator, const Sample *sample, const Job *job,
                       const double *costs, double *losses, double *efforts) {
  Tally sum = {.effort = JOB_EFFORT};
  const bool decimates = !job->by_work && expr_contains(job->heuristic, PRIM_DECIMATE);
  for (size_t at = 0; at < job_runs(job); at++) {
    const Instance *instance = sample->instances->pdata[at / job->runs];
    const RunResult *result = &job->results[at];
    double cost = costs[at / job->runs];
    const double decimation = decimates ? DECIMATION_STARTS * pool_start_effort(instance) : 0;
    Tally run;
    if (sample->weights != NULL) {
      double loss =
          proxy_loss(evaluator->proxy, sample->weights, instance, result, &job->records[at]);
      run = fitness_of_short_run(evaluator->fitness, instance, loss, cost);
      cost += RECORDING_EFFORT;
    } else {
      const uint64_t cutoff = cuts_by_work(evaluator, sample, instance)
                                  ? job->cutoffs[at / job->runs]
                                  : full_cutoff(evaluator, sample, instance);
      RunResult charged = *result;
      if (evaluator->fitness->objective == OBJECTIVE_TIME)
        charged.flips += (uint64_t)(decimation / cost);
      run = fitness_of_run(evaluator->fitness, instance, &charged, cutoff, cost);
      if (!result->solved && ends_early(evaluator, sample, instance))
        run.loss *= shortfall(instance, result);
      if (evaluator->fitness->measure == MEASURE_FLIPS)
        run.points = is_echo(job, at);
    }
    run.effort = pool_start_effort(instance) + decimation +
                 (job->by_work ? SCORE_TICK * result->work / SCORE_WORK_PER_TICK
                               : (double)result->flips * cost);
    run.runs = 1;
    run.solved = result->solved;
    run.solved_flips = result->solved ? (double)result->flips : 0;
    losses[at] = run.loss;
    efforts[at] = run.effort;
    tally_add(&sum, &run);
  }
  return sum;
}

static Measurement *measurement_new(size_t heuristics, const Sample *sample) {
  size_t runs = (size_t)sample->instances->len * sample->runs;
  size_t count = heuristics * runs;
  Measurement *measurement = g_new(Measurement, 1);
  *measurement = (Measurement){.runs = runs,
                               .results = g_new0(RunResult, count),
                               .losses = g_new(double, count),
                               .efforts = g_new0(double, count),
                               .seconds = sample->timed ? g_new0(double, count) : NULL,
                               .records = sample->weights != NULL ? g_new0(RunRecord, count) : NULL,
                               .tallies = g_new(Tally, heuristics)};
  return measurement;
}

// Cuts each job in parts that the engine times apart: one for each stretch of similar instances.
static GArray *split_by_size(const Job *jobs, size_t count, const GPtrArray *instances) {
  GArray *parts = g_array_new(FALSE, FALSE, sizeof(Job));
  for (guint first = 0, end = 0; first < instances->len; first = end) {
    const double limit = SIMILAR_SIZE * pool_start_effort(instances->pdata[first]);
    while (end < instances->len && pool_start_effort(instances->pdata[end]) < limit)
      end++;
    for (size_t h = 0; h < count; h++) {
      Job part = jobs[h];
      part.problems += first;
      part.problem_count = end - first;
      part.cutoffs += first;
      part.targets += first;
      part.results += (size_t)first * part.runs;
      g_array_append_val(parts, part);
    }
  }
  return parts;
}

static void share_seconds(Measurement *measurement, const Job *part) {
  const size_t first = (size_t)(part->results - measurement->results);
  double effort = 0;
  for (size_t at = first; at < first + job_runs(part); at++)
    effort += measurement->efforts[at];
  for (size_t at = first; at < first + job_runs(part); at++)
    measurement->seconds[at] = part->seconds * measurement->efforts[at] / effort;
}

Measurement *evaluator_run(Evaluator *evaluator, const GPtrArray *heuristics,
                           const Sample *sample) {
  evaluator->step++;
  if (evaluator_has_ended(evaluator))
    return NULL;

  size_t width = sample->instances->len;
  g_autoptr(Measurement) measurement = measurement_new(heuristics->len, sample);
  g_autofree Problem **problems = g_new(Problem *, width);
  g_autofree double *costs = g_new0(double, heuristics->len *width);
  g_autofree uint64_t *cutoffs = g_new(uint64_t, heuristics->len * width);
  g_autofree uint64_t *targets = g_new(uint64_t, width);
  g_autofree Job *jobs = g_new(Job, heuristics->len);
  for (size_t h = 0; h < heuristics->len; h++) {
    for (size_t i = 0; i < width; i++) {
      const Instance *instance = sample->instances->pdata[i];
      size_t at = h * width + i;
      problems[i] = instance->problem;
      targets[i] = pool_target(instance);
      costs[at] = i > 0 && same_size(problems[i - 1], problems[i])
                      ? costs[at - 1]
                      : evaluator_flip_effort(heuristics->pdata[h], instance);
      cutoffs[at] = granted_cutoff(evaluator, sample, instance, costs[at]);
    }
    jobs[h] = (Job){.heuristic = heuristics->pdata[h],
                    .problems = problems,
                    .problem_count = width,
                    .runs = sample->runs,
                    .seed = sample->seed,
                    .cutoffs = cutoffs + h * width,
                    .results = measurement->results + h * measurement->runs,
                    .targets = targets,
                    .by_work = is_scored(evaluator, sample)};
    if (sample->weights != NULL) {
      jobs[h].records = measurement->records + h * measurement->runs;
      jobs[h].recording = (Recording){.skip = RECORD_SKIP_DESCENT,
                                      .lag = (uint32_t)evaluator->proxy->lag,
                                      .coverage = sample->needs_coverage ||
                                                  sample->weights->of[METRIC_COVERAGE] != 0};
    }
  }

  g_autoptr(GArray) parts =
      sample->timed ? split_by_size(jobs, heuristics->len, sample->instances) : NULL;
  Job *batch = parts != NULL ? &g_array_index(parts, Job, 0) : jobs;
  const size_t batch_size = parts != NULL ? parts->len : heuristics->len;
  if (stop_is_due(evaluator->stop) ||
      !search_run(evaluator->search, batch, batch_size, evaluator->stop)) {
    evaluator->cut = evaluator->step;
    return NULL;
  }
  for (size_t h = 0; h < heuristics->len; h++) {
    measurement->tallies[h] = tally_job(evaluator, sample, &jobs[h], costs + h * width,
                                        measurement->losses + h * measurement->runs,
                                        measurement->efforts + h * measurement->runs);
    evaluator->effort += measurement->tallies[h].effort;
  }
  for (size_t i = 0; measurement->seconds != NULL && i < batch_size; i++)
    share_seconds(measurement, &batch[i]);
  return g_steal_pointer(&measurement);
}
