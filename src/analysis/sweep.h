// Setting a heuristic's parameter by the invariants, from short runs at many values.
#pragma once

#include "analysis/invariant.h"
#include "analysis/metrics.h"
#include "lang/parameter.h"

// Does what metrics_measure() does.
typedef bool (*SweepMeasure)(void *data, Job *jobs, size_t count, Metrics *metrics);

typedef struct {
  SweepMeasure measure;
  void *measure_data;
  Job job; // The runs at each value. It needs no heuristic.
  // Values that prove to be far off get only so many of the job's runs, on its first problems.
  uint64_t pilot_runs;
  bool refines; // The choice may fall between the values.
  bool matches; // By the noise-level invariant, with `level` as the mean to match.
  double level;
} SweepPlan;

typedef struct {
  double value;
  Metrics metrics;
  Metrics trial; // Without runs, until sweep_verify().
} SweepRow;

typedef struct {
  const OpenParameter *parameter;
  GArray *rows; // Of SweepRow, in order of value.
  NoiseVerdict verdict;
  size_t chosen;  // A row. Where the invariant chooses nothing, it is the parameter's default.
  uint64_t flips; // That the choice took.
} Sweep;

// The length of a short run on this formula.
uint64_t sweep_run_length(const Formula *formula);

// `values` are ascending doubles that the parameter takes. Returns false if a measurement was cut
// short. Either way the sweep must be cleared.
bool sweep_run(Sweep *sweep, const OpenParameter *parameter, const GArray *values,
               const SweepPlan *plan);
void sweep_clear(Sweep *sweep);

// Makes this value the choice, with a row that has all its short runs. False if it was cut short.
bool sweep_choose(Sweep *sweep, const SweepPlan *plan, double value);

// Fills in each row's trial, by the runs of the plan's job.
bool sweep_verify(Sweep *sweep, const SweepPlan *plan);

static inline SweepRow *sweep_row(const Sweep *sweep, size_t row) {
  return &g_array_index(sweep->rows, SweepRow, row);
}
