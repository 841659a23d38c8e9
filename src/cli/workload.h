// The instances that a command measures heuristics on, and the engine that runs them.
#pragma once

#include "analysis/metrics.h"
#include "cli/cli.h"

// A job's runs are all kept until it ends.
enum { WORKLOAD_MOST_RUNS = 10000000 };

typedef struct {
  GPtrArray *sets;     // Of InstanceSet.
  GPtrArray *problems; // Of Problem, set after set.
  Search *search;
} Workload;

// From the command's arguments.
bool workload_load(Workload *workload, Cli *cli, GError **error);
void workload_clear(Workload *workload);

// Fails if so many runs on each of the instances are too many. `option` is the one to lower.
bool workload_check_runs(const Workload *workload, uint64_t runs, const char *option,
                         GError **error);

// As metrics_measure(), with a progress bar, and until Ctrl-C. A job that was cut short gets
// metrics without runs.
bool workload_measure(const Workload *workload, const Cli *cli, const char *label, Job *jobs,
                      size_t count, Metrics *metrics);
