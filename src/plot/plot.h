// Figures as SVG: one or more panels of lines, steps and points, under one legend.
//
//   g_autoptr(Plot) plot = plot_new("Run lengths");
//   plot_add_panel(plot, "uf100", (PlotAxis){"flips", .log = true}, (PlotAxis){.label = "solved"});
//   plot_add_series(plot, "walksat", PLOT_STEPS, flips, shares, count);
//   g_autofree char *svg = plot_render(plot);
//
// Every text and array is copied, and any bytes will do as text.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
  PLOT_LINE,
  PLOT_STEPS, // Each y holds until the next x.
  PLOT_POINTS,
  PLOT_LINE_POINTS,
  PLOT_FAINT_LINE, // For a spread or a reference beside another series.
} PlotMark;

typedef struct {
  const char *label;
  bool log;
  bool whole;       // Ticks only at whole numbers.
  bool from_zero;   // A linear axis includes 0.
  double low, high; // Unless they are equal, the axis includes both.
} PlotAxis;

enum { PLOT_UNNAMED = -1 };

typedef struct {
  int style; // An index into Plot.names, or PLOT_UNNAMED.
  PlotMark mark;
  double *x, *y;
  size_t count;
} PlotSeries;

typedef struct {
  const char *title;
  PlotAxis x, y;
  GArray *series; // Of PlotSeries.
} PlotPanel;

// Only plot.c, which fills it, and plot_svg.c, which draws it, look inside.
typedef struct {
  const char *title;
  GArray *panels;      // Of PlotPanel.
  GPtrArray *names;    // Of the series, each once.
  GStringChunk *texts; // Owns every text, which is printable UTF-8 and never NULL.
  bool stresses_first;
} Plot;

// A title, here and of a panel, may be NULL.
Plot *plot_new(const char *title);
void plot_free(Plot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plot, plot_free)

// Panels fill a grid, row by row.
void plot_add_panel(Plot *plot, const char *title, PlotAxis x, PlotAxis y);

// Adds to the latest panel. Series of one name share their colour, dashes, marker and entry in the
// legend; one named NULL is grey and has no entry. A value that is not finite, or not positive on
// a log axis, leaves a gap. Millions of points are fine: a line keeps those that can be seen.
void plot_add_series(Plot *plot, const char *name, PlotMark mark, const double *x, const double *y,
                     size_t count);

// Draws the series of the first name in bolder lines and larger markers than the others.
void plot_stress_first(Plot *plot);

// An <svg> element, fit to be a file or part of an HTML page. It is dark where the viewer prefers
// that, and light in print. The caller frees it with g_free().
char *plot_render(const Plot *plot);
