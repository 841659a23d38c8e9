// A progress bar with the time left, drawn on standard error if that is a terminal.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
  const char *label;
  bool visible;
  gint64 started, drawn;
} Progress;

// `label` is not copied. Nothing is ever drawn if `quiet`.
Progress progress_start(const char *label, bool quiet);

// As a fraction: the work has no known end, so the time so far is shown in place of the bar.
#define PROGRESS_ENDLESS (-1.0)

// Cheap to call often. `detail`, such as the best score so far, may be NULL.
void progress_update(Progress *progress, double fraction, const char *detail);

// The same, in the shape of the callbacks of search and cnf; `progress` is a Progress.
void progress_report(double fraction, void *progress);

// Takes the bar off the screen.
void progress_finish(Progress *progress);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Progress, progress_finish)

// Makes room for a message; the next update draws the bar again.
void progress_erase(void);
