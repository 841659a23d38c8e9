// The range and the ticks of one axis of a plot.
#pragma once

#include "plot/plot.h"

enum { SCALE_MOST_TICKS = 16 };

typedef struct {
  double position; // From 0 at the low end of the axis to 1 at the high end.
  char text[32];
  char exponent[8]; // To be raised after the text, unless empty.
} ScaleTick;

typedef struct {
  bool log;
  double low, high; // Logarithms to base 10 on a log axis.
  ScaleTick ticks[SCALE_MOST_TICKS];
  size_t tick_count;
} Scale;

// Whether the axis has a place for this value.
bool scale_can_show(const PlotAxis *axis, double value);

// A scale with round ticks that covers `low` to `high`. `low` above `high` means no data.
Scale scale_new(const PlotAxis *axis, double low, double high);

// From 0 to 1, for a value that the scale covers.
double scale_position(const Scale *scale, double value);
