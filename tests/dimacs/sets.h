// Writing archives, and checking what is read from them.
#pragma once

#include "dimacs/instances.h"
#include "support/support.h"

#include <archive.h>

#define SMALL "p cnf 2 1\n1 -2 0\n"

void compress_file(const char *path, int filter);

// `members` has pairs of a path and a content, and ends with NULL.
void write_archive(const char *path, int format, int filter, const char *const *members);

// Looks in the error, or else in "SET: INSTANCE INSTANCE;" for each set and " (WARNING)" for each.
#define assert_reads(expected, ...) check_reads(expected, (const char *const[]){__VA_ARGS__, NULL})
void check_reads(const char *expected, const char *const *paths);
