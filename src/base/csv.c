#include "base/csv.h"

#include "base/error.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

// No row of ours is longer, so a file that is something else cannot fill the memory.
enum { LONGEST_ROW = 16 << 20 };

struct Csv {
  FILE *file;
  char **columns;
  GString *row;   // Its fields, each ending with a zero byte.
  GArray *starts; // Of the fields, as gsize.
};

static void begin_field(Csv *csv) {
  g_array_append_val(csv->starts, csv->row->len);
}

static const char *field_at(const Csv *csv, guint index) {
  return csv->row->str + g_array_index(csv->starts, gsize, index);
}

bool csv_next(Csv *csv) {
  g_string_truncate(csv->row, 0);
  g_array_set_size(csv->starts, 0);
  begin_field(csv);
  bool quoted = false;
  for (int byte, before = 0; csv->row->len < LONGEST_ROW; before = byte) {
    byte = getc_unlocked(csv->file);
    if (byte == EOF || (byte == '\n' && !quoted))
      return byte != EOF;
    if (byte == '"') {
      quoted = !quoted;
      if (quoted && before == '"')
        g_string_append_c(csv->row, '"');
    } else if (byte == ',' && !quoted) {
      g_string_append_c(csv->row, '\0');
      begin_field(csv);
    } else if (byte != '\r' || quoted) {
      g_string_append_c(csv->row, (char)byte);
    }
  }
  return false;
}

Csv *csv_open(const char *path, GError **error) {
  FILE *file = fopen(path, "rbe");
  if (file == NULL) {
    error_from_errno(error, path, "open");
    return NULL;
  }
  Csv *csv = g_new(Csv, 1);
  *csv = (Csv){file, NULL, g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(gsize))};
  const guint count = csv_next(csv) ? csv->starts->len : 0;
  csv->columns = g_new0(char *, count + 1);
  for (guint i = 0; i < count; i++)
    csv->columns[i] = g_strdup(field_at(csv, i));
  return csv;
}

void csv_close(Csv *csv) {
  (void)fclose(csv->file);
  g_strfreev(csv->columns);
  g_string_free(csv->row, TRUE);
  g_array_unref(csv->starts);
  g_free(csv);
}

const char *csv_text(const Csv *csv, const char *column) {
  for (guint i = 0; i < csv->starts->len && csv->columns[i] != NULL; i++)
    if (strcmp(csv->columns[i], column) == 0)
      return field_at(csv, i);
  return "";
}

double csv_real(const Csv *csv, const char *column) {
  const char *text = csv_text(csv, column);
  char *end = NULL;
  const double real = g_ascii_strtod(text, &end);
  return end != text && *end == '\0' && isfinite(real) ? real : NAN;
}

void csv_append_text(GString *line, const char *text) {
  const char first = text[strspn(text, " \t\r\n")];
  const char *quote = strpbrk(text, ",;\"\t\r\n") != NULL ? "\"" : "";
  g_string_append(line, quote);
  if (first != '\0' && strchr("=+-@", first) != NULL)
    g_string_append_c(line, '\'');
  for (const char *at = text; *at != '\0'; at++) {
    if (*at == '"')
      g_string_append_c(line, '"');
    g_string_append_c(line, *at);
  }
  g_string_append(line, quote);
}
