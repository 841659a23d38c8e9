#include "base/table.h"

#include "base/csv.h"
#include "base/number.h"
#include "base/portable.h"
#include "base/text.h"

#include <inttypes.h>
#include <json-glib/json-glib.h>
#include <math.h>
#include <string.h>

const char *const table_formats[] = {"table", "csv", "json", NULL};

typedef struct {
  const char *text; // NULL for a missing value.
  bool literal;     // A number or a flag, which no format quotes.
} Cell;

struct Table {
  guint columns;
  GArray *cells; // Row by row; the first row holds the names of the columns.
  GStringChunk *texts;
};

static void add_cell(Table *table, const char *text, bool literal) {
  const Cell cell = {text ? g_string_chunk_insert_const(table->texts, text) : NULL, literal};
  g_array_append_val(table->cells, cell);
}

Table *table_new(const char *const *columns) {
  Table *table = g_new0(Table, 1);
  table->cells = g_array_new(FALSE, FALSE, sizeof(Cell));
  table->texts = g_string_chunk_new(4096);
  while (columns[table->columns] != NULL)
    table_add_text(table, columns[table->columns++]);
  return table;
}

void table_free(Table *table) {
  g_array_unref(table->cells);
  g_string_chunk_free(table->texts);
  g_free(table);
}

void table_add_text(Table *table, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  add_cell(table, valid, false);
}

void table_add_count(Table *table, uint64_t count) {
  char text[24];
  g_snprintf(text, sizeof text, "%" PRIu64, count);
  add_cell(table, text, true);
}

void table_add_real(Table *table, double real, int decimals) {
  add_cell(table, isfinite(real) ? number_format_fixed(real, decimals).text : NULL, true);
}

void table_add_flag(Table *table, bool flag) {
  add_cell(table, flag ? "true" : "false", true);
}

void table_add_power_of_ten(Table *table, double exponent) {
  if (!isfinite(exponent)) {
    table_add_real(table, exponent < 0 ? 0 : NAN, 0);
    return;
  }
  // The margin keeps the digits from rounding up to 10.
  const double shift = fabs(exponent) < 300 ? 0 : floor(exponent + 2.2e-7);
  char digits[32];
  g_ascii_formatd(digits, sizeof digits, "%.6g", portable_pow(10, exponent - shift));
  g_autofree char *shifted = g_strdup_printf("%se%+" PRId64, digits, (int64_t)shift);
  add_cell(table, shift == 0 ? digits : shifted, true);
}

static const Cell *cell_at(const Table *table, guint index) {
  return &g_array_index(table->cells, Cell, index);
}

static bool ends_row(const Table *table, guint index) {
  return (index + 1) % table->columns == 0;
}

static char *shown_text(const Cell *cell) {
  return text_printable(cell->text ? cell->text : "-");
}

static void render_aligned(const Table *table, GString *out) {
  g_autofree int *widths = g_new0(int, table->columns);
  g_autofree bool *numeric = g_new0(bool, table->columns);
  for (guint i = 0; i < table->cells->len; i++) {
    g_autofree char *text = shown_text(cell_at(table, i));
    const guint column = i % table->columns;
    widths[column] = MAX(widths[column], (int)g_utf8_strlen(text, -1));
    numeric[column] |= cell_at(table, i)->literal;
  }
  for (guint i = 0; i < table->cells->len; i++) {
    g_autofree char *text = shown_text(cell_at(table, i));
    const guint column = i % table->columns;
    const int padding = widths[column] - (int)g_utf8_strlen(text, -1);
    const int before = numeric[column] ? padding : 0;
    g_string_append_printf(out, "%*s%s", before, "", text);
    if (ends_row(table, i))
      g_string_append_c(out, '\n');
    else
      g_string_append_printf(out, "%*s", padding - before + 2, "");
  }
}

static void render_csv(const Table *table, GString *out) {
  for (guint i = 0; i < table->cells->len; i++) {
    const Cell *cell = cell_at(table, i);
    if (!cell->literal)
      csv_append_text(out, cell->text);
    else if (cell->text != NULL)
      g_string_append(out, cell->text);
    g_string_append_c(out, ends_row(table, i) ? '\n' : ',');
  }
}

// Only strings go through json-glib, which would print 0.1 with seventeen digits.
static void append_json(GString *out, const Cell *cell) {
  if (cell->literal) {
    g_string_append(out, cell->text ? cell->text : "null");
    return;
  }
  g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), cell->text);
  g_autofree char *quoted = json_to_string(node, FALSE);
  // Version 1.6 of json-glib leaves this one control character unescaped.
  g_autoptr(GString) escaped = g_string_new(quoted);
  g_string_replace(escaped, "\x1f", "\\u001f", 0);
  g_string_append(out, escaped->str);
}

static void render_json(const Table *table, GString *out) {
  g_string_append_c(out, '[');
  for (guint i = table->columns; i < table->cells->len; i++) {
    if (i % table->columns == 0)
      g_string_append(out, i == table->columns ? "\n  {" : ",\n  {");
    append_json(out, cell_at(table, i % table->columns));
    g_string_append(out, ": ");
    append_json(out, cell_at(table, i));
    g_string_append(out, ends_row(table, i) ? "}" : ", ");
  }
  g_string_append(out, "\n]\n");
}

char *table_render(const Table *table, TableFormat format) {
  g_assert(table->cells->len % table->columns == 0);
  GString *out = g_string_new(NULL);
  if (format == FORMAT_CSV)
    render_csv(table, out);
  else if (format == FORMAT_JSON)
    render_json(table, out);
  else
    render_aligned(table, out);
  return g_string_free(out, FALSE);
}
