// Results as rows and columns, rendered for people, for spreadsheets or as JSON.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum { FORMAT_TABLE, FORMAT_CSV, FORMAT_JSON } TableFormat;

// In the order of TableFormat, and ending with NULL.
extern const char *const table_formats[];

typedef struct Table Table;

// `columns` ends with NULL and is copied.
Table *table_new(const char *const *columns);
void table_free(Table *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)

// Each fills the next cell, row by row. A real that is not finite is a missing value.
void table_add_text(Table *table, const char *text);
void table_add_count(Table *table, uint64_t count);
void table_add_real(Table *table, double real, int decimals);
void table_add_flag(Table *table, bool flag);

// 10^exponent to six digits, even far outside the range of a double. -INFINITY gives 0.
void table_add_power_of_ten(Table *table, double exponent);

// The caller frees the result with g_free().
char *table_render(const Table *table, TableFormat format);
