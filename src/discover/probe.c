#include "discover/probe.h"

#include "evaluate/race.h"

#include <math.h>

enum { FIRST_CUTOFF = 1000, CUTOFF_GROWTH = 4, FIRST_BATCH = 32, RACE_RUNS = 512 };
enum { PROBED_ROLES = 1 << ROLE_TRAINING | 1 << ROLE_VALIDATION | 1 << ROLE_TEST };

// How the probe's effort is divided; measuring gets the rest.
static const double SOLVING_SHARE = 0.5;
static const double RACE_SHARE = 0.15;
// Shares of the whole planned effort: the most for one run, and for finding a first solution.
static const double RUN_SHARE = 0.002;
static const double FIRST_SOLUTION_SHARE = 0.5;
static const double MEASURING_FACTOR = 30;
static const double LEAST_HARDNESS = 1;

typedef struct {
  Evaluator *evaluator;
  const Settings *settings;
  const GPtrArray *heuristics;
  GPtrArray *queue; // Shuffled. Its first `active` instances are being worked on.
  guint active, solved;
  uint64_t deepest; // The highest cutoff that an instance needed.
  Random *random;
} Probe;

double probe_speed(Evaluator *evaluator, const GPtrArray *pool, const GPtrArray *heuristics,
                   double seconds) {
  g_autoptr(GPtrArray) group = pool_group(pool, PROBED_ROLES);
  Random random = random_new(0);
  gint64 start = g_get_monotonic_time();
  uint64_t runs = 2;
  uint64_t cutoff = FIRST_CUTOFF;
  for (;;) {
    g_auto(Sample) sample = sample_draw(group, runs, 1, &random);
    sample.cutoff = cutoff;
    evaluator_begin(evaluator, 0, 0);
    gint64 before = g_get_monotonic_time();
    g_autoptr(Measurement) measurement = evaluator_run(evaluator, heuristics, &sample);
    gint64 now = g_get_monotonic_time();
    if (measurement == NULL)
      return 0;
    if ((double)(now - start) >= seconds / 2 * G_USEC_PER_SEC || runs > 100000)
      return evaluator->effort / (double)MAX(now - before, 1) * G_USEC_PER_SEC;
    if (runs < 32 || measurement->tallies[0].solved * 2 > measurement->runs)
      runs *= 2;
    else
      cutoff *= 2;
  }
}

// The next rung of the instance's ladder of cutoffs, or 0 if it has left the ladder.
static uint64_t next_cutoff(const Probe *probe, const Instance *instance) {
  const Settings *settings = probe->settings;
  const Stage *stage = &settings->stages[instance->stage];
  uint64_t top = stage->probe_cutoff != 0 ? stage->probe_cutoff : stage->cutoff;
  if (top == 0 || instance->role != ROLE_TRAINING)
    top = UINT64_MAX;
  if (instance->hardness > 0 || instance->tried >= top || instance->tried > UINT64_MAX / 16)
    return 0;
  uint64_t cutoff = MIN(MAX(instance->tried * CUTOFF_GROWTH, FIRST_CUTOFF), top);
  bool too_long = instance->tried > 0 && probe->solved > 0 &&
                  (double)cutoff * instance->cost > RUN_SHARE * settings->probe.planned_effort;
  return too_long ? 0 : cutoff;
}

static uint64_t lowest_cutoff(const Probe *probe) {
  uint64_t lowest = 0;
  for (guint i = 0; i < probe->active; i++) {
    uint64_t cutoff = next_cutoff(probe, probe->queue->pdata[i]);
    if (cutoff != 0 && (lowest == 0 || cutoff < lowest))
      lowest = cutoff;
  }
  return lowest;
}

static void widen(Probe *probe) {
  guint end = MIN(MAX(probe->active * 2, FIRST_BATCH), probe->queue->len);
  for (; probe->active < end; probe->active++) {
    Instance *instance = probe->queue->pdata[probe->active];
    instance->cost = evaluator_mean_flip_effort(probe->heuristics, instance);
  }
}

// Instances that are unsatisfiable would swallow any effort. So new instances come first once the
// cutoff is well past what the solved ones needed.
static uint64_t choose_cutoff(Probe *probe) {
  for (;;) {
    uint64_t cutoff = lowest_cutoff(probe);
    bool fruitless = probe->solved > 0 && cutoff > probe->deepest * CUTOFF_GROWTH;
    if (probe->active == probe->queue->len || (cutoff != 0 && !fruitless))
      return cutoff;
    widen(probe);
  }
}

// The instances that wait for this cutoff, as many as `effort` pays for if every run fails.
static GPtrArray *waiting_for(const Probe *probe, uint64_t cutoff, double effort) {
  GPtrArray *waiting = g_ptr_array_new();
  for (guint i = 0; i < probe->active; i++) {
    Instance *instance = probe->queue->pdata[i];
    if (next_cutoff(probe, instance) != cutoff)
      continue;
    effort -=
        probe->heuristics->len * ((double)cutoff * instance->cost + pool_start_effort(instance));
    if (effort < 0 && probe->evaluator->step > 0)
      break;
    g_ptr_array_add(waiting, instance);
  }
  return waiting;
}

static void note_attempts(Probe *probe, const Sample *sample, const Measurement *measurement) {
  for (guint i = 0; i < sample->instances->len; i++) {
    Instance *instance = sample->instances->pdata[i];
    bool solved = false;
    double flips = 0;
    for (guint h = 0; h < probe->heuristics->len; h++) {
      const RunResult *result = &measurement->results[h * measurement->runs + i];
      solved |= result->solved;
      flips += (double)result->flips;
    }
    if (solved) {
      instance->hardness = fmax(flips / probe->heuristics->len, LEAST_HARDNESS);
      instance->weight = 1 / instance->hardness;
      probe->solved++;
      probe->deepest = MAX(probe->deepest, sample->cutoff);
    } else {
      instance->tried = sample->cutoff;
    }
  }
}

static void solve_instances(Probe *probe, gint64 last_deadline) {
  Evaluator *evaluator = probe->evaluator;
  const Settings *settings = probe->settings;
  gint64 deadline = evaluator->stop->deadline;
  for (uint64_t cutoff = choose_cutoff(probe); cutoff != 0; cutoff = choose_cutoff(probe)) {
    double share = probe->solved > 0 ? SOLVING_SHARE * settings->probe.share : FIRST_SOLUTION_SHARE;
    double left = share * settings->probe.planned_effort - evaluator->effort;
    g_auto(Sample) sample = {.instances = waiting_for(probe, cutoff, left),
                             .runs = 1,
                             .seed = random_next(probe->random),
                             .cutoff = cutoff};
    if (sample.instances->len == 0)
      break;
    evaluator->stop->deadline = probe->solved > 0 ? deadline : last_deadline;
    g_autoptr(Measurement) measurement = evaluator_run(evaluator, probe->heuristics, &sample);
    if (measurement == NULL)
      break;
    note_attempts(probe, &sample, measurement);
  }
  evaluator->stop->deadline = deadline;
}

// An instance of closest-solution search is known to be satisfiable, and those just beyond the
// probing heuristics are the ones to learn from.
static void keep_closest(Probe *probe) {
  for (guint i = 0; i < probe->active; i++) {
    Instance *instance = probe->queue->pdata[i];
    if (instance->hardness == 0 && instance->tried > 0 && pool_seeks_closest(instance)) {
      instance->hardness = (double)probe->deepest;
      instance->weight = 1 / instance->hardness;
      instance->tried = 0;
      probe->solved++;
    }
  }
}

// Refines the hardness in passes of doubling length. The first guess counts as one run.
static void measure_instances(Probe *probe, GPtrArray *solved, Expr *reference, double effort) {
  Evaluator *evaluator = probe->evaluator;
  g_autoptr(GPtrArray) alone = g_ptr_array_new();
  g_ptr_array_add(alone, reference);
  double end = evaluator->effort + effort;
  for (uint64_t made = 0; made < probe->settings->probe.runs;) {
    double affordable = (end - evaluator->effort) / (pool_run_effort(solved) * solved->len);
    if (affordable < 1)
      return;
    uint64_t wanted = MIN(MAX(made, 1), probe->settings->probe.runs - made);
    g_auto(Sample) sample = {.instances = g_ptr_array_ref(solved),
                             .runs = (uint32_t)fmin(affordable, (double)wanted),
                             .seed = random_next(probe->random),
                             .cutoff = probe->deepest * CUTOFF_GROWTH,
                             .cutoff_factor = MEASURING_FACTOR};
    g_autoptr(Measurement) measurement = evaluator_run(evaluator, alone, &sample);
    if (measurement == NULL)
      return;
    for (guint i = 0; i < solved->len; i++) {
      Instance *instance = solved->pdata[i];
      double flips = instance->hardness * (double)(made + 1);
      for (size_t run = 0; run < sample.runs; run++)
        flips += (double)measurement->results[(size_t)i * sample.runs + run].flips;
      instance->hardness = fmax(flips / (double)(made + 1 + sample.runs), LEAST_HARDNESS);
    }
    made += sample.runs;
  }
}

void probe_pool(Evaluator *evaluator, const Settings *settings, GPtrArray *pool,
                const GPtrArray *heuristics, gint64 last_deadline, Random *random) {
  g_autoptr(GPtrArray) unprobed = pool_group(pool, PROBED_ROLES);
  g_autoptr(GPtrArray) queue = pool_shuffled(unprobed, random);
  Probe probe = {evaluator, settings, heuristics, queue, .random = random};
  solve_instances(&probe, last_deadline);
  if (probe.solved == 0)
    return;
  keep_closest(&probe);

  g_autoptr(GPtrArray) solved = pool_group(pool, PROBED_ROLES);
  g_ptr_array_set_size(solved, (gint)probe.solved);
  double effort = settings->probe.share * settings->probe.planned_effort;
  Race race =
      race_within_effort(solved, probe.deepest * CUTOFF_GROWTH, RACE_SHARE * effort, RACE_RUNS);
  Expr *reference = heuristics->pdata[race_run(evaluator, &race, heuristics, NULL, random)];
  for (guint i = 0; i < solved->len; i++) {
    Instance *instance = solved->pdata[i];
    instance->cost = evaluator_flip_effort(reference, instance);
  }
  measure_instances(&probe, solved, reference,
                    fmax(effort - evaluator->effort, (1 - SOLVING_SHARE - RACE_SHARE) * effort));
}
