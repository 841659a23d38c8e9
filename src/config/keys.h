// The one table of config keys. It drives parsing, validation, --set, the resolved config and the
// reference in docs/reference/configs.md.
#pragma once

#include "config/settings.h"

// The comment gives the type of the field.
typedef enum {
  KEY_COUNT,      // uint64_t
  KEY_REAL,       // double
  KEY_TIME,       // double, in seconds
  KEY_FLAG,       // bool
  KEY_CHOICE,     // unsigned
  KEY_TEXT,       // char *
  KEY_PATH,       // char *, or NULL for none
  KEY_GRAMMAR,    // char *: a built-in name or a path
  KEY_WORDS,      // char **
  KEY_PATHS,      // char **
  KEY_HEURISTICS, // char **: names, expressions or paths
  KEY_GENERATOR,  // Generator
  KEY_WEIGHTS,    // PerMetric: a bare name has the weight 1
  KEY_LIMITS,     // PerMetric
} KeyType;

typedef struct {
  const char *path; // Dotted. "stages.N." starts those of a stage, whose offsets are into a Stage.
  KeyType type;
  size_t offset;
  const char *fallback; // The default as it would be typed; a list has spaces between its items.
  const char *help;
  double minimum, maximum;
  const char *zero;           // The word that stands for 0, if any: "auto" or "none".
  const char *highest;        // The word that stands for UINT64_MAX in a count, if any.
  const char *const *choices; // Ends with NULL.
  const char *former; // For a later key: what it was in effect, in runs that were saved without it.
  bool only_reads;    // It only says how files are read, so it may change when a run is resumed.
} ConfigKey;

#define STAGE_PREFIX "stages.N."

// In the order of the resolved config. The last entry has a NULL path.
extern const ConfigKey config_keys[];

// In the order of Objective. Ends with NULL.
extern const char *const config_objectives[];

bool config_key_is_staged(const ConfigKey *key);
bool config_key_is_list(const ConfigKey *key);
bool config_key_is_per_metric(const ConfigKey *key);

// `stage` matters only for the keys of a stage.
void *config_key_field(const ConfigKey *key, const Settings *settings, uint32_t stage);

// The path with the stage's number for N. The caller frees it.
char *config_key_path(const ConfigKey *key, uint32_t stage);
