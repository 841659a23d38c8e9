// The inside of a replay: from its options to its table and its files.
#pragma once

#include "api/assignments.h"
#include "formula/preprocess.h"
#include "report/benchmark_plot.h"

// The options as they were given.
typedef struct {
  const char *const *names, *const *commands;
  uint64_t runs, cutoff; // The cutoff is 0 unless given.
  double seconds;
  const char *targets, *runs_out, *plot_path;
  bool per_instance;
  unsigned plot_kind; // A BenchmarkPlot, if given.
  PreprocessKind preprocess;
  AssignmentFiles assignments;
} ReplayOptions;

struct FlipsmithReplay {
  FlipsmithContext *context;
  OptionSet *options;
  ReplayOptions asked;
  char *result;
};
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FlipsmithReplay, flipsmith_replay_free)

bool api_replay_run(FlipsmithReplay *handle, const char *const *paths, GError **error);
