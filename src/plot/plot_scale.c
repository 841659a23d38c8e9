#include "plot/plot_scale.h"

#include "base/number.h"
#include "base/portable.h"

#include <math.h>

enum { WANTED_INTERVALS = 6 };

// Keeps a value that lies on a tick, but for rounding, from opening another interval.
static const double SLACK = 1e-9;

bool scale_can_show(const PlotAxis *axis, double value) {
  return axis->log ? value > 0 && isfinite(value) : fabs(value) < 1e300;
}

// The least of 1, 2 or 5 times a power of ten that cuts `span` into few enough intervals.
static double round_step(double span) {
  const double rough = span / WANTED_INTERVALS * (1 - SLACK);
  const double power = portable_pow(10, floor(portable_log10(rough)));
  return power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
}

static ScaleTick *add_tick(Scale *scale, double place) {
  g_assert(scale->tick_count < SCALE_MOST_TICKS);
  ScaleTick *tick = &scale->ticks[scale->tick_count++];
  tick->position = (place - scale->low) / (scale->high - scale->low);
  return tick;
}

static void write_number(ScaleTick *tick, double value, double step) {
  if (fabs(value) >= 1e6 || step < 1e-5) {
    g_ascii_formatd(tick->text, sizeof tick->text, "%.8g", value);
    return;
  }
  const int decimals = (int)fmax(0, ceil(-portable_log10(step) - SLACK));
  g_strlcpy(tick->text, number_format_fixed(value, decimals).text, sizeof tick->text);
}

static Scale linear_scale(const PlotAxis *axis, double low, double high) {
  if (axis->from_zero) {
    low = fmin(low, 0);
    high = fmax(high, 0);
  }
  const double size = fmax(fabs(low), fabs(high));
  if (high - low <= fmax(size * 1e-6, 1e-300)) {
    const double margin = size < 1e-290 ? 1 : size / 10;
    low -= axis->from_zero && low == 0 ? 0 : margin;
    high += margin;
  }
  const double step = fmax(round_step(high - low), axis->whole ? 1 : 0);
  const int first = (int)floor(low / step + SLACK);
  const int last = MAX((int)ceil(high / step - SLACK), first + 1);
  Scale scale = {.low = first * step, .high = last * step};
  for (int i = first; i <= last; i++)
    write_number(add_tick(&scale, i * step), i * step, step);
  return scale;
}

// Over one or two decades, powers of ten alone would be too few.
static void add_one_two_five(Scale *scale, int first, int last) {
  static const double factors[] = {1, 2, 5};
  for (int i = 0; i <= 3 * (last - first); i++) {
    const int exponent = first + i / 3;
    const double value = factors[i % 3] * portable_pow(10, exponent);
    write_number(add_tick(scale, portable_log10(value)), value, value);
  }
}

static Scale log_scale(double low, double high) {
  const int first = (int)floor(portable_log10(low) + SLACK);
  const int last = MAX((int)ceil(portable_log10(high) - SLACK), first + 1);
  Scale scale = {.log = true, .low = first, .high = last};
  if (last - first <= 2 && first >= -3 && last <= 5) {
    add_one_two_five(&scale, first, last);
    return scale;
  }
  const int step = last - first <= 8 ? 1 : (int)round_step(last - first);
  for (int exponent = first; exponent <= last; exponent++) {
    if (exponent % step != 0)
      continue;
    ScaleTick *tick = add_tick(&scale, exponent);
    g_strlcpy(tick->text, "10", sizeof tick->text);
    g_snprintf(tick->exponent, sizeof tick->exponent, "%d", exponent);
  }
  return scale;
}

Scale scale_new(const PlotAxis *axis, double low, double high) {
  const double ends[] = {axis->low, axis->high};
  for (size_t i = 0; i < 2 && axis->low != axis->high; i++) {
    if (scale_can_show(axis, ends[i])) {
      low = fmin(low, ends[i]);
      high = fmax(high, ends[i]);
    }
  }
  if (low > high) {
    low = axis->log ? 1 : 0;
    high = 1;
  }
  return axis->log ? log_scale(low, high) : linear_scale(axis, low, high);
}

double scale_position(const Scale *scale, double value) {
  return ((scale->log ? portable_log10(value) : value) - scale->low) / (scale->high - scale->low);
}
