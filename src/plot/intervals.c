#include "plot/intervals.h"

#include "base/number.h"
#include "base/portable.h"
#include "plot/svg.h"

#include <math.h>

enum { WIDTH = 436, LEFT = 136, FRAME_WIDTH = 240, TOP = 8, ROW = 26, BELOW = 46, TICK_ROOM = 38 };

// A ratio of 0 has no place on a log axis, and is drawn at this.
static const double SMALLEST = 1e-3;

typedef struct {
  double low, high; // Natural logarithms.
} Axis;

static double place(Axis axis, double ratio) {
  return LEFT +
         FRAME_WIDTH * (portable_log(fmax(ratio, SMALLEST)) - axis.low) / (axis.high - axis.low);
}

static Axis axis_for(const Interval *intervals, size_t count) {
  Axis axis = {0, 0};
  for (const Interval *at = intervals; at < intervals + count; at++) {
    axis.low = fmin(axis.low, portable_log(fmax(fmin(at->low, at->ratio), SMALLEST)));
    axis.high = fmax(axis.high, portable_log(fmax(fmax(at->high, at->ratio), SMALLEST)));
  }
  const double margin = fmax(0.08 * (axis.high - axis.low), 0.002);
  return (Axis){axis.low - margin, axis.high + margin};
}

static void draw_tick(GString *out, double x, double ratio, double bottom) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  svg_add_line(out, ratio == 1 ? SVG_FRAME : SVG_GRID, (Pixel){x, TOP}, (Pixel){x, bottom});
  svg_add_text(out, (Pixel){x, bottom + 15}, "font-size=\"11\" text-anchor=\"middle\"",
               g_ascii_formatd(text, sizeof text, "%.6g", ratio), WIDTH);
}

// Ticks go from the roundest to the finest, each where there is still room for it.
static void draw_ticks(GString *out, Axis axis, double bottom) {
  static const double ratios[] = {1,    0.1,  10,   0.01,  100,   0.001, 1000,  0.5,   2,    0.2,
                                  5,    0.05, 20,   0.02,  50,    0.3,   3,     0.7,   1.5,  0.8,
                                  1.2,  0.6,  0.4,  0.9,   1.1,   0.95,  1.05,  0.98,  1.02, 0.99,
                                  1.01, 0.97, 1.03, 0.995, 1.005, 0.998, 1.002, 0.999, 1.001};
  double taken[G_N_ELEMENTS(ratios)];
  size_t count = 0;
  for (size_t i = 0; i < G_N_ELEMENTS(ratios); i++) {
    const double x = place(axis, ratios[i]);
    gboolean fits = x >= LEFT && x <= LEFT + FRAME_WIDTH;
    for (size_t other = 0; other < count; other++)
      fits &= fabs(taken[other] - x) >= TICK_ROOM;
    if (fits)
      draw_tick(out, taken[count++] = x, ratios[i], bottom);
  }
}

static void draw_interval(GString *out, Axis axis, const Interval *interval, double y) {
  svg_add_text(out, (Pixel){LEFT - 6, y + 4}, "text-anchor=\"end\"", interval->name, LEFT - 6);
  svg_add_text(out, (Pixel){WIDTH - 6, y + 4}, "text-anchor=\"end\"",
               number_format_fixed(interval->ratio, interval->ratio < 10 ? 3 : 1).text, WIDTH);
  svg_open_colour(out, interval->colour);
  svg_add_line(out, "stroke-width=\"2\"", (Pixel){place(axis, interval->low), y},
               (Pixel){place(axis, interval->high), y});
  g_string_append_printf(out, "<circle cx=\"%s\" cy=\"%s\" r=\"3\"/></g>\n",
                         number_format_fixed(place(axis, interval->ratio), 1).text,
                         number_format_fixed(y, 1).text);
}

char *intervals_render(const Interval *intervals, size_t count, const char *axis_label) {
  const Axis axis = axis_for(intervals, count);
  const int bottom = TOP + ROW * (int)count;
  g_autoptr(GString) body = g_string_new(NULL);
  draw_ticks(body, axis, bottom);
  svg_add_line(body, SVG_FRAME, (Pixel){LEFT, bottom}, (Pixel){LEFT + FRAME_WIDTH, bottom});
  for (size_t i = 0; i < count; i++)
    draw_interval(body, axis, &intervals[i], TOP + ROW * ((double)i + 0.5));
  svg_add_text(body, (Pixel){LEFT + FRAME_WIDTH / 2.0, bottom + 35}, "text-anchor=\"middle\"",
               axis_label, WIDTH);
  return svg_finish(axis_label, WIDTH, bottom + BELOW, body);
}
