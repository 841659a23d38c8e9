// Ratios with their confidence intervals, one below the other, on a log axis with a line at 1.
#pragma once

#include <stddef.h>

typedef struct {
  const char *name;
  double ratio, low, high;
  int colour; // As for svg_open_colour().
} Interval;

// An <svg> element. The caller frees it.
char *intervals_render(const Interval *intervals, size_t count, const char *axis_label);
