#include "report/html.h"

#include <math.h>
#include <string.h>

void html_add(GString *html, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
  va_end(arguments);
  g_autofree char *valid = g_utf8_make_valid(markup, -1);
  g_string_append(html, valid);
}

void html_open_table(GString *html, const char *label, const char *columns) {
  html_add(html, "<div class=\"scroll\" role=\"region\" aria-label=\"%s\" tabindex=\"0\">", label);
  g_string_append(html, "<table>\n<thead><tr>");
  g_auto(GStrv) headings = g_strsplit(columns, "|", -1);
  for (char **heading = headings; *heading != NULL; heading++) {
    if (**heading == '>')
      html_add(html, "<th class=\"number\">%s</th>", *heading + 1);
    else
      html_add(html, "<th>%s</th>", *heading);
  }
  g_string_append(html, "</tr></thead>\n<tbody>\n");
}

void html_close_table(GString *html) {
  g_string_append(html, "</tbody></table></div>\n");
}

void html_add_number(GString *html, NumberText number) {
  html_add(html, "<td class=\"number\">%s</td>", number.text);
}

void html_add_bar(GString *html, double share) {
  html_add(html, "<span class=\"share\"><span class=\"bar\"><span style=\"width:%s%%\"></span>",
           number_format_fixed(100 * fmin(fmax(share, 0), 1), 1).text);
  html_add(html, "</span><span>%s</span></span>", html_percent(share).text);
}

NumberText html_real(double value, int decimals) {
  if (!isfinite(value))
    return (NumberText){"\u2013"};
  g_autoptr(GString) text = g_string_new(number_format_fixed(value, decimals).text);
  const gssize first_digit = text->str[0] == '-';
  for (gssize at = (gssize)strcspn(text->str, ".e") - 3; at > first_digit; at -= 3)
    g_string_insert_c(text, at, ',');
  NumberText number;
  g_strlcpy(number.text, text->str, sizeof number.text);
  return number;
}

NumberText html_seconds(double seconds) {
  const char *unit = seconds >= 1 ? " s" : seconds >= 1e-3 ? " ms" : " \u00b5s";
  const double value = seconds * (seconds >= 1 ? 1 : seconds >= 1e-3 ? 1e3 : 1e6);
  NumberText text = html_real(value, value >= 100 ? 0 : value >= 10 ? 1 : 2);
  g_strlcat(text.text, unit, sizeof text.text);
  return text;
}

NumberText html_percent(double share) {
  const double percent = 100 * share;
  if (percent > 0 && percent < 0.05)
    return (NumberText){"<0.1%"};
  if (percent >= 99.95 && percent < 100)
    return (NumberText){">99.9%"};
  const bool fine = (percent > 0 && percent < 9.95) || (percent > 99 && percent < 100);
  NumberText number = html_real(percent, fine ? 1 : 0);
  g_strlcat(number.text, isfinite(percent) ? "%" : "", sizeof number.text);
  return number;
}
