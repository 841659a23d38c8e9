// Collecting the content of a figure. plot_svg.c draws it.
#include "plot/plot.h"

#include "base/text.h"

static char *keep_text(Plot *plot, const char *text) {
  g_autofree char *printable = text_printable(text != NULL ? text : "");
  return g_string_chunk_insert_const(plot->texts, printable);
}

static void clear_series(void *data) {
  const PlotSeries *series = data;
  g_free(series->x);
  g_free(series->y);
}

static void clear_panel(void *panel) {
  g_array_unref(((PlotPanel *)panel)->series);
}

Plot *plot_new(const char *title) {
  Plot *plot = g_new0(Plot, 1);
  plot->texts = g_string_chunk_new(256);
  plot->title = keep_text(plot, title);
  plot->names = g_ptr_array_new();
  plot->panels = g_array_new(FALSE, FALSE, sizeof(PlotPanel));
  g_array_set_clear_func(plot->panels, clear_panel);
  return plot;
}

void plot_free(Plot *plot) {
  if (plot == NULL)
    return;
  g_array_unref(plot->panels);
  g_ptr_array_unref(plot->names);
  g_string_chunk_free(plot->texts);
  g_free(plot);
}

void plot_add_panel(Plot *plot, const char *title, PlotAxis x, PlotAxis y) {
  x.label = keep_text(plot, x.label);
  y.label = keep_text(plot, y.label);
  const PlotPanel panel = {keep_text(plot, title), x, y,
                           g_array_new(FALSE, FALSE, sizeof(PlotSeries))};
  g_array_set_clear_func(panel.series, clear_series);
  g_array_append_val(plot->panels, panel);
}

static int style_of(Plot *plot, const char *name) {
  if (name == NULL)
    return PLOT_UNNAMED;
  // Equal texts are kept once, so their pointers are equal.
  char *kept = keep_text(plot, name);
  guint index = plot->names->len;
  if (!g_ptr_array_find(plot->names, kept, &index))
    g_ptr_array_add(plot->names, kept);
  return (int)index;
}

void plot_add_series(Plot *plot, const char *name, PlotMark mark, const double *x, const double *y,
                     size_t count) {
  g_assert(plot->panels->len > 0);
  const PlotSeries series = {style_of(plot, name), mark, g_memdup2(x, count * sizeof *x),
                             g_memdup2(y, count * sizeof *y), count};
  g_array_append_val(g_array_index(plot->panels, PlotPanel, plot->panels->len - 1).series, series);
}

void plot_stress_first(Plot *plot) {
  plot->stresses_first = true;
}
