// Drawing a Plot. Series differ in dashes and markers as well as colour, for print in grey.
#include "plot/plot.h"

#include "plot/plot_scale.h"
#include "plot/svg.h"

#include <math.h>

// In pixels. A panel's cell is its frame and the margins around that.
enum {
  FRAME_WIDTH = 340,
  FRAME_HEIGHT = 220,
  LEFT = 70,
  RIGHT = 26,
  ABOVE = 30,
  BELOW = 48,
  CELL_WIDTH = LEFT + FRAME_WIDTH + RIGHT,
  CELL_HEIGHT = ABOVE + FRAME_HEIGHT + BELOW,
  TITLE_HEIGHT = 28,
  LEGEND_ROW = 18,
  SWATCH = 30,
};

static const char *const dashes[] = {"none", "7 3", "2 2.5", "9 3 2 3", "13 4", "8 2.5 2 2.5 2 2.5",
                                     "4 4"};

// Each is drawn from its centre.
static const char *const markers[] = {
    "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z",
    "m-2.7-2.7h5.4v5.4h-5.4z",
    "m0-3.8l3.6 6.4h-7.2z",
    "m0-3.8l3.8 3.8l-3.8 3.8l-3.8-3.8z",
    "m0 3.8l3.6-6.4h-7.2z",
    "m-0.8-3.8h1.6v3h3v1.6h-3v3h-1.6v-3h-3v-1.6h3z",
    "m-3.8-1h7.6v2h-7.6z",
};
static const char dot[] = "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0z";

static bool is_stressed(const Plot *plot, int style) {
  return plot->stresses_first && style == 0;
}

static void open_line(GString *out, const Plot *plot, int style, PlotMark mark) {
  g_string_append_printf(out, "<path fill=\"none\" %s stroke-dasharray=\"%s\" d=\"",
                         mark == PLOT_FAINT_LINE    ? "stroke-width=\"0.8\" opacity=\"0.6\""
                         : is_stressed(plot, style) ? "stroke-width=\"2.8\""
                                                    : "stroke-width=\"1.7\"",
                         dashes[(size_t)MAX(style, 0) % G_N_ELEMENTS(dashes)]);
}

// Unnamed points are a background for the others.
static void draw_marker(GString *out, const Plot *plot, int style, Pixel at) {
  const bool faint = style == PLOT_UNNAMED;
  g_string_append_printf(out, "<path %s d=\"",
                         faint                      ? "stroke=\"none\" opacity=\"0.55\""
                         : is_stressed(plot, style) ? "stroke-width=\"5\""
                                                    : "stroke-width=\"1\"");
  svg_add_pixel(out, 'M', at);
  g_string_append_printf(out, "%s\"/>",
                         faint ? dot : markers[(size_t)style % G_N_ELEMENTS(markers)]);
}

static bool has_markers(PlotMark mark) {
  return mark == PLOT_POINTS || mark == PLOT_LINE_POINTS;
}

// A panel with its scales. Pixels count from the top left corner of its frame.
typedef struct {
  const Plot *plot;
  const PlotPanel *panel;
  Scale x, y;
} Frame;

static bool is_shown(const PlotPanel *panel, const PlotSeries *series, size_t i) {
  return i < series->count && scale_can_show(&panel->x, series->x[i]) &&
         scale_can_show(&panel->y, series->y[i]);
}

static Frame frame_new(const Plot *plot, const PlotPanel *panel) {
  Pixel low = {INFINITY, INFINITY};
  Pixel high = {-INFINITY, -INFINITY};
  for (guint s = 0; s < panel->series->len; s++) {
    const PlotSeries *series = &g_array_index(panel->series, PlotSeries, s);
    for (size_t i = 0; i < series->count; i++) {
      if (!is_shown(panel, series, i))
        continue;
      low = (Pixel){fmin(low.x, series->x[i]), fmin(low.y, series->y[i])};
      high = (Pixel){fmax(high.x, series->x[i]), fmax(high.y, series->y[i])};
    }
  }
  return (Frame){plot, panel, scale_new(&panel->x, low.x, high.x),
                 scale_new(&panel->y, low.y, high.y)};
}

static Pixel pixel_of(const Frame *frame, const PlotSeries *series, size_t i) {
  return (Pixel){FRAME_WIDTH * scale_position(&frame->x, series->x[i]),
                 FRAME_HEIGHT * (1 - scale_position(&frame->y, series->y[i]))};
}

static void draw_line(GString *out, const Frame *frame, const PlotSeries *series) {
  open_line(out, frame->plot, series->style, series->mark);
  bool joined = false;
  Pixel pen = {0};
  for (size_t i = 0; i < series->count; i++) {
    if (!is_shown(frame->panel, series, i)) {
      joined = false;
      continue;
    }
    const Pixel at = pixel_of(frame, series, i);
    const bool last = !is_shown(frame->panel, series, i + 1);
    if (joined && !last && fabs(at.x - pen.x) < 0.4 && fabs(at.y - pen.y) < 0.4)
      continue;
    if (joined && series->mark == PLOT_STEPS)
      svg_add_pixel(out, 'L', (Pixel){at.x, pen.y});
    svg_add_pixel(out, joined ? 'L' : 'M', at);
    pen = at;
    joined = true;
  }
  g_string_append(out, "\"/>");
}

static void draw_series(GString *out, const Frame *frame, const PlotSeries *series) {
  svg_open_colour(out, series->style);
  if (series->mark != PLOT_POINTS)
    draw_line(out, frame, series);
  for (size_t i = 0; i < series->count; i++) {
    // A point without neighbours makes no line, and would be lost.
    const bool alone =
        !is_shown(frame->panel, series, i - 1) && !is_shown(frame->panel, series, i + 1);
    if (is_shown(frame->panel, series, i) && (alone || has_markers(series->mark)))
      draw_marker(out, frame->plot, series->style, pixel_of(frame, series, i));
  }
  g_string_append(out, "</g>\n");
}

static void draw_tick(GString *out, const ScaleTick *tick, bool vertical) {
  const Pixel at = vertical ? (Pixel){0, FRAME_HEIGHT * (1 - tick->position)}
                            : (Pixel){FRAME_WIDTH * tick->position, FRAME_HEIGHT};
  svg_add_line(out, SVG_GRID, at, vertical ? (Pixel){FRAME_WIDTH, at.y} : (Pixel){at.x, 0});
  if (vertical)
    svg_open_text(out, (Pixel){-6, at.y + 4}, "font-size=\"11\" text-anchor=\"end\"");
  else
    svg_open_text(out, (Pixel){at.x, at.y + 17}, "font-size=\"11\" text-anchor=\"middle\"");
  g_string_append(out, tick->text);
  if (tick->exponent[0] != '\0')
    g_string_append_printf(out, "<tspan dy=\"-4\" font-size=\"8.5\">%s</tspan>", tick->exponent);
  g_string_append(out, "</text>\n");
}

static void draw_panel(GString *out, const Plot *plot, const PlotPanel *panel, int left, int top) {
  const Frame frame = frame_new(plot, panel);
  g_string_append_printf(out, "<g transform=\"translate(%d %d)\">\n", left + LEFT, top + ABOVE);
  for (size_t i = 0; i < frame.x.tick_count; i++)
    draw_tick(out, &frame.x.ticks[i], false);
  for (size_t i = 0; i < frame.y.tick_count; i++)
    draw_tick(out, &frame.y.ticks[i], true);
  g_string_append_printf(out, "<rect " SVG_FRAME " width=\"%d\" height=\"%d\" fill=\"none\"/>\n",
                         FRAME_WIDTH, FRAME_HEIGHT);
  svg_add_text(out, (Pixel){FRAME_WIDTH / 2.0, -9}, "text-anchor=\"middle\" font-weight=\"bold\"",
               panel->title, FRAME_WIDTH + RIGHT);
  svg_add_text(out, (Pixel){FRAME_WIDTH / 2.0, FRAME_HEIGHT + 36}, "text-anchor=\"middle\"",
               panel->x.label, FRAME_WIDTH + RIGHT);
  svg_add_text(out, (Pixel){-FRAME_HEIGHT / 2.0, 16 - LEFT},
               "text-anchor=\"middle\" transform=\"rotate(-90)\"", panel->y.label,
               FRAME_HEIGHT + 2 * ABOVE);
  for (guint i = 0; i < panel->series->len; i++)
    draw_series(out, &frame, &g_array_index(panel->series, PlotSeries, i));
  g_string_append(out, "</g>\n");
}

// The mark of the first series of a style.
static PlotMark mark_of(const Plot *plot, int style) {
  for (guint p = 0; p < plot->panels->len; p++) {
    const GArray *series = g_array_index(plot->panels, PlotPanel, p).series;
    for (guint s = 0; s < series->len; s++)
      if (g_array_index(series, PlotSeries, s).style == style)
        return g_array_index(series, PlotSeries, s).mark;
  }
  return PLOT_LINE;
}

static void draw_swatch(GString *out, const Plot *plot, int style, Pixel at) {
  const PlotMark mark = mark_of(plot, style);
  svg_open_colour(out, style);
  if (mark != PLOT_POINTS) {
    open_line(out, plot, style, mark);
    svg_add_pixel(out, 'M', at);
    g_string_append_printf(out, "h%d\"/>", SWATCH - 6);
  }
  if (has_markers(mark))
    draw_marker(out, plot, style, (Pixel){at.x + (SWATCH - 6) / 2.0, at.y});
  g_string_append(out, "</g>");
}

// Entries flow like words. Returns where the legend ends.
static int draw_legend(GString *out, const Plot *plot, int width, int top) {
  const int room = width - LEFT - SWATCH;
  int left = LEFT;
  for (guint i = 0; i < plot->names->len; i++) {
    const char *name = plot->names->pdata[i];
    const int length = SWATCH + (int)MIN(SVG_LETTER * g_utf8_strlen(name, -1), room);
    if (left + length > width) {
      left = LEFT;
      top += LEGEND_ROW;
    }
    draw_swatch(out, plot, (int)i, (Pixel){left, top + 8});
    svg_add_text(out, (Pixel){left + SWATCH, top + 12}, "text-anchor=\"start\"", name, room);
    left += length + 2 * SVG_LETTER;
  }
  return plot->names->len > 0 ? top + LEGEND_ROW + 8 : top;
}

// What a screen reader says of it.
static char *describe(const Plot *plot) {
  if (plot->title[0] != '\0' || plot->panels->len == 0)
    return g_strdup(plot->title);
  const PlotPanel *panel = &g_array_index(plot->panels, PlotPanel, 0);
  return g_strdup_printf("%s against %s", panel->y.label, panel->x.label);
}

char *plot_render(const Plot *plot) {
  const int panels = (int)plot->panels->len;
  const int columns = panels == 4 ? 2 : CLAMP(panels, 1, 3);
  const int width = columns * CELL_WIDTH;
  const int top = plot->title[0] != '\0' ? TITLE_HEIGHT : 0;
  g_autoptr(GString) body = g_string_new(NULL);
  svg_add_text(body, (Pixel){width / 2.0, 21},
               "text-anchor=\"middle\" font-size=\"14\" font-weight=\"bold\"", plot->title,
               width * 5 / 6);
  for (int i = 0; i < panels; i++)
    draw_panel(body, plot, &g_array_index(plot->panels, PlotPanel, i), i % columns * CELL_WIDTH,
               top + i / columns * CELL_HEIGHT);
  const int rows = MAX(1, (panels + columns - 1) / columns);
  const int height = draw_legend(body, plot, width, top + rows * CELL_HEIGHT);
  g_autofree char *title = describe(plot);
  return svg_finish(title, width, height, body);
}
