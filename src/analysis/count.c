#include "analysis/count.h"

#include "analysis/trajectory.h"
#include "base/portable.h"

#include <math.h>
#include <string.h>

enum { STREAM_PILOT, STREAM_ESTIMATE };
enum { PILOT_SHARE = 10, SMALLEST_PILOT = 100, LARGEST_PILOT = 100000 };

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
  const Stop *stop;
  bool climbs; // Uniform sampling has no use for it.
  const Count *counts;
  size_t q_count;
  Weights *weights;                // weights[q * COUNT_PARTS + part]
  Lengths lengths[COUNT_PARTS][2]; // Of those that got stuck, and of those that found a model.
} Sample;

static double log_add(double x, double y) {
  const double larger = fmax(x, y);
  return isinf(larger) ? larger : larger + portable_log1p(portable_exp(fmin(x, y) - larger));
}

static void weights_add(Weights *total, Weights more) {
  *total = (Weights){total->reached + more.reached, log_add(total->sum, more.sum),
                     log_add(total->squares, more.squares)};
}

static void lengths_add(Lengths *total, Lengths more) {
  *total = (Lengths){total->count + more.count, total->steps + more.steps,
                     total->squares + more.squares};
}

static const Weights NO_WEIGHTS = {0, -INFINITY, -INFINITY};

uint64_t count_trajectories_in(const CountSettings *settings, size_t parts) {
  const uint64_t all = settings->trajectories;
  return all / COUNT_PARTS * parts + all % COUNT_PARTS * parts / COUNT_PARTS;
}

static void weigh(const Sample *sample, const Trajectory *trajectory, size_t part) {
  for (size_t i = 0; i < sample->q_count; i++) {
    const double q = sample->counts[i].q;
    const double weight = trajectory_log_weight(trajectory, q);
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
  const uint64_t end = count_trajectories_in(&sample->settings, part + 1);
  for (uint64_t i = count_trajectories_in(&sample->settings, part);
       i < end && !stop_is_due(sample->stop); i++) {
    Random random = random_split(&root, i);
    landscape_move_at_random(landscape, &random);
    Trajectory trajectory = trajectory_start(landscape);
    while (sample->climbs && landscape->improving > 0)
      trajectory_step(&trajectory, landscape, random_below(&random, landscape->improving));
    const bool found = landscape->level == 0;
    const double steps = trajectory.steps;
    lengths_add(&lengths[found], (Lengths){1, steps, steps * steps});
    if (found)
      weigh(sample, &trajectory, part);
  }
  memcpy(sample->lengths[part], lengths, sizeof lengths);
}

// The walk down has a geometric length, and weights are most even where that resembles the lengths
// of the climbs. Short climbs weigh most, so it aims below their mean: the further, the more of
// them the estimate will see. The factor was chosen on generated 3-SAT of 24 to 50 variables.
bool count_choose_q(const Problem *problem, const CountSettings *settings, const Parallel *parallel,
                    double *q) {
  Sample pilot = {problem, *settings, STREAM_PILOT, parallel->stop, .climbs = true};
  pilot.settings.trajectories =
      CLAMP(settings->trajectories / PILOT_SHARE, SMALLEST_PILOT, LARGEST_PILOT);
  if (!parallel_for(parallel, COUNT_PARTS, sample_part, &pilot))
    return false;
  Lengths totals[2] = {0};
  for (size_t part = 0; part < COUNT_PARTS; part++)
    for (size_t found = 0; found < 2; found++)
      lengths_add(&totals[found], pilot.lengths[part][found]);
  const Lengths lengths = totals[totals[1].count > 0];
  const double mean = lengths.steps / lengths.count;
  const double deviation = sqrt(fmax(lengths.squares / lengths.count - mean * mean, 0));
  const double successes =
      totals[1].count * (double)settings->trajectories / (double)pilot.settings.trajectories;
  const double aim = fmax(mean - 0.4 * portable_log10(fmax(successes, 10)) * deviation, mean / 4);
  // Four decimals, so that the printed value repeats the result.
  *q = fmax(round(1e4 / (1 + aim)), 1) / 1e4;
  return true;
}

// The means of independent batches have a product whose expectation is count^batches. By Markov's
// inequality it exceeds that by a factor of 1 / error with at most that probability.
static double markov_bound(const CountSettings *settings, const Weights *parts, size_t batches,
                           double error) {
  const size_t width = COUNT_PARTS / batches;
  double product = portable_log(error);
  for (size_t first = 0; first < COUNT_PARTS; first += width) {
    Weights batch = NO_WEIGHTS;
    for (size_t part = first; part < first + width; part++)
      weights_add(&batch, parts[part]);
    if (batch.reached == 0)
      return -INFINITY;
    const uint64_t size =
        count_trajectories_in(settings, first + width) - count_trajectories_in(settings, first);
    product += batch.sum - portable_log((double)size);
  }
  return product / (double)batches;
}

// Many batches give a tight bound if each is well estimated, and else one batch does best. To take
// the highest of several bounds, each gets an equal share of the error.
static double lower_bound(const CountSettings *settings, const Weights *parts) {
  static const size_t batches[] = {1, 6, 48};
  const size_t choices = G_N_ELEMENTS(batches);
  double bound = -INFINITY;
  for (size_t i = 0; i < choices; i++)
    bound =
        fmax(bound, markov_bound(settings, parts, batches[i], settings->error / (double)choices));
  return bound;
}

static void conclude(const CountSettings *settings, const Weights *parts, Count *count) {
  Weights total = NO_WEIGHTS;
  for (size_t part = 0; part < COUNT_PARTS; part++) {
    weights_add(&total, parts[part]);
    const uint64_t size = MAX(count_trajectories_in(settings, part + 1), 1);
    count->running[part] = (total.sum - portable_log((double)size)) / M_LN10;
  }
  count->reached = total.reached;
  count->effective = isinf(total.sum) ? 0 : portable_exp(2 * total.sum - total.squares);
  count->estimate = count->running[COUNT_PARTS - 1];
  count->lower_bound = fmin(lower_bound(settings, parts) / M_LN10, count->estimate);
}

bool count_models(const Problem *problem, const CountSettings *settings, const Parallel *parallel,
                  Count *counts, size_t q_count) {
  g_autofree Weights *weights = g_new(Weights, q_count * COUNT_PARTS);
  for (size_t i = 0; i < q_count * COUNT_PARTS; i++)
    weights[i] = NO_WEIGHTS;
  Sample sample = {problem,          *settings,          STREAM_ESTIMATE,   parallel->stop,
                   .counts = counts, .q_count = q_count, .weights = weights};
  for (size_t i = 0; i < q_count; i++)
    sample.climbs |= counts[i].q < 1;
  if (!parallel_for(parallel, COUNT_PARTS, sample_part, &sample))
    return false;
  for (size_t i = 0; i < q_count; i++)
    conclude(settings, weights + i * COUNT_PARTS, &counts[i]);
  return true;
}
