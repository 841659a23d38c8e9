// Settings written out. The caller frees every result.
#pragma once

#include "config/config.h"

// A config with every key, which reads back as the same settings.
char *config_text_yaml(const Settings *settings);

// One "path=value" line for each key, for a checkpoint. Files and generators are left out: files
// may move, and what both give has fingerprints.
char *config_text_flat(const Settings *settings);

// The value on such a line, or NULL if there is none for the path.
char *config_text_lookup(const char *flat, const char *path);

// The paths of the keys that were not left to their defaults, on one line.
char *config_text_chosen(const Config *config);

// Compares the settings with those that config_text_flat() saved. Takes the saved value for each
// that is `auto`, or that is left to its default as it was then, since defaults change between
// releases. Fails if any other differs, except for the budget, which sets `new_budget`.
bool config_text_adopt(Config *config, const char *flat, const char *chosen_then, bool *new_budget,
                       GError **error);
