#include "base/number.h"

#include "base/error.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

typedef struct {
  const char *name;
  double factor;
} Unit;

static const Unit count_units[] = {{"", 1}, {"k", 1e3}, {"m", 1e6}, {"g", 1e9}, {NULL, 0}};
static const Unit time_units[] = {{"ms", 1e-3},  {"s", 1},       {"sec", 1},      {"secs", 1},
                                  {"second", 1}, {"seconds", 1}, {"m", 60},       {"min", 60},
                                  {"mins", 60},  {"minute", 60}, {"minutes", 60}, {"h", 3600},
                                  {"hr", 3600},  {"hrs", 3600},  {"hour", 3600},  {"hours", 3600},
                                  {"d", 86400},  {"day", 86400}, {"days", 86400}, {NULL, 0}};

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

// Reads a decimal and moves past it. strtod() alone would also take "nan" and hexadecimals.
static bool scan_real(const char **cursor, double *value) {
  char *end = NULL;
  *value = g_ascii_strtod(*cursor, &end);
  const size_t length = (size_t)(end - *cursor);
  const bool decimal = length > 0 && strspn(*cursor, "0123456789+-.e") >= length;
  *cursor = end;
  return decimal && isfinite(*value);
}

static bool scan_with_unit(const char **cursor, const Unit *units, double *value) {
  if (!scan_real(cursor, value) || *value < 0)
    return false;
  *cursor += strspn(*cursor, " ");
  const size_t length = strspn(*cursor, G_CSET_a_2_z);
  for (const Unit *unit = units; unit->name != NULL; unit++) {
    if (strlen(unit->name) == length && strncmp(*cursor, unit->name, length) == 0) {
      *value *= unit->factor;
      *cursor += length;
      return true;
    }
  }
  return false;
}

bool number_parse_real(const char *text, double *value, GError **error) {
  g_autofree char *tidied = tidy(text);
  const char *cursor = tidied;
  double real = 0;
  if (!scan_real(&cursor, &real) || *cursor != '\0')
    return error_set(error, ERROR_INPUT, "'%.60s' is not a number such as 0.5 or 1e-3", text);
  *value = real;
  return true;
}

bool number_parse_count(const char *text, uint64_t *value, GError **error) {
  g_autofree char *tidied = tidy(text);
  guint64 exact = 0; // A double would round seeds above 2^53.
  if (g_ascii_string_to_unsigned(tidied, 10, 0, G_MAXUINT64, &exact, NULL)) {
    *value = exact;
    return true;
  }
  const char *cursor = tidied;
  double real = 0;
  if (!scan_with_unit(&cursor, count_units, &real) || *cursor != '\0' ||
      fabs(real - round(real)) > real * 1e-15)
    return error_set(error, ERROR_INPUT, "'%.60s' is not a whole number such as 500, 500k or 5e5",
                     text);
  if (real >= 0x1p64)
    return error_set(error, ERROR_INPUT, "'%.60s' is too large", text);
  *value = (uint64_t)round(real);
  return true;
}

// Each part needs its unit, as the 30 of "1h30" is surely not meant as seconds.
static bool add_up_times(const char *cursor, double *total) {
  for (*total = 0; *cursor != '\0'; cursor += strspn(cursor, " ")) {
    double part = 0;
    if (!scan_with_unit(&cursor, time_units, &part))
      return false;
    *total += part;
  }
  return true;
}

bool number_parse_seconds(const char *text, double *seconds, GError **error) {
  g_autofree char *tidied = tidy(text);
  double total = 0;
  const bool valid = number_parse_real(text, &total, NULL) || add_up_times(tidied, &total);
  if (!valid || total <= 0)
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
