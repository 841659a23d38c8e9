// The folder of a run: its lock, its log and its checkpoints.
//
// Rows reach log.csv before the checkpoint that counts them, and the checkpoint before it is kept.
// So after a crash at any moment, some checkpoint matches the start of the log.
#pragma once

#include "discover/checkpoint.h"

typedef struct RunFolder RunFolder;

// Creates the folder if need be, and locks it until it is closed. Unless `resume` is set, it must
// be empty. If nothing is ever written to a folder that this created, closing removes it.
RunFolder *run_folder_open(const char *path, bool resume, GError **error);
void run_folder_close(RunFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RunFolder, run_folder_close)

// Sets `checkpoint` to the newest sound one, or to NULL if none was ever saved. If it had to fall
// back on the one before, `damage` says why. Changes no file.
bool run_folder_load(RunFolder *folder, Checkpoint **checkpoint, GError **damage, GError **error);

// Appends `rows` to the log and empties it, then saves a checkpoint. Fills in what the info
// says of the log.
bool run_folder_save(RunFolder *folder, CheckpointInfo info, const State *state,
                     const GPtrArray *pool, GString *rows, GError **error);

// Replaces one file of the folder atomically, or removes it if `text` is NULL.
bool run_folder_write(const RunFolder *folder, const char *name, const char *text, GError **error);
