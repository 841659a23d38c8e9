// The text file behind an @LIST argument: a path on each line, as algorithm configurators keep
// them.
#pragma once

#include <glib.h>

// Returns an array that owns the paths, of which there is at least one. All exist, and are absolute
// if `list` is.
GPtrArray *path_list_read(const char *list, GError **error);

// Shortens such a name as "train.txt" to "train".
void path_list_strip_suffix(char *name);
