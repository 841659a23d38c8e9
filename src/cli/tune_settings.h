// The command line of `tune`.
#pragma once

#include "cli/cli.h"

// A count of 0 leaves the choice to the command.
typedef struct {
  const char *const *names; // Of the heuristics.
  const char *parameter, *match, *plot_path, *out_path;
  GArray *values; // Of double, ascending; or NULL. The caller frees it.
  uint64_t runs, cutoff, skip;
  bool verify;
  uint64_t verify_runs, verify_cutoff;
} TuneSettings;

bool tune_settings_parse(Cli *cli, TuneSettings *settings, GError **error);
