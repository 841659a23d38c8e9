// The inside of a discovery: from its options to the settings of a run, and on to its report.
#pragma once

#include "api/context.h"
#include "formula/preprocess.h"

#define DISCOVERY_NEEDS_INPUT "give one config file, or --train and some instances"

// The options as they were given.
typedef struct {
  const char *out, *start, *plot_path;
  const char *const *assignments, *const *scale_to;
  unsigned objective; // An index into config_objectives, if given.
  double seconds;
  PreprocessKind preprocess;
  bool resume;
} DiscoveryOptions;

struct FlipsmithDiscovery {
  FlipsmithContext *context;
  OptionSet *options;
  DiscoveryOptions asked;
  bool (*deliver)(const char *result, GError **error); // If not NULL, before the report is made.
  char *folder, *result;
};
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FlipsmithDiscovery, flipsmith_discovery_free)

// `train` is NULL, or not empty.
bool api_discovery_run(FlipsmithDiscovery *handle, const char *config_path,
                       const char *const *train, GError **error);
