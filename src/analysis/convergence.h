// How the fewest broken clauses so far fall over the flips, on average over the runs of a job.
#pragma once

#include "engine/run/search.h"

// Points in time are spaced evenly in the logarithm of the flips, up to 2^64.
enum { CONVERGENCE_POINTS = 8 * 62 };

typedef struct Convergence Convergence;

// Makes the job report to the result, which the caller frees with g_free() after the job has run.
Convergence *convergence_watch(Job *job);

typedef struct {
  size_t count;
  double flips[CONVERGENCE_POINTS], mean[CONVERGENCE_POINTS], deviation[CONVERGENCE_POINTS];
} ConvergenceCurve;

// From one flip to the end of the job's longest run. A run that has ended stays on its last level.
void convergence_curve(const Convergence *convergence, const Job *job, ConvergenceCurve *curve);
