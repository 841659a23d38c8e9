// DIMACS CNF and its kin, WCNF, KNF and cnf+: a streaming reader of files as people save them, and
// a writer.
#pragma once

#include "base/stop.h"
#include "dimacs/stream.h"
#include "formula/formula.h"

typedef struct {
  bool ignore_header;  // Accept fewer clauses than the header announces, with a warning.
  GPtrArray *warnings; // If not NULL, gets messages that it must free with g_free().
  bool keep_comments;  // Fill in each formula's `comments`.
  const Stop *stop;    // If not NULL, reading fails as interrupted once this is due.
} ReadOptions;

// Reads one file, plain or compressed; "-" is standard input. `options` may be NULL.
Formula *dimacs_read_file(const char *path, const ReadOptions *options, GError **error);

// Reads an unpacked stream. `has_header`, unless NULL, learns whether a header came before the end
// or the error, or "h" lines in its place: that tells an instance from some other kind of file.
Formula *dimacs_read_stream(Stream *stream, const ReadOptions *options, bool *has_header,
                            GError **error);

// Adds a warning about the named file to `options`, if that collects them.
void dimacs_warn(const ReadOptions *options, const char *name, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

// The formula as text, under `comment`, which may be NULL or have several lines. Weights come with
// a top weight in the header, and cardinality constraints as in KNF. The caller frees it.
char *dimacs_format(const Formula *formula, const char *comment);
// That format as its header and suffix name it, such as "cnf" or "wcnf".
const char *dimacs_format_name(const Formula *formula);

// Appends a literal as DIMACS spells it, such as "-3".
void dimacs_append_literal(GString *text, Literal literal);
