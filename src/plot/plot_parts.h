// What a Plot holds, shared by the files that build and draw one.
#pragma once

#include "plot/plot.h"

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

struct Plot {
  const char *title;
  GArray *panels;      // Of PlotPanel.
  GPtrArray *names;    // Of the series, each once.
  GStringChunk *texts; // Owns every text, which is printable UTF-8 and never NULL.
  bool stresses_first;
};
