#include "evaluate/race.h"

#include "base/portable.h"
#include "evaluate/score.h"

#include <math.h>

// Within an effort, a sample has at least the fewest runs, and takes at most such a part of it.
enum { FEWEST_RUNS = 4, FIRST_RUNS = 64, EFFORT_PARTS = 6 };

// A heuristic has proved worse once it trails by this over the root of its runs, which is about
// three standard errors of the difference.
static const double PROOF = 5;
// A screen of so many runs comes before a first sample of at least so many times that. The hopeless
// make the longest runs, and far from a model a flip may cost ten times its price.
enum { SCREEN_RUNS = 16, SCREEN_PARTS = 2 };
// The luckiest of many newcomers is several standard errors off, and its short cutoffs flatter it.
// So the doubt about a score of this many runs is doubled.
static const double FEW_RUNS = 16;

typedef struct {
  Expr *heuristic;
  size_t index;
  Tally tally;
  double merit;
  double run_effort; // In the last sample.
} Entrant;

typedef struct {
  const Race *race;
  Evaluator *evaluator;
  GPtrArray *field; // The entrants that are still in the race, best first.
  guint starters;
  size_t samples; // So far.
  double runs;    // So far, of each in the field. Without an effort, as they were planned.
  double effort_left;
} Standing;

Race race_within_effort(const GPtrArray *group, uint64_t cutoff, double effort, uint64_t max_runs) {
  return (Race){.sampling = {group, NULL, 1, pool_run_effort(group), cutoff},
                .cutoff_factors = {4, 16, 0},
                .max_runs = (double)max_runs,
                .scale = 1,
                .effort = effort};
}

// With a fixed start and no random choice, all runs on an instance are one. Were they counted, the
// search would breed such heuristics for their luck on the few instances.
static double telling_runs(const Evaluator *evaluator, const Race *race, const Tally *tally) {
  const double runs = (double)MAX(tally->runs, 1);
  const double echoes = evaluator->fitness->measure == MEASURE_FLIPS ? tally->points : 0;
  return runs / (1 + echoes / race->sampling.group->len);
}

double race_merit(const Evaluator *evaluator, const Race *race, const Expr *heuristic,
                  const Tally *tally, double doubt) {
  double ratio = tally_ratio(tally);
  double score = race->sampling.weights != NULL ? portable_exp(ratio) : ratio * race->scale;
  const double runs = telling_runs(evaluator, race, tally);
  const double errors = doubt > 0 ? doubt * (1 + sqrt(FEW_RUNS / runs)) : doubt;
  return score * (1 + evaluator->fitness->size_pressure * heuristic->size) *
         portable_exp(errors * evaluator_spread(evaluator, &race->sampling) / sqrt(runs));
}

static gint by_merit(gconstpointer left, gconstpointer right) {
  const Entrant *a = *(Entrant *const *)left;
  const Entrant *b = *(Entrant *const *)right;
  return (a->merit > b->merit) - (a->merit < b->merit);
}

static gint by_merit_and_index(gconstpointer left, gconstpointer right) {
  const Entrant *a = *(Entrant *const *)left;
  const Entrant *b = *(Entrant *const *)right;
  return a->merit != b->merit ? by_merit(left, right)
                              : (a->index > b->index) - (a->index < b->index);
}

// How many runs each in the field is to have after the next sample.
static double planned_runs(const Standing *standing) {
  const Race *race = standing->race;
  return standing->samples == 0 ? race->first_runs
                                : fmin(standing->runs * race->growth, race->max_runs);
}

// The runs of the next sample, or 0 if the race is over.
static double next_runs(const Standing *standing) {
  const Race *race = standing->race;
  const GPtrArray *field = standing->field;
  if (standing->runs >= race->max_runs || field->len < (race->effort > 0 ? 2 : 1))
    return 0;
  if (race->effort == 0)
    return ceil(planned_runs(standing) - standing->runs);
  double each = 0;
  for (guint i = 0; i < field->len; i++)
    each += ((const Entrant *)field->pdata[i])->run_effort;
  const double fewest =
      standing->evaluator->fitness->measure == MEASURE_SCORE ? SCORE_FEWEST_RUNS : FEWEST_RUNS;
  if (standing->samples > 0 && standing->effort_left < fewest * each)
    return 0;
  double affordable = fmin(standing->effort_left, race->effort / EFFORT_PARTS) / each;
  return fmax(fmin(affordable, fmax(standing->runs, FIRST_RUNS)), fewest);
}

static bool run_sample(const Standing *standing, double runs, Random *random) {
  const Race *race = standing->race;
  GPtrArray *field = standing->field;
  double factor = race->cutoff_factors[MIN(standing->samples, RACE_FACTORS - 1)];
  g_auto(Sample) sample = sampling_draw(&race->sampling, (uint64_t)runs, factor, random);
  g_autoptr(GPtrArray) heuristics = g_ptr_array_new();
  for (guint i = 0; i < field->len; i++)
    g_ptr_array_add(heuristics, ((Entrant *)field->pdata[i])->heuristic);
  g_autoptr(Measurement) measurement = evaluator_run(standing->evaluator, heuristics, &sample);
  if (measurement == NULL)
    return false;
  for (guint i = 0; i < field->len; i++) {
    Entrant *entrant = field->pdata[i];
    if (race->prices != NULL)
      measurement->tallies[i].loss *= race->prices[entrant->index];
    tally_add(&entrant->tally, &measurement->tallies[i]);
    entrant->merit =
        race_merit(standing->evaluator, race, entrant->heuristic, &entrant->tally, race->caution);
    entrant->run_effort = measurement->tallies[i].effort / (double)measurement->runs;
  }
  // The sort is stable, so without an effort a tie keeps the order of the sample before.
  g_ptr_array_sort(field, race->effort > 0 ? by_merit_and_index : by_merit);
  return true;
}

static bool has_proved_worse(const Standing *standing, const Entrant *entrant) {
  const Entrant *leader = standing->field->pdata[0];
  const double proof = PROOF * evaluator_spread(standing->evaluator, &standing->race->sampling);
  return entrant != leader &&
         !(entrant->merit <= leader->merit * portable_exp(proof / sqrt(standing->runs)));
}

static bool may_win(const Standing *standing, const Entrant *entrant) {
  const Race *race = standing->race;
  if (race->effort > 0)
    return !has_proved_worse(standing, entrant);
  return race_merit(standing->evaluator, race, entrant->heuristic, &entrant->tally,
                    -race->caution) < race->bar;
}

// Any instance shows up the hopeless, and the easier half does so soonest. Its runs would bias the
// scores of the others, who start anew.
static void screen(Standing standing, Random *random) {
  Race race = *standing.race;
  GPtrArray *field = standing.field;
  if (field->len < 2 || fmin(race.first_runs, race.max_runs) < SCREEN_PARTS * SCREEN_RUNS)
    return;
  g_autoptr(GPtrArray) easier = g_ptr_array_new();
  for (guint i = race.sampling.group->len / 2; i < race.sampling.group->len; i++)
    g_ptr_array_add(easier, race.sampling.group->pdata[i]);
  race.sampling.group = easier;
  standing.race = &race;
  standing.runs = SCREEN_RUNS;
  if (!run_sample(&standing, SCREEN_RUNS, random))
    return;
  while (has_proved_worse(&standing, field->pdata[field->len - 1]))
    g_ptr_array_set_size(field, (gint)field->len - 1);
  for (guint i = 0; i < field->len; i++)
    ((Entrant *)field->pdata[i])->tally = (Tally){0};
}

// Whether one of the first `count` made the very same runs, as many children of one parent do.
static bool has_twin(const GPtrArray *field, guint count, const Entrant *entrant) {
  for (guint i = 0; i < count && entrant->tally.solved > 1; i++) {
    const Tally *other = &((const Entrant *)field->pdata[i])->tally;
    if (other->solved == entrant->tally.solved &&
        other->solved_flips == entrant->tally.solved_flips)
      return true;
  }
  return false;
}

// The field shrinks geometrically: by the growth, or to two as the effort runs out.
static void thin_out(const Standing *standing) {
  const Race *race = standing->race;
  GPtrArray *field = standing->field;
  double most = race->effort == 0 ? field->len / race->growth
                                  : 2 * portable_pow(standing->starters / 2.0,
                                                     fmax(standing->effort_left / race->effort, 0));
  guint kept = 0;
  for (guint i = 0; i < field->len && kept < most && may_win(standing, field->pdata[i]); i++)
    if (race->effort > 0 || !has_twin(field, kept, field->pdata[i]))
      field->pdata[kept++] = field->pdata[i];
  g_ptr_array_set_size(field, (gint)kept);
}

size_t race_run(Evaluator *evaluator, const Race *race, const GPtrArray *heuristics, Tally *tallies,
                Random *random) {
  g_autofree Entrant *entrants = g_new(Entrant, heuristics->len);
  g_autoptr(GPtrArray) field = g_ptr_array_new();
  for (guint i = 0; i < heuristics->len; i++) {
    entrants[i] = (Entrant){heuristics->pdata[i], i,
                            .run_effort = race->cutoff_factors[0] * race->sampling.run_effort};
    g_ptr_array_add(field, &entrants[i]);
  }
  Standing standing = {race, evaluator, field, field->len, .effort_left = race->effort};
  const double start = evaluator->effort;
  size_t winner = 0;
  screen(standing, random);
  for (double runs; (runs = next_runs(&standing)) > 0 && run_sample(&standing, runs, random);) {
    const Entrant *leader = field->pdata[0];
    winner = leader->index;
    standing.runs = race->effort > 0 ? (double)leader->tally.runs : planned_runs(&standing);
    standing.effort_left = race->effort - (evaluator->effort - start);
    standing.samples++;
    thin_out(&standing);
  }
  for (guint i = 0; tallies != NULL && i < heuristics->len; i++)
    tallies[i] = entrants[i].tally;
  return winner;
}
