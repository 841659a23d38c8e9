// The metrics of many heuristics as tables and as a figure.
#pragma once

#include "analysis/metrics.h"
#include "base/table.h"
#include "plot/plot.h"

typedef struct {
  const char *name;
  const char *source; // Its population, or its own name. Those of one source come together.
} StudyMember;

// Member m on set s has metrics[s * member_count + m]. If that has no runs, it is left out.
typedef struct {
  const StudyMember *members;
  size_t member_count;
  const char *const *sets;
  size_t set_count;
  const Metrics *metrics;
} Study;

// One row for each set and member.
Table *study_table(const Study *study);

// How each metric goes with the runs solved, over the members: one row for each set and metric.
Table *study_correlations(const Study *study);

// The share solved against each metric, as in Figure 6 of Fukunaga 2002.
Plot *study_plot(const Study *study);
