// What a file's name says about it, in any letter case. Compression and encoding are told by
// content; the name only helps to tell instances from other files.
#pragma once

#include <stdbool.h>

// Whether it ends in .cnf, .dimacs, .wcnf, .knf or the like, before any suffixes of packing.
bool file_name_is_instance(const char *path);

// Whether a user would expect instances from it: it has a suffix of a formula or of packing, and is
// not the companion that macOS gives to such a file.
bool file_name_promises_instances(const char *path);

// Hidden files, editors' backups and what macOS adds to a zip file.
bool file_name_is_clutter(const char *path);

// For a file that may well hold instances, but in a form that cannot be read: why not. Else NULL.
const char *file_name_objection(const char *path);

// Shortens such a name as "uf50.cnf.gz" or "uf50.tar.xz" to "uf50".
void file_name_strip_suffixes(char *name);

// Whether the suffix says WCNF, which since 2022 has no header to say so.
bool file_name_is_weighted(const char *path);
