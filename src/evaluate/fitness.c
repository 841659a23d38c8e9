#include "evaluate/fitness.h"

#include "base/portable.h"
#include "evaluate/score.h"

#include <math.h>

static const double SMALL_LOSS = 0.02;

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

// About the levels by which the run missed the best known one. Runs on one level rank by how soon
// they got there. Losses are compared by their ratios, so below SMALL_LOSS the line bends to stay
// above 0.
static double level_loss(const Instance *instance, const RunResult *result, uint64_t cutoff) {
  double gap = (double)result->lowest - (double)instance->best_level +
               (double)result->lowest_flips / (double)(cutoff + 1);
  return gap >= SMALL_LOSS ? gap : SMALL_LOSS * SMALL_LOSS / (2 * SMALL_LOSS - gap);
}

double fitness_fine_gap(const RunResult *result, uint64_t best, uint64_t cutoff) {
  if (result->cost == COST_INFEASIBLE)
    return SCORE_WHOLE_GAP * (1 + portable_log(1.0 + result->lowest));
  const double late = fmin(result->lowest_work / SCORE_WORK_PER_TICK / (double)(cutoff + 1), 1);
  // Doubles could not tell huge costs apart.
  const double above = best == COST_INFEASIBLE ? 0
                       : result->cost >= best  ? (double)(result->cost - best)
                                               : -(double)(best - result->cost);
  return SCORE_WHOLE_GAP * (above + late) / ((double)result->cost + 1 + late);
}

// A line in the score, which bends below the best known cost to stay above 0.
static double score_loss(const FitnessSettings *settings, const Instance *instance,
                         const RunResult *result, uint64_t cutoff) {
  const double gap = fitness_fine_gap(result, instance->best_level, cutoff) /
                     (settings->gap_unit > 0 ? settings->gap_unit : 1);
  return gap >= 0 ? 1 + gap : 1 / (1 - gap);
}

// What a flip counts for in the loss.
static double flip_price(const FitnessSettings *settings, const Instance *instance, double cost) {
  if (settings->objective == OBJECTIVE_TIME)
    return cost;
  return portable_pow(cost / instance->cost, settings->cost_pressure);
}

// The same for the reference heuristic.
static double reference_price(const FitnessSettings *settings, const Instance *instance) {
  return settings->objective == OBJECTIVE_TIME ? instance->cost : 1;
}

Tally fitness_of_run(const FitnessSettings *settings, const Instance *instance,
                     const RunResult *result, uint64_t cutoff, double cost) {
  if (settings->measure == MEASURE_SCORE)
    return (Tally){.loss = instance->weight * score_loss(settings, instance, result, cutoff),
                   .expected = instance->weight,
                   .points = score_gap(result->cost, instance->best_level)};
  // Where all runs of a decoder fail, only their distances tell better from worse.
  double missing = pool_seeks_closest(instance) ? result->distance : 0;
  double loss =
      result->solved ? (double)result->flips : settings->failure_penalty * (double)cutoff + missing;
  bool by_level = settings->measure == MEASURE_LEVEL;
  if (by_level)
    loss = instance->hardness * level_loss(instance, result, cutoff);
  return (Tally){.loss = instance->weight * loss * flip_price(settings, instance, cost),
                 .expected =
                     instance->weight * instance->hardness * reference_price(settings, instance),
                 .points = by_level ? (double)result->lowest - (double)instance->best_level : 0};
}

Tally fitness_of_short_run(const FitnessSettings *settings, const Instance *instance, double loss,
                           double cost) {
  double weight = instance->short_weight;
  double price = flip_price(settings, instance, cost) / reference_price(settings, instance);
  return (Tally){.loss = weight * (loss + portable_log(price)), .expected = weight};
}
