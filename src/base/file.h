// Reading and writing whole files, with every failure reported.
#pragma once

#include <glib.h>
#include <stdbool.h>

// Reads a file or a pipe. Fails as soon as it exceeds `limit` bytes.
GString *file_read(const char *path, size_t limit, GError **error);

// Replaces the file atomically, and keeps its permissions: after a crash it holds the old or the
// new content, and the new one once this has returned. A symbolic link is followed. A device, a
// pipe or an open descriptor such as /dev/stdout is simply written to.
bool file_write(const char *path, const void *bytes, size_t size, GError **error);
bool file_write_text(const char *path, const char *text, GError **error);

// Removes the temporary files of writes that a crash cut short. Nobody may be writing there now.
void file_remove_leftovers(const char *folder);

// Fails now if file_write() plainly would later, so that no long work is done in vain.
bool file_check_writable(const char *path, GError **error);

// Whether file_write() would put a new file in the place of one that exists.
bool file_would_be_replaced(const char *path);

// Writes all the bytes to an open descriptor. `name` is for the message.
bool file_write_descriptor(int descriptor, const char *name, const void *bytes, size_t size,
                           GError **error);

// Opens a folder for listing. `action` is for the message, as in error_from_errno().
GDir *file_open_folder(const char *path, const char *action, GError **error);

// Creates a folder and its parents, unless they exist.
bool file_make_folder(const char *path, GError **error);

// Expands a leading "~", and puts a relative path under `base` unless that is NULL. The caller
// frees the result.
char *file_resolve(const char *path, const char *base);
