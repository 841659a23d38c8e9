#include "training/probe.h"

#include "evaluate/race.h"
#include "evaluate/rung.h"
#include "training/unsolved.h"

#include <math.h>

enum {
  CUTOFF_GROWTH = POOL_CUTOFF_GROWTH,
  FIRST_BATCH = 32,
  RACE_RUNS = 512,
  FEWEST_TO_NARROW = 4
};
enum { PROBED_ROLES = 1 << ROLE_TRAINING | 1 << ROLE_VALIDATION | 1 << ROLE_TEST };

// How the probe's effort is divided; measuring gets the rest.
static const double SOLVING_SHARE = 0.5;
static const double RACE_SHARE = 0.15;
// Shares of the whole planned effort: the most for one run, and for finding a first solution.
static const double RUN_SHARE = 0.002;
static const double FIRST_SOLUTION_SHARE = 0.5;
// The same where unsolved instances will do.
static const double LADDER_FIRST_SOLUTION_SHARE = 0.1;
// A step is lost if the clock cuts it, so it takes at most this share of the planned effort.
static const double STEP_SHARE = 0.02;
// By how much of that a step on one instance may overrun the probe's share, if all its runs fail.
static const double OVERRUN_SHARE = 0.1;
// On a ladder, the field narrows after this part of the share for solving.
static const double WIDE_PART = 0.25;
static const double MEASURING_FACTOR = 30;
static const double LEAST_HARDNESS = 1;

typedef struct {
  Evaluator *evaluator;
  const Settings *settings;
  const GPtrArray *heuristics;
  GPtrArray *solvers; // Those of them that still try instances.
  double *efforts;    // Of each heuristic on the solved instances, while all of them try.
  GPtrArray *queue;   // Shuffled. Its first `active` instances are being worked on.
  guint active, solved;
  uint64_t deepest; // The highest cutoff that an instance needed.
  double
      used_share; // Of the effort that the last step would have taken if all its runs had failed.
  Random *random;
} Probe;

static gint by_size(gconstpointer left, gconstpointer right) {
  const double a = pool_start_effort(*(Instance *const *)left);
  const double b = pool_start_effort(*(Instance *const *)right);
  return (a > b) - (a < b);
}

// On a copy of the instance of median size, so that the clock leaves no trace in the pool.
double probe_speed(Evaluator *evaluator, const GPtrArray *pool, const GPtrArray *heuristics,
                   double seconds, gint64 deadline) {
  enum { ENOUGH_RUNS = 32, MOST_RUNS = 100000 };
  g_autoptr(GPtrArray) group = pool_group(pool, PROBED_ROLES);
  g_ptr_array_sort(group, by_size);
  Instance median = *(const Instance *)group->pdata[(group->len - 1) / 2];
  median.cost = evaluator_median_flip_effort(heuristics, &median);
  g_auto(Sample) sample = {g_ptr_array_new(), .runs = 1, .cutoff = pool_first_cutoff(&median)};
  g_ptr_array_add(sample.instances, &median);
  const gint64 start = g_get_monotonic_time();
  for (double speed = 0;; sample.seed++) {
    evaluator_begin(evaluator, 0, deadline);
    gint64 before = g_get_monotonic_time();
    g_autoptr(Measurement) measurement = evaluator_run(evaluator, heuristics, &sample);
    gint64 now = g_get_monotonic_time();
    if (measurement == NULL)
      return speed;
    speed = evaluator->effort / (double)MAX(now - before, 1) * G_USEC_PER_SEC;
    if ((double)(now - start) >= seconds / 2 * G_USEC_PER_SEC || sample.runs > MOST_RUNS)
      return speed;
    if (sample.runs < ENOUGH_RUNS || measurement->tallies[0].solved * 2 > measurement->runs)
      sample.runs *= 2;
    else
      sample.cutoff *= 2;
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
  uint64_t cutoff = MIN(MAX(instance->tried * CUTOFF_GROWTH, pool_first_cutoff(instance)), top);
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
    instance->cost = evaluator_median_flip_effort(probe->heuristics, instance);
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

static double effort_if_all_fail(const Probe *probe, const Instance *instance, uint64_t cutoff) {
  return probe->solvers->len * ((double)cutoff * instance->cost + pool_start_effort(instance));
}

// The instances that wait for this cutoff, as many as one step may take, and `effort` pays for if
// their runs last as long as the last ones did.
static GPtrArray *waiting_for(const Probe *probe, uint64_t cutoff, double effort) {
  const double planned = probe->settings->probe.planned_effort;
  GPtrArray *waiting = g_ptr_array_new();
  double most = 0;
  for (guint i = 0; i < probe->active; i++) {
    Instance *instance = probe->queue->pdata[i];
    if (next_cutoff(probe, instance) != cutoff)
      continue;
    const double more = most + effort_if_all_fail(probe, instance, cutoff);
    const bool is_first_try = waiting->len == 0 && probe->evaluator->effort == 0;
    const bool fits =
        more * probe->used_share <= effort &&
        more <= (waiting->len > 0 ? STEP_SHARE * planned : effort + OVERRUN_SHARE * planned);
    if (!fits && !is_first_try)
      continue;
    most = more;
    g_ptr_array_add(waiting, instance);
  }
  return waiting;
}

static void note_efforts(Probe *probe, const Measurement *measurement, size_t run) {
  for (guint h = 0; probe->solvers->len == probe->heuristics->len && h < probe->solvers->len; h++) {
    const size_t at = h * measurement->runs + run;
    probe->efforts[h] +=
        measurement->efforts[at] *
        (measurement->results[at].solved ? 1 : probe->settings->fitness.failure_penalty);
  }
}

// Leaves the best heuristic so far with clause weights and the best without, which then get higher
// up a ladder than all of them would.
static void narrow(Probe *probe) {
  const GPtrArray *all = probe->heuristics;
  g_ptr_array_set_size(probe->solvers, 0);
  for (int weighs = 0; weighs < 2; weighs++) {
    guint best = all->len;
    for (guint h = 0; h < all->len; h++)
      if (expr_contains(all->pdata[h], PRIM_REWEIGHT) == weighs &&
          (best == all->len || probe->efforts[h] < probe->efforts[best]))
        best = h;
    if (best < all->len)
      g_ptr_array_add(probe->solvers, all->pdata[best]);
  }
}

static void note_attempts(Probe *probe, const Sample *sample, const Measurement *measurement) {
  const bool by_work = probe->settings->fitness.objective == OBJECTIVE_TIME;
  double used = 0;
  double most = 0;
  for (guint i = 0; i < sample->instances->len; i++) {
    Instance *instance = sample->instances->pdata[i];
    most += effort_if_all_fail(probe, instance, sample->cutoff);
    bool solved = false;
    double flips = 0;
    for (guint h = 0; h < probe->solvers->len; h++) {
      const RunResult *result = &measurement->results[h * measurement->runs + i];
      solved |= result->solved;
      // Under a cutoff by work, as so many flips at the instance's cost.
      const double work =
          measurement->efforts[h * measurement->runs + i] - pool_start_effort(instance);
      used += measurement->efforts[h * measurement->runs + i];
      flips += by_work ? work / instance->cost : (double)result->flips;
    }
    if (solved) {
      note_efforts(probe, measurement, i);
      instance->hardness = fmax(flips / probe->solvers->len, LEAST_HARDNESS);
      instance->weight = 1 / instance->hardness;
      probe->solved++;
      probe->deepest = MAX(probe->deepest, sample->cutoff);
    } else {
      instance->tried = sample->cutoff;
    }
  }
  probe->used_share = used / most;
}

static void solve_instances(Probe *probe, gint64 last_deadline) {
  Evaluator *evaluator = probe->evaluator;
  const Settings *settings = probe->settings;
  gint64 deadline = evaluator->stop->deadline;
  const double first_share =
      settings_aim_at_unsolved(settings) ? LADDER_FIRST_SOLUTION_SHARE : FIRST_SOLUTION_SHARE;
  for (uint64_t cutoff = choose_cutoff(probe); cutoff != 0; cutoff = choose_cutoff(probe)) {
    double share = probe->solved > 0 ? SOLVING_SHARE * settings->probe.share : first_share;
    double left = share * settings->probe.planned_effort - evaluator->effort;
    if (settings->ladder && probe->solved >= FEWEST_TO_NARROW &&
        evaluator->effort > WIDE_PART * share * settings->probe.planned_effort)
      narrow(probe);
    g_auto(Sample) sample = {.instances = waiting_for(probe, cutoff, left),
                             .runs = 1,
                             .seed = random_next(probe->random),
                             .cutoff = cutoff};
    if (sample.instances->len == 0)
      break;
    evaluator->stop->deadline = probe->solved > 0 ? deadline : last_deadline;
    g_autoptr(Measurement) measurement = evaluator_run(evaluator, probe->solvers, &sample);
    if (measurement == NULL)
      break;
    note_attempts(probe, &sample, measurement);
  }
  evaluator->stop->deadline = probe->solved > 0 ? deadline : last_deadline;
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

// The instances that have a hardness, hardest first. With `models_first`, it leaves out the
// unsolved ones if there are others.
static GPtrArray *known_instances(const GPtrArray *pool, bool models_first) {
  g_autoptr(GPtrArray) all = pool_group(pool, PROBED_ROLES);
  GPtrArray *known = g_ptr_array_new();
  for (guint i = 0; i < all->len; i++) {
    Instance *instance = all->pdata[i];
    if (instance->hardness > 0 && !(models_first && instance->unsolved))
      g_ptr_array_add(known, instance);
  }
  if (known->len > 0 || !models_first)
    return known;
  g_ptr_array_unref(known);
  return known_instances(pool, false);
}

static Expr *choose_reference(const Probe *probe, const GPtrArray *pool, double effort) {
  enum { LADDER_RUNS = 16 };
  g_autoptr(GPtrArray) known = known_instances(pool, true);
  g_autoptr(GPtrArray) group =
      probe->settings->ladder ? rung_within(known, effort / probe->heuristics->len / LADDER_RUNS)
                              : g_ptr_array_ref(known);
  Race race = race_within_effort(group, probe->deepest * CUTOFF_GROWTH, effort, RACE_RUNS);
  return probe->heuristics
      ->pdata[race_run(probe->evaluator, &race, probe->heuristics, NULL, probe->random)];
}

void probe_pool(Evaluator *evaluator, const Settings *settings, GPtrArray *pool,
                const GPtrArray *heuristics, gint64 last_deadline, Random *random) {
  g_autoptr(GPtrArray) unprobed = pool_group(pool, PROBED_ROLES);
  g_autoptr(GPtrArray) queue = pool_shuffled(unprobed, random);
  g_autoptr(GPtrArray) solvers = g_ptr_array_new();
  g_ptr_array_extend(solvers, (GPtrArray *)heuristics, NULL, NULL);
  g_autofree double *efforts = g_new0(double, heuristics->len);
  Probe probe = {evaluator, settings, heuristics,      solvers,
                 efforts,   queue,    .used_share = 1, .random = random};
  solve_instances(&probe, last_deadline);
  if (probe.solved > 0)
    keep_closest(&probe);
  if (settings_aim_at_unsolved(settings)) {
    const uint64_t cutoff = unsolved_aim(evaluator, settings, queue, heuristics, random);
    probe.deepest = MAX(probe.deepest, cutoff);
  }
  g_autoptr(GPtrArray) known = known_instances(pool, false);
  if (known->len == 0)
    return;

  double effort = settings->probe.share * settings->probe.planned_effort;
  Expr *reference = choose_reference(&probe, pool, RACE_SHARE * effort);
  for (guint i = 0; i < known->len; i++) {
    Instance *instance = known->pdata[i];
    const double cost = evaluator_flip_effort(reference, instance);
    if (settings->fitness.objective == OBJECTIVE_TIME)
      instance->hardness = fmax(instance->hardness * instance->cost / cost, LEAST_HARDNESS);
    instance->cost = cost;
  }
  measure_instances(&probe, known, reference,
                    fmax(effort - evaluator->effort, (1 - SOLVING_SHARE - RACE_SHARE) * effort));
}
