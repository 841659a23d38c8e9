// Counts and times as people type them, in lower case. This is plain C, as exported solvers carry
// it.
#pragma once

#include <float.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

// As strtod() in the C locale.
typedef double ToDouble(const char *text, char **end);

typedef struct {
  const char *name;
  double factor;
} QuantityUnit;

// Reads a decimal and moves past it. strtod() alone would also take "nan" and hexadecimals.
static inline bool quantity_scan(const char **cursor, ToDouble *to_double, double *value) {
  char *end = NULL;
  *value = to_double(*cursor, &end);
  const size_t length = (size_t)(end - *cursor);
  const bool decimal = length > 0 && strspn(*cursor, "0123456789+-.e") >= length;
  *cursor = end;
  return decimal && *value >= -DBL_MAX && *value <= DBL_MAX;
}

static inline bool quantity_scan_with_unit(const char **cursor, ToDouble *to_double,
                                           const QuantityUnit *units, double *value) {
  if (!quantity_scan(cursor, to_double, value) || *value < 0)
    return false;
  *cursor += strspn(*cursor, " ");
  const size_t length = strspn(*cursor, "abcdefghijklmnopqrstuvwxyz");
  for (const QuantityUnit *unit = units; unit->name != NULL; unit++) {
    if (strlen(unit->name) == length && strncmp(*cursor, unit->name, length) == 0) {
      *value *= unit->factor;
      *cursor += length;
      return true;
    }
  }
  return false;
}

static inline bool quantity_real(const char *text, ToDouble *to_double, double *value) {
  return quantity_scan(&text, to_double, value) && *text == '\0';
}

// A double would round seeds above 2^53.
static inline bool quantity_digits(const char *text, uint64_t *value) {
  const char *digit = text;
  for (*value = 0; *digit >= '0' && *digit <= '9'; digit++)
    if (__builtin_mul_overflow(*value, 10, value) ||
        __builtin_add_overflow(*value, *digit - '0', value))
      return false;
  return digit != text && *digit == '\0';
}

typedef enum { COUNT_VALID, COUNT_NOT_WHOLE, COUNT_TOO_LARGE } CountReading;

// "500000", "500k", "1.5m", "5e5".
static inline CountReading quantity_count(const char *text, ToDouble *to_double, uint64_t *value) {
  static const QuantityUnit units[] = {{"", 1}, {"k", 1e3}, {"m", 1e6}, {"g", 1e9}, {NULL, 0}};
  if (quantity_digits(text, value))
    return COUNT_VALID;
  double real = 0;
  if (!quantity_scan_with_unit(&text, to_double, units, &real) || *text != '\0')
    return COUNT_NOT_WHOLE;
  if (real >= 0x1p64)
    return COUNT_TOO_LARGE;
  *value = (uint64_t)real;
  *value += real - (double)*value >= 0.5;
  const double error = real - (double)*value;
  return error <= real * 1e-15 && -error <= real * 1e-15 ? COUNT_VALID : COUNT_NOT_WHOLE;
}

// A positive time: "90", "90s", "1h30m", "10 minutes". In a sum each part needs its unit, as the 30
// of "1h30" is surely not meant as seconds.
static inline bool quantity_seconds(const char *text, ToDouble *to_double, double *seconds) {
  static const QuantityUnit units[] = {
      {"ms", 1e-3},    {"s", 1},     {"sec", 1},     {"secs", 1},     {"second", 1},
      {"seconds", 1},  {"m", 60},    {"min", 60},    {"mins", 60},    {"minute", 60},
      {"minutes", 60}, {"h", 3600},  {"hr", 3600},   {"hrs", 3600},   {"hour", 3600},
      {"hours", 3600}, {"d", 86400}, {"day", 86400}, {"days", 86400}, {NULL, 0}};
  if (quantity_real(text, to_double, seconds))
    return *seconds > 0;
  for (*seconds = 0; *text != '\0'; text += strspn(text, " ")) {
    double part = 0;
    if (!quantity_scan_with_unit(&text, to_double, units, &part))
      return false;
    *seconds += part;
  }
  return *seconds > 0;
}
