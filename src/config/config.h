// Reading configs. Start from config_new(), read a file and any --set, then call config_finish().
// Every error names the file and line, or the --set, that it comes from.
#pragma once

#include "config/keys.h"

typedef struct {
  Settings settings;
  char *source;           // The file's name, for errors that have no line.
  GHashTable *places;     // From each path that was given to where, such as "a.yaml:3".
  GHashTable *generators; // From the path of a generator to its settings as typed.
} Config;

Config *config_new(void);
void config_free(Config *config);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Config, config_free)

bool config_read_file(Config *config, const char *path, GError **error);
// Paths in the text are relative to the folder of `path`.
bool config_read_text(Config *config, const char *text, const char *path, GError **error);

// "KEY=VALUE". A value that starts with a bracket or a brace is YAML, and any other is plain text.
bool config_set(Config *config, const char *assignment, GError **error);

// Keeps only the last stage and the gates that have no instances of their own, and makes these
// paths the one source of all instances.
void config_train_on(Config *config, const char *const *paths);

// Makes these paths the top of a ladder, on which the result is chosen and tested.
void config_scale_to(Config *config, const char *const *paths);

// What --train chooses for a new run where it has no config, and the user has not spoken. A resumed
// run keeps what it had.
void config_choose_for_train(Config *config);

// What a new run takes once it has found weighted instances, where the user has not spoken. Fails
// if the user has chosen what does not suit them.
bool config_choose_for_weights(Config *config, GError **error);
#define CONFIG_WEIGHTED_GRAMMAR "weighted"

// Adds those that `library.folders` lacks. `folders` ends with NULL, or is NULL.
void config_add_library_folders(Config *config, const char *const *folders);

// Checks that the settings fit together.
bool config_finish(Config *config, GError **error);

// If the error's message starts with the path of a key that was given, puts its place in front.
void config_locate(const Config *config, GError **error);
