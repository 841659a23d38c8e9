#include "cli/progress.h"

#include "base/number.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_WIDTH = 20, REDRAW_MICROSECONDS = 100000 };

static bool on_terminal(void) {
  return isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

static int terminal_width(void) {
  struct winsize size;
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

Progress progress_start(const char *label, bool quiet) {
  const gint64 now = g_get_monotonic_time();
  return (Progress){
      .label = label, .visible = !quiet && on_terminal(), .started = now, .drawn = now};
}

void progress_update(Progress *progress, double fraction, const char *detail) {
  const gint64 now = g_get_monotonic_time();
  if (!progress->visible || now - progress->drawn < REDRAW_MICROSECONDS)
    return;
  progress->drawn = now;
  const double done = fraction > 0 ? MIN(fraction, 1) : 0;
  const double seconds = (double)(now - progress->started) / G_USEC_PER_SEC;
  g_autofree char *bar = g_strnfill((gsize)(done * BAR_WIDTH), '#');
  g_autoptr(GString) line = g_string_new(progress->label);
  if (fraction == PROGRESS_ENDLESS)
    g_string_append_printf(line, " for %s", number_format_seconds(seconds).text);
  else
    g_string_append_printf(line, " [%-*s] %3d%%", BAR_WIDTH, bar, (int)(done * 100));
  if (done > 0 && seconds >= 1)
    g_string_append_printf(line, "  %s left", number_format_seconds(seconds / done - seconds).text);
  if (detail != NULL)
    g_string_append_printf(line, "  %s", detail);
  // A line that wrapped could not be overwritten.
  (void)fprintf(stderr, "\r%.*s\033[K", terminal_width() - 1, line->str);
}

void progress_report(double fraction, void *progress) {
  progress_update(progress, fraction, NULL);
}

void progress_finish(Progress *progress) {
  if (progress->visible)
    progress_erase();
  progress->visible = false;
}

void progress_erase(void) {
  if (on_terminal())
    (void)fputs("\r\033[K", stderr);
}
