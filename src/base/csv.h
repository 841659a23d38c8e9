// CSV of flipsmith's own. It is read row by row, and by the names in its header. The file may be of
// any size, and may be growing: a last row without its line break is left out.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct Csv Csv;

Csv *csv_open(const char *path, GError **error);
void csv_close(Csv *csv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Csv, csv_close)

// Moves to the next row, or returns false at the end.
bool csv_next(Csv *csv);

// A field of that row, valid until the next. It is empty if there is no such column.
const char *csv_text(const Csv *csv, const char *column);

// NAN unless the field is a number.
double csv_real(const Csv *csv, const char *column);

// Appends one CSV field, quoted if need be. Text that a spreadsheet would run as a formula gets an
// apostrophe in front.
void csv_append_text(GString *line, const char *text);
