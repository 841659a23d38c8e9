// Samples: some instances and a seed, on which several heuristics make the same runs.
#pragma once

#include "evaluate/pool.h"

// Runs to make. The sample owns the array, but not the instances.
typedef struct {
  GPtrArray *instances;
  uint32_t runs; // On each instance.
  uint64_t seed;
  uint64_t cutoff;      // In place of each instance's own, unless 0.
  double cutoff_factor; // Unless 0, also end a run after this many times the instance's hardness.
  bool patient;         // Where flips are the objective, give even a very slow heuristic them all.
  bool timed;           // Measure the CPU time. The instances should be in order of size.
  // If not NULL, the runs are short ones, whose losses come from their metrics with these weights.
  const PerMetric *weights;
  bool needs_coverage; // Measure that in short runs even if it has no weight.
} Sample;

// About `runs` runs on a fresh sample of the group, with at least `repeats` on each instance.
Sample sample_draw(const GPtrArray *group, uint64_t runs, uint64_t repeats, Random *random);
void sample_clear(Sample *sample);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sample, sample_clear)

// How samples are drawn and run: for real, or briefly for a proxy.
typedef struct {
  const GPtrArray *group;
  const PerMetric *weights; // NULL for real runs.
  uint64_t repeats;         // Runs on each instance of a sample.
  double run_effort;        // Of the reference heuristic.
  uint64_t cutoff;          // As in Sample.
} Sampling;

// About `runs` runs. The factor is as in Sample, and applies only to real ones.
Sample sampling_draw(const Sampling *sampling, uint64_t runs, double cutoff_factor, Random *random);
