#include "analysis/plateau.h"

#include "analysis/level_sampler.h"
#include "engine/kernel/surrogate.h"

// Each batch of samples has a walk of its own, which threads can share and no one basin can trap.
enum { BATCH_SAMPLES = 50 };

const char *const plateau_methods[PLATEAU_METHODS] = {"random", "dps"};

typedef struct {
  Landscape *landscape;
  Surrogate surrogate;
  Random random;
  uint32_t cutoff;
  const Stop *stop;
} Walker;

static uint32_t true_count(const void *landscape, uint32_t clause) {
  return ((const Landscape *)landscape)->true_counts[clause];
}

static int64_t change_of(const Walker *walker, uint32_t variable) {
  return surrogate_change(&walker->surrogate, landscape_false_literal(walker->landscape, variable),
                          true_count, walker->landscape);
}

// The sideways move that lowers the surrogate most, with ties broken at random.
static uint32_t steepest_move(Walker *walker) {
  const Landscape *landscape = walker->landscape;
  int64_t lowest = INT64_MAX;
  uint32_t chosen = 0;
  for (uint32_t i = 0, ties = 0; i < landscape->not_worsening; i++) {
    const int64_t change = change_of(walker, landscape->order[i]);
    ties = change < lowest ? 0 : ties;
    lowest = MIN(lowest, change);
    if (change == lowest && random_below(&walker->random, ++ties) == 0)
      chosen = landscape->order[i];
  }
  return chosen;
}

// A directed step must reach a lower surrogate than any point of the trace so far.
static Trace walk(Walker *walker, const uint8_t *start, PlateauMethod method) {
  Landscape *landscape = walker->landscape;
  landscape_move_to(landscape, start);
  Trace trace = {.length = 1};
  int64_t above_record = 0;
  for (; landscape->improving == 0; trace.length++) {
    if (trace.length == walker->cutoff || landscape->not_worsening == 0 ||
        stop_is_due(walker->stop))
      return (Trace){walker->cutoff, trace.directed, false};
    uint32_t move = landscape->order[random_below(&walker->random, landscape->not_worsening)];
    if (method == PLATEAU_DIRECTED) {
      const uint32_t steepest = steepest_move(walker);
      const bool directed = above_record + change_of(walker, steepest) < 0;
      move = directed ? steepest : move;
      above_record = directed ? 0 : above_record + change_of(walker, move);
      trace.directed += directed;
    }
    landscape_flip(landscape, move);
  }
  trace.escaped = true;
  return trace;
}

static void try_point(Walker *walker, const Landscape *point, PlateauResult *result) {
  result->drawn++;
  if (point->improving > 0)
    return;
  Escape escape;
  for (PlateauMethod method = 0; method < PLATEAU_METHODS; method++)
    escape.traces[method] = walk(walker, point->values, method);
  if (escape.traces[PLATEAU_RANDOM].escaped || escape.traces[PLATEAU_DIRECTED].escaped)
    g_array_append_val(result->escapes, escape);
  else
    result->closed++;
}

static PlateauResult *result_new(void) {
  PlateauResult *result = g_new0(PlateauResult, 1);
  result->escapes = g_array_new(FALSE, FALSE, sizeof(Escape));
  return result;
}

void plateau_result_free(PlateauResult *result) {
  if (result != NULL)
    g_array_unref(result->escapes);
  g_free(result);
}

typedef struct {
  Problem *const *problems;
  const PlateauSettings *settings;
  const Stop *stop;
  size_t batches;     // On each instance.
  GPtrArray *results; // Of PlateauResult, one for each batch.
} Experiment;

static void run_batch(size_t index, void *data) {
  const Experiment *experiment = data;
  const PlateauSettings *settings = experiment->settings;
  const Problem *problem = experiment->problems[index / experiment->batches];
  const Clauses *clauses = problem_clauses(problem);
  const size_t batch = index % experiment->batches;
  const uint64_t instance = random_derive(settings->seed, problem_formula(problem)->fingerprint);
  const Random random = random_new(random_derive(random_derive(instance, settings->level), batch));

  g_autoptr(Landscape) point = landscape_new(problem);
  g_autoptr(Landscape) landscape = landscape_new(problem);
  g_autofree size_t *rows = g_new(size_t, (size_t)clauses->longest + 1);
  g_autofree int64_t *means =
      g_new(int64_t, surrogate_room(clauses->longest, clauses->starts[clauses->count]));
  Walker walker = {landscape,
                   {.rows = rows, .means = means},
                   random_split(&random, 1),
                   settings->cutoff,
                   experiment->stop};
  surrogate_prepare(&walker.surrogate, clauses, settings->radius);
  LevelSampler sampler =
      level_sampler_new(point, settings->level, random_split(&random, 0), experiment->stop);

  PlateauResult *result = experiment->results->pdata[index] = result_new();
  const size_t samples = MIN(BATCH_SAMPLES, settings->samples - batch * BATCH_SAMPLES);
  while (result->drawn < samples && level_sampler_next(&sampler))
    try_point(&walker, point, result);
}

PlateauResult *plateau_run(Problem *const *problems, size_t count, const PlateauSettings *settings,
                           const Parallel *parallel) {
  const size_t batches = ((size_t)settings->samples + BATCH_SAMPLES - 1) / BATCH_SAMPLES;
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)plateau_result_free);
  g_ptr_array_set_size(parts, (gint)(count * batches));
  Experiment experiment = {problems, settings, parallel->stop, batches, parts};
  if (!parallel_for(parallel, parts->len, run_batch, &experiment))
    return NULL;
  PlateauResult *result = result_new();
  for (size_t instance = 0; instance < count; instance++) {
    const uint64_t before = result->drawn;
    for (size_t batch = 0; batch < batches; batch++) {
      const PlateauResult *part = parts->pdata[instance * batches + batch];
      result->drawn += part->drawn;
      result->closed += part->closed;
      g_array_append_vals(result->escapes, part->escapes->data, part->escapes->len);
    }
    result->short_instances += result->drawn - before < settings->samples;
  }
  return result;
}
