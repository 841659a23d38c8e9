// Sets of instances, from the PATH arguments of a command or a config.
#pragma once

#include "dimacs/dimacs.h"

typedef struct {
  char *name;          // The own name of the folder, archive or list, without suffixes.
  GPtrArray *formulas; // Of Formula, never empty, ordered by name. A name is the instance's path.
} InstanceSet;

// Returns an array that owns one InstanceSet for each folder, archive or @LIST, and one for all the
// loose files. `paths` ends with NULL, and `options` may be NULL. What is plainly not an instance
// is skipped inside folders and archives; a broken instance or archive is an error.
GPtrArray *instances_read_sets(const char *const *paths, const ReadOptions *options,
                               GError **error);

// The formulas of all those sets in one array, which owns them.
GPtrArray *instances_read(const char *const *paths, const ReadOptions *options, GError **error);
