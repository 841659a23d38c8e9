// Racing: heuristics make the same runs on one fresh sample after another, and after each the worst
// drop out. Most of the effort thus goes to the few that might be the best.
#pragma once

#include "evaluate/evaluator.h"

enum { RACE_FACTORS = 3 };

typedef struct {
  Sampling sampling;
  // As in Sample: for the first sample, the second, and all later ones. Short cutoffs at first make
  // hopeless heuristics cheap.
  double cutoff_factors[RACE_FACTORS];
  double max_runs;      // For each heuristic.
  double scale;         // Turns the ratio of a tally of real runs into a score.
  double caution;       // Heuristics rank by their score plus about this many standard errors.
  const double *prices; // Unless NULL, a factor on the losses of each heuristic.

  // Unless this is 0, the race looks for one winner within this effort. Samples are sized to fit
  // it, and a heuristic drops out once it has proved worse than the leader.
  double effort;
  // Otherwise each sample multiplies the runs by `growth`, and divides the field by it. A heuristic
  // drops out once its score, less the caution, does not beat `bar`, or if a better one made the
  // same runs. A large first sample is only for those that pass a short screen.
  double first_runs, growth, bar;
} Race;

// A race for one winner by real runs on a group that is probed, and hardest first.
Race race_within_effort(const GPtrArray *group, uint64_t cutoff, double effort, uint64_t max_runs);

// The score with its size pressure, moved by about `doubt` standard errors. Lower is better.
double race_merit(const Evaluator *evaluator, const Race *race, const Expr *heuristic,
                  const Tally *tally, double doubt);

// Returns the index of the leader, which at the outset is the first. `tallies`, unless NULL, gets
// each heuristic's runs. If the evaluator's phase ends, so does the race.
size_t race_run(Evaluator *evaluator, const Race *race, const GPtrArray *heuristics, Tally *tallies,
                Random *random);
