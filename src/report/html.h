// Writing HTML in which users' text stays text, and numbers are set for reading.
#pragma once

#include "base/number.h"

// The format is markup. Every argument is text, and is escaped for content and quoted attributes.
void html_add(GString *html, const char *format, ...) G_GNUC_PRINTF(2, 3);

// Opens a table that scrolls by itself on a narrow screen, up to its first row. `columns` has a
// "|" between the headings; one that starts with ">" is of numbers.
void html_open_table(GString *html, const char *label, const char *columns);
void html_close_table(GString *html);

// A cell of such a column.
void html_add_number(GString *html, NumberText number);

// A bar as long as the share, from 0 to 1, with the percentage beside it.
void html_add_bar(GString *html, double share);

// Such as "12,345.6". Each gives a dash for a value that is not finite.
NumberText html_real(double value, int decimals);
static inline NumberText html_count(uint64_t count) {
  return html_real((double)count, 0);
}

// Such as "1.25 ms".
NumberText html_seconds(double seconds);

// Such as "47%" or "0.3%". It reads 0% or 100% only if the share is exactly that.
NumberText html_percent(double share);

static inline const char *html_plural(uint64_t count) {
  return count == 1 ? "" : "s";
}
