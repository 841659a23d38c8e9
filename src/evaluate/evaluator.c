#include "evaluate/evaluator.h"

#include "evaluate/levels.h"
#include "evaluate/proxy.h"

#include <math.h>

static const double JOB_EFFORT = 5e-5;       // Making and compiling a heuristic.
static const double RECORDING_EFFORT = 5e-9; // Of one flip of a short run.
static const double SHORTEST_CUTOFF = 100;
// A short run that is cut shorter tells nothing, so it may be this much further over the limit.
static const double SHORT_RUN_PATIENCE = 4;

void tally_add(Tally *sum, const Tally *part) {
  sum->loss += part->loss;
  sum->expected += part->expected;
  sum->points += part->points;
  sum->solved_flips += part->solved_flips;
  sum->effort += part->effort;
  sum->runs += part->runs;
  sum->solved += part->solved;
}

double tally_ratio(const Tally *tally) {
  return tally->expected > 0 ? tally->loss / tally->expected : INFINITY;
}

Slice slice_draw(const GPtrArray *group, uint64_t runs, uint64_t repeats, Random *random) {
  runs = MAX(runs, 1);
  repeats = MAX(MIN(repeats, runs), (runs + group->len - 1) / group->len);
  Slice slice = {.runs = (uint32_t)repeats, .seed = random_next(random)};
  slice.instances = pool_sample(group, (runs + repeats - 1) / repeats, random);
  return slice;
}

void slice_clear(Slice *slice) {
  g_clear_pointer(&slice->instances, g_ptr_array_unref);
}

void measurement_free(Measurement *measurement) {
  g_free(measurement->results);
  g_free(measurement->losses);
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

double evaluator_mean_flip_effort(const GPtrArray *heuristics, const Instance *instance) {
  double effort = 0;
  for (guint h = 0; h < heuristics->len; h++)
    effort += evaluator_flip_effort(heuristics->pdata[h], instance) / heuristics->len;
  return effort;
}

double evaluator_short_effort(const Settings *settings, const GPtrArray *group) {
  double sum = 0;
  for (guint i = 0; i < group->len; i++) {
    const Instance *instance = group->pdata[i];
    sum += (double)settings->proxy.length * (instance->cost + RECORDING_EFFORT) +
           pool_start_effort(instance);
  }
  return sum / group->len;
}

// Asking the cost model compiles the heuristic, so instances of one size share an answer.
static bool same_size(const Problem *first, const Problem *second) {
  const Formula *a = problem_formula(first);
  const Formula *b = problem_formula(second);
  return a->variables == b->variables && a->clauses == b->clauses &&
         a->starts[a->clauses] == b->starts[b->clauses];
}

// Levels compare only at the same cutoff.
static uint64_t full_cutoff(const Settings *settings, const Slice *slice,
                            const Instance *instance) {
  if (slice->weights != NULL)
    return settings->proxy.length;
  uint64_t cutoff = slice->cutoff != 0 ? slice->cutoff : instance->cutoff;
  double relative = fmax(slice->cutoff_factor * instance->hardness, SHORTEST_CUTOFF);
  bool applies = slice->cutoff_factor > 0 && instance->hardness > 0 && relative < (double)cutoff;
  return applies && settings->fitness.measure != MEASURE_LEVEL ? (uint64_t)relative : cutoff;
}

// A heuristic that is far slower than the reference gets fewer flips, so that it cannot eat the
// budget. Its failures are still charged at the full cutoff.
static uint64_t granted_cutoff(const Settings *settings, const Slice *slice,
                               const Instance *instance, double cost) {
  uint64_t cutoff = full_cutoff(settings, slice, instance);
  double share = settings->fitness.slow_limit * instance->cost / cost;
  if (slice->weights != NULL)
    share *= SHORT_RUN_PATIENCE;
  if (slice->patient || share <= 0 || share >= 1)
    return cutoff;
  return (uint64_t)ceil((double)cutoff * share);
}

// What a flip counts for in the loss.
static double flip_price(const Settings *settings, const Instance *instance, double cost) {
  if (settings->fitness.objective == OBJECTIVE_TIME)
    return cost;
  return pow(cost / instance->cost, settings->fitness.cost_pressure);
}

// The same for the reference heuristic.
static double reference_price(const Settings *settings, const Instance *instance) {
  return settings->fitness.objective == OBJECTIVE_TIME ? instance->cost : 1;
}

static Tally tally_real_run(const Settings *settings, const Instance *instance,
                            const RunResult *result, uint64_t cutoff, double cost) {
  // Where all runs of a decoder fail, only their distances tell better from worse.
  double missing = pool_seeks_closest(instance) ? result->distance : 0;
  double loss = result->solved ? (double)result->flips
                               : settings->fitness.failure_penalty * (double)cutoff + missing;
  bool by_level = settings->fitness.measure == MEASURE_LEVEL;
  if (by_level)
    loss = instance->hardness * levels_loss(instance, result, cutoff);
  return (Tally){.loss = instance->weight * loss * flip_price(settings, instance, cost),
                 .expected =
                     instance->weight * instance->hardness * reference_price(settings, instance),
                 .points = by_level ? (double)result->lowest - instance->best_level : 0,
                 .effort = (double)result->flips * cost};
}

static Tally tally_short_run(const Settings *settings, const Instance *instance,
                             const RunResult *result, double loss, double cost) {
  double weight = settings->stages[instance->stage].weight;
  double price = flip_price(settings, instance, cost) / reference_price(settings, instance);
  return (Tally){.loss = weight * (loss + log(price)),
                 .expected = weight,
                 .effort = (double)result->flips * (cost + RECORDING_EFFORT)};
}

static Tally tally_job(const Settings *settings, const Slice *slice, const Job *job,
                       const double *costs, double *losses) {
  Tally sum = {.effort = JOB_EFFORT};
  for (size_t at = 0; at < job_runs(job); at++) {
    const Instance *instance = slice->instances->pdata[at / job->runs];
    const RunResult *result = &job->results[at];
    double cost = costs[at / job->runs];
    Tally run;
    if (slice->weights != NULL) {
      double loss = proxy_loss(settings, slice->weights, instance, result, &job->records[at]);
      run = tally_short_run(settings, instance, result, loss, cost);
    } else {
      run =
          tally_real_run(settings, instance, result, full_cutoff(settings, slice, instance), cost);
    }
    run.effort += pool_start_effort(instance);
    run.runs = 1;
    run.solved = result->solved;
    run.solved_flips = result->solved ? (double)result->flips : 0;
    losses[at] = run.loss;
    tally_add(&sum, &run);
  }
  return sum;
}

static Measurement *measurement_new(size_t heuristics, const Slice *slice) {
  size_t runs = (size_t)slice->instances->len * slice->runs;
  size_t count = heuristics * runs;
  Measurement *measurement = g_new(Measurement, 1);
  *measurement = (Measurement){.runs = runs,
                               .results = g_new0(RunResult, count),
                               .losses = g_new(double, count),
                               .records = slice->weights != NULL ? g_new0(RunRecord, count) : NULL,
                               .tallies = g_new(Tally, heuristics)};
  return measurement;
}

Measurement *evaluator_run(Evaluator *evaluator, const GPtrArray *heuristics, const Slice *slice) {
  evaluator->step++;
  if (evaluator->cut != 0 && evaluator->step >= evaluator->cut)
    return NULL;

  size_t width = slice->instances->len;
  g_autoptr(Measurement) measurement = measurement_new(heuristics->len, slice);
  g_autofree Problem **problems = g_new(Problem *, width);
  g_autofree double *costs = g_new0(double, heuristics->len *width);
  g_autofree uint64_t *cutoffs = g_new(uint64_t, heuristics->len * width);
  g_autofree uint32_t *targets = g_new(uint32_t, width);
  g_autofree Job *jobs = g_new(Job, heuristics->len);
  for (size_t h = 0; h < heuristics->len; h++) {
    for (size_t i = 0; i < width; i++) {
      const Instance *instance = slice->instances->pdata[i];
      size_t at = h * width + i;
      problems[i] = instance->problem;
      targets[i] = levels_target(evaluator->settings, instance);
      costs[at] = i > 0 && same_size(problems[i - 1], problems[i])
                      ? costs[at - 1]
                      : evaluator_flip_effort(heuristics->pdata[h], instance);
      cutoffs[at] = granted_cutoff(evaluator->settings, slice, instance, costs[at]);
    }
    jobs[h] = (Job){.heuristic = heuristics->pdata[h],
                    .problems = problems,
                    .problem_count = width,
                    .runs = slice->runs,
                    .seed = slice->seed,
                    .cutoffs = cutoffs + h * width,
                    .results = measurement->results + h * measurement->runs,
                    .targets = targets};
    if (slice->weights != NULL) {
      jobs[h].records = measurement->records + h * measurement->runs;
      jobs[h].recording = proxy_recording(evaluator->settings, slice->weights);
    }
  }

  if (stop_is_due(evaluator->stop) ||
      !search_run(evaluator->search, jobs, heuristics->len, evaluator->stop)) {
    evaluator->cut = evaluator->step;
    return NULL;
  }
  for (size_t h = 0; h < heuristics->len; h++) {
    measurement->tallies[h] = tally_job(evaluator->settings, slice, &jobs[h], costs + h * width,
                                        measurement->losses + h * measurement->runs);
    evaluator->effort += measurement->tallies[h].effort;
  }
  return g_steal_pointer(&measurement);
}
