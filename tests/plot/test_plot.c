#include "plot/plot.h"
#include "plot/plot_scale.h"
#include "support/support.h"

#include <float.h>
#include <math.h>
#include <string.h>

static void collect_text(GMarkupParseContext *context G_GNUC_UNUSED, const char *text, gsize length,
                         void *texts, GError **error G_GNUC_UNUSED) {
  g_string_append_len(texts, text, (gssize)length);
}

// Fails unless the figure is well-formed, and returns all its text.
static char *text_of(const char *svg) {
  GString *texts = g_string_new(NULL);
  const GMarkupParser parser = {.text = collect_text};
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, texts, NULL);
  ck_assert(g_markup_parse_context_parse(context, svg, -1, NULL));
  ck_assert(g_markup_parse_context_end_parse(context, NULL));
  return g_string_free(texts, FALSE);
}

static char *render_one(PlotAxis axis, PlotMark mark, const double *x, const double *y,
                        size_t count) {
  g_autoptr(Plot) plot = plot_new(NULL);
  plot_add_panel(plot, NULL, axis, axis);
  plot_add_series(plot, "series", mark, x, y, count);
  return plot_render(plot);
}

START_TEST(users_text_stays_text) {
  const char *name = "<script>&\"\x01\xff\xef\xbf\xbf";
  g_autofree char *long_name = g_strnfill(500, '<');
  g_autoptr(Plot) plot = plot_new(name);
  plot_add_panel(plot, name, (PlotAxis){.label = name}, (PlotAxis){.label = long_name});
  plot_add_series(plot, name, PLOT_LINE, NULL, NULL, 0);
  plot_add_series(plot, long_name, PLOT_POINTS, NULL, NULL, 0);
  g_autofree char *svg = plot_render(plot);
  g_autofree char *text = text_of(svg);
  ck_assert(!support_contains(svg, "<script") && !support_contains(svg, "\xef\xbf\xbf"));
  assert_contains(text, "<script>&\"?");
  assert_contains(text, "<\u2026<");
}
END_TEST

START_TEST(points_land_where_the_axes_say) {
  const double x[] = {1, 10, NAN, 100, 1000};
  const double y[] = {1, 100, 1, 10, 1000};
  g_autofree char *lines = render_one((PlotAxis){.log = true}, PLOT_LINE, x, y, 5);
  assert_contains(lines, "\"M0.0 220.0L113.3 73.3M226.7 146.7L340.0 0.0\"");
  const double corners[] = {0, 5, 10};
  g_autofree char *steps = render_one((PlotAxis){0}, PLOT_STEPS, corners, corners, 3);
  assert_contains(steps, "\"M0.0 220.0L170.0 220.0L170.0 110.0L340.0 110.0L340.0 0.0\"");
}
END_TEST

START_TEST(scales_cover_any_range) {
  const double values[] = {-1e299, -3.7, 0,   DBL_TRUE_MIN, 1e-9,  0.3,
                           1,      1.01, 430, 1e6 + 1,      1e299, DBL_MAX};
  for (unsigned kind = 0; kind < 8; kind++) {
    const PlotAxis axis = {.log = kind & 1, .whole = kind & 2, .from_zero = kind & 4};
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
      for (size_t j = i; j < G_N_ELEMENTS(values); j++) {
        if (!scale_can_show(&axis, values[i]) || !scale_can_show(&axis, values[j]))
          continue;
        const Scale scale = scale_new(&axis, values[i], values[j]);
        ck_assert_uint_ge(scale.tick_count, 2);
        ck_assert_double_ge(scale_position(&scale, values[i]), -1e-6);
        ck_assert_double_le(scale_position(&scale, values[j]), 1 + 1e-6);
      }
    }
  }
}
END_TEST

START_TEST(ticks_name_their_places) {
  const Scale scale = scale_new(&(PlotAxis){0}, -0.13, 0.92);
  for (size_t i = 0; i < scale.tick_count; i++)
    ck_assert_double_eq_tol(scale_position(&scale, g_ascii_strtod(scale.ticks[i].text, NULL)),
                            scale.ticks[i].position, 1e-9);
  ck_assert_str_eq(scale.ticks[0].text, "-0.2");
}
END_TEST

START_TEST(a_long_line_makes_a_small_file) {
  enum { COUNT = 200000 };
  g_autofree double *x = g_new(double, COUNT);
  for (size_t i = 0; i < COUNT; i++)
    x[i] = (double)i;
  g_autofree char *svg = render_one((PlotAxis){0}, PLOT_STEPS, x, x, COUNT);
  ck_assert_uint_lt(strlen(svg), 40000);
}
END_TEST

TEST_MAIN("plot", users_text_stays_text, points_land_where_the_axes_say, scales_cover_any_range,
          ticks_name_their_places, a_long_line_makes_a_small_file)
