// Numbers as people type them, read and printed without regard to the locale. A parser takes the
// whole text or nothing; its message quotes the text, and the caller prefixes the place.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

// A finite decimal: "0.5", "-.5", "1e-3", "10_000".
bool number_parse_real(const char *text, double *value, GError **error);

// A whole number from 0 to 2^64 - 1: "500000", "500k", "1.5M", "2G", "5e5", "10_000".
bool number_parse_count(const char *text, uint64_t *value, GError **error);

// A positive time: "90", "90s", "250ms", "10m", "2h", "1d", "1h30m", "10 minutes".
bool number_parse_seconds(const char *text, double *seconds, GError **error);

// Returned by value, so that `number_format(x).text` can be an argument of a call.
typedef struct {
  char text[48];
} NumberText;

// The shortest text that reads back as exactly `value`.
NumberText number_format(double value);

// With a fixed number of decimals, at most 17.
NumberText number_format_fixed(double value, int decimals);

// A time for people: "42s", "3m05s", "2h10m".
NumberText number_format_seconds(double seconds);
