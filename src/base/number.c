#include "base/number.h"

#include "base/error.h"
#include "base/quantity.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

// Lower case, trimmed, with plain signs, and without the underscores that group digits.
static char *tidy(const char *text) {
  char *result = g_strstrip(text_plain_signs(text));
  char *end = result;
  for (const char *at = result; *at != '\0'; at++)
    if (*at != '_' || end == result || !g_ascii_isdigit(end[-1]) || !g_ascii_isdigit(at[1]))
      *end++ = g_ascii_tolower(*at);
  *end = '\0';
  return result;
}

bool number_parse_real(const char *text, double *value, GError **error) {
  g_autofree char *tidied = tidy(text);
  double real = 0;
  if (!quantity_real(tidied, g_ascii_strtod, &real))
    return error_set(error, ERROR_INPUT, "'%.60s' is not a number such as 0.5 or 1e-3", text);
  *value = real;
  return true;
}

bool number_parse_count(const char *text, uint64_t *value, GError **error) {
  g_autofree char *tidied = tidy(text);
  uint64_t count = 0;
  const CountReading reading = quantity_count(tidied, g_ascii_strtod, &count);
  if (reading == COUNT_NOT_WHOLE)
    return error_set(error, ERROR_INPUT, "'%.60s' is not a whole number such as 500, 500k or 5e5",
                     text);
  if (reading == COUNT_TOO_LARGE)
    return error_set(error, ERROR_INPUT, "'%.60s' is too large", text);
  *value = count;
  return true;
}

bool number_parse_seconds(const char *text, double *seconds, GError **error) {
  g_autofree char *tidied = tidy(text);
  double total = 0;
  if (!quantity_seconds(tidied, g_ascii_strtod, &total))
    return error_set(error, ERROR_INPUT, "'%.60s' is not a positive time such as 90s, 10m or 1h30m",
                     text);
  if (total > 1e9)
    return error_set(error, ERROR_INPUT, "'%.60s' is too long a time", text);
  *seconds = total;
  return true;
}

static NumberText format_with(double value, int precision, char conversion) {
  char format[16];
  g_snprintf(format, sizeof format, "%%.%d%c", precision, conversion);
  NumberText result;
  g_ascii_formatd(result.text, sizeof result.text, format, value);
  return result;
}

NumberText number_format(double value) {
  if (fabs(value) < 1e15 && value == round(value))
    return format_with(value, 0, 'f');
  for (int digits = 1; digits < 17; digits++) {
    const NumberText result = format_with(value, digits, 'g');
    if (g_ascii_strtod(result.text, NULL) == value)
      return result;
  }
  return format_with(value, 17, 'g');
}

NumberText number_format_fixed(double value, int decimals) {
  return fabs(value) < 1e21 ? format_with(value, decimals, 'f') : number_format(value);
}

NumberText number_format_seconds(double seconds) {
  const unsigned whole = (unsigned)fmin(fmax(round(seconds), 0), 1e9);
  NumberText result;
  if (whole < 60)
    g_snprintf(result.text, sizeof result.text, "%us", whole);
  else if (whole < 3600)
    g_snprintf(result.text, sizeof result.text, "%um%02us", whole / 60, whole % 60);
  else
    g_snprintf(result.text, sizeof result.text, "%uh%02um", whole / 3600, whole / 60 % 60);
  return result;
}
