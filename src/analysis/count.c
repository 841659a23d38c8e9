#include "analysis/count.h"

#include "analysis/model_set.h"
#include "analysis/trajectory.h"
#include "base/portable.h"
#include "base/stats.h"

#include <math.h>

enum { STREAM_PILOT, STREAM_ESTIMATE };
enum { SMALLEST_PILOT = 100, LARGEST_PILOT = 100000 };

// The weights of some trajectories at one Q, as natural logarithms of their sums.
typedef struct {
  uint64_t reached;
  double sum, squares;
} Weights;

// Sums over the lengths of some trajectories.
typedef struct {
  double count, steps, squares;
} Lengths;

typedef struct {
  const Problem *problem;
  CountSettings settings;
  uint64_t stream;
  const Parallel *parallel;
  bool climbs; // Uniform sampling has no use for it.
  const Count *counts;
  size_t q_count;
  Weights *weights;                // weights[q * COUNT_PARTS + part]
  Lengths lengths[COUNT_PARTS][2]; // Of those that got stuck, and of those that found a model.
  ModelSet *models;                // NULL in the pilot.
  uint64_t done[COUNT_PARTS];      // Trajectories.
  uint64_t begun, goal;            // How far each part had got before this round, and gets in it.
} Sample;

static void weights_add(Weights *total, Weights more) {
  *total = (Weights){total->reached + more.reached, stats_log_add(total->sum, more.sum),
                     stats_log_add(total->squares, more.squares)};
}

static void lengths_add(Lengths *total, Lengths more) {
  *total = (Lengths){total->count + more.count, total->steps + more.steps,
                     total->squares + more.squares};
}

static const Weights NO_WEIGHTS = {0, -INFINITY, -INFINITY};

// How many trajectories the first `parts` parts are to hold.
static uint64_t trajectories_in(const CountSettings *settings, size_t parts) {
  const uint64_t all = settings->trajectories;
  return all / COUNT_PARTS * parts + all % COUNT_PARTS * parts / COUNT_PARTS;
}

static uint64_t done_in(const Sample *sample, size_t first, size_t parts) {
  uint64_t done = 0;
  for (size_t part = first; part < first + parts; part++)
    done += sample->done[part];
  return done;
}

static void weigh(const Sample *sample, const Trajectory *trajectory, const uint8_t *model,
                  size_t part) {
  const double model_weight = model_set_add(sample->models, model);
  for (size_t i = 0; i < sample->q_count; i++) {
    const double q = sample->counts[i].q;
    const double weight = trajectory_log_weight(trajectory, q) + model_weight;
    weights_add(&sample->weights[i * COUNT_PARTS + part],
                (Weights){q < 1 || trajectory->steps == 0, weight, 2 * weight});
  }
}

static void sample_part(size_t part, void *data) {
  Sample *sample = data;
  const Random root = random_new(random_derive(random_derive(sample->settings.seed, sample->stream),
                                               problem_formula(sample->problem)->fingerprint));
  g_autoptr(Landscape) landscape = landscape_new(sample->problem);
  Lengths lengths[2] = {0};
  const uint64_t first = trajectories_in(&sample->settings, part);
  const uint64_t goal = MIN(sample->goal, trajectories_in(&sample->settings, part + 1) - first);
  uint64_t done = sample->done[part];
  for (; done < goal && !stop_is_due(sample->parallel->stop); done++) {
    Random random = random_split(&root, first + done);
    landscape_move_at_random(landscape, &random);
    Trajectory trajectory = trajectory_start(landscape);
    while (sample->climbs && landscape->improving > 0)
      trajectory_step(&trajectory, landscape, random_below(&random, landscape->improving));
    const bool found = landscape->level == 0;
    const double steps = trajectory.steps;
    lengths_add(&lengths[found], (Lengths){1, steps, steps * steps});
    if (found && sample->models != NULL)
      weigh(sample, &trajectory, landscape->values, part);
  }
  sample->done[part] = done;
  for (size_t found = 0; found < 2; found++)
    lengths_add(&sample->lengths[part][found], lengths[found]);
}

static void report_round(double fraction, void *data) {
  const Sample *sample = data;
  const double done = (double)sample->begun + fraction * (double)(sample->goal - sample->begun);
  sample->parallel->progress(fmin(done * COUNT_PARTS / (double)sample->settings.trajectories, 1),
                             sample->parallel->progress_data);
}

// The parts grow side by side, in rounds of rising length, so that a stop leaves them about even.
static void take_sample(Sample *sample) {
  enum { FIRST_ROUND = 4 };
  Parallel round = *sample->parallel;
  round.progress = round.progress != NULL ? report_round : NULL;
  round.progress_data = sample;
  const uint64_t largest_part = (sample->settings.trajectories - 1) / COUNT_PARTS + 1;
  do {
    sample->begun = sample->goal;
    sample->goal = MIN(2 * sample->goal + FIRST_ROUND, largest_part);
  } while (parallel_for(&round, COUNT_PARTS, sample_part, sample) && sample->goal < largest_part);
}

// The walk down has a geometric length, and weights are most even where that resembles the lengths
// of the climbs. Short climbs weigh most, so it aims below their mean: the further, the more of
// them the estimate will see. The factor was chosen on generated 3-SAT of 24 to 50 variables.
double count_choose_q(const Problem *problem, const CountSettings *settings,
                      const Parallel *parallel) {
  Sample pilot = {problem, *settings, STREAM_PILOT, parallel, .climbs = true};
  pilot.settings.trajectories =
      CLAMP(settings->trajectories / COUNT_PILOT_SHARE, SMALLEST_PILOT, LARGEST_PILOT);
  const gint64 started = g_get_monotonic_time();
  take_sample(&pilot);
  // How many times as large as the pilot the estimate will be.
  const double seconds = (double)(g_get_monotonic_time() - started + 1) / G_USEC_PER_SEC;
  const double scale =
      fmin((double)settings->trajectories / (double)MAX(done_in(&pilot, 0, COUNT_PARTS), 1),
           settings->seconds > 0 ? settings->seconds / seconds : INFINITY);
  Lengths totals[2] = {0};
  for (size_t part = 0; part < COUNT_PARTS; part++)
    for (size_t found = 0; found < 2; found++)
      lengths_add(&totals[found], pilot.lengths[part][found]);
  const Lengths lengths = totals[totals[1].count > 0];
  if (lengths.count == 0)
    return 1;
  const double mean = lengths.steps / lengths.count;
  const double deviation = sqrt(fmax(lengths.squares / lengths.count - mean * mean, 0));
  const double successes = totals[1].count * scale;
  const double aim = fmax(mean - 0.4 * portable_log10(fmax(successes, 10)) * deviation, mean / 4);
  // Four decimals, so that the printed value repeats the result.
  return fmax(round(1e4 / (1 + aim)), 1) / 1e4;
}

// The means of independent batches have a product whose expectation is count^batches. By Markov's
// inequality it exceeds that by a factor of 1 / error with at most that probability.
static double markov_bound(const Sample *sample, const Weights *parts, size_t batches,
                           double error) {
  const size_t width = COUNT_PARTS / batches;
  double product = portable_log(error);
  for (size_t first = 0; first < COUNT_PARTS; first += width) {
    Weights batch = NO_WEIGHTS;
    for (size_t part = first; part < first + width; part++)
      weights_add(&batch, parts[part]);
    if (batch.reached == 0)
      return -INFINITY;
    product += batch.sum - portable_log((double)done_in(sample, first, width));
  }
  return product / (double)batches;
}

// Many batches give a tight bound if each is well estimated, and else one batch does best. To take
// the highest of several bounds, each gets an equal share of the error.
static double lower_bound(const Sample *sample, const Weights *parts) {
  static const size_t batches[] = {1, 6, 48};
  const size_t choices = G_N_ELEMENTS(batches);
  double bound = -INFINITY;
  for (size_t i = 0; i < choices; i++)
    bound = fmax(bound,
                 markov_bound(sample, parts, batches[i], sample->settings.error / (double)choices));
  return bound;
}

static void conclude(const Sample *sample, const Weights *parts, Count *count) {
  Weights total = NO_WEIGHTS;
  count->trajectories = 0;
  for (size_t part = 0; part < COUNT_PARTS; part++) {
    weights_add(&total, parts[part]);
    count->trajectories += sample->done[part];
    count->running_size[part] = (double)count->trajectories;
    count->running[part] =
        (total.sum - portable_log(fmax(count->running_size[part], 1)) + sample->settings.factor) /
        M_LN10;
  }
  count->reached = total.reached;
  count->effective = isinf(total.sum) ? 0 : portable_exp(2 * total.sum - total.squares);
  count->mean = count->running[COUNT_PARTS - 1];
  const double bound = (lower_bound(sample, parts) + sample->settings.factor) / M_LN10;
  count->estimate = fmax(count->mean, count->found);
  count->lower_bound = fmax(fmin(bound, count->mean), count->found);
}

void count_models(const Problem *problem, const CountSettings *settings, const Parallel *parallel,
                  Count *counts, size_t q_count) {
  g_autofree Weights *weights = g_new(Weights, q_count * COUNT_PARTS);
  for (size_t i = 0; i < q_count * COUNT_PARTS; i++)
    weights[i] = NO_WEIGHTS;
  g_autoptr(ModelSet) models =
      model_set_new(problem_formula(problem)->variables, settings->weights);
  Sample sample = {problem,          *settings,          STREAM_ESTIMATE,    parallel,
                   .counts = counts, .q_count = q_count, .weights = weights, .models = models};
  for (size_t i = 0; i < q_count; i++)
    sample.climbs |= counts[i].q < 1;
  take_sample(&sample);
  const double found = (model_set_weight(models) + settings->factor) / M_LN10;
  for (size_t i = 0; i < q_count; i++) {
    counts[i].found = found;
    conclude(&sample, weights + i * COUNT_PARTS, &counts[i]);
  }
}
