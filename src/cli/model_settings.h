// The command line of `model`.
#pragma once

#include "analysis/markov.h"
#include "cli/cli.h"
#include "generate/generator.h"

typedef struct {
  MarkovModel model;
  Generator generator; // Of its instances.
  const char *name;    // Of the library entry that the execution runs.
  bool weighted;       // That entry has a table, which gets the model's weights.
  uint64_t runs, steps;
  uint64_t every; // Steps between rows.
  bool threshold;
  const char *plot_path;
} ModelSettings;

// Fills in every default. With --threshold, `steps` is 0 unless it was given.
bool model_settings_parse(Cli *cli, ModelSettings *settings, GError **error);
