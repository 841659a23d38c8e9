// The inside of a context, for the handles and for the commands.
//
// A handle's work is a function that reports a GError, which a command calls as it is. The public
// function puts it between context_begin() and context_end().
#pragma once

#include "api/flipsmith.h"
#include "api/option.h"
#include "base/parallel.h"
#include "base/table.h"
#include "dimacs/dimacs.h"
#include "engine/run/search.h"
#include "lang/library.h"

#include <pthread.h>

// What the program can do that a library must not. Each may be NULL.
typedef struct {
  void *data;
  Stop *(*catch_signals)(void); // From the first work that can be stopped in good order.
  bool (*share_search)(void *data, Search *search, GError **error); // With a cluster.
  void (*set_task)(void *data, const char *task);                   // As context_set_task().
} Host;

struct FlipsmithContext {
  OptionSet *options;
  uint64_t seed, threads;
  bool seed_is_given;
  TableFormat format;
  const char *const *library_folders; // May be NULL.
  ReadOptions reading;                // After reading, call context_tell_warnings().

  Host host;
  FlipsmithStopCallback *should_stop;
  FlipsmithMessageCallback *message;
  FlipsmithProgressCallback *progress;
  void *stop_data, *message_data, *progress_data;
  pthread_mutex_t calling; // Held during each callback.

  Stop stop;
  GThread *watcher;  // It asks `should_stop`,
  GAsyncQueue *done; // until something arrives here.
  const char *task;
  GError *unsaved, *error;

  Library *library;
  GPtrArray *names; // These two are kept for the caller.
  char *exported;
};

// Around a public call that may take long. context_end() is context_report() after it.
void context_begin(FlipsmithContext *context);
FlipsmithStatus context_end(FlipsmithContext *context, GError *error);

// Takes over the outcome of a public call, which is NULL for success.
FlipsmithStatus context_report(FlipsmithContext *context, GError *error);
FlipsmithStatus context_status_of(const GError *error);

// The public setter of the context, or of one of its handles.
FlipsmithStatus context_assign(FlipsmithContext *context, OptionSet *options, const char *name,
                               const char *value);

// Once work has ended: tells the warnings that are left, and fails if a file was not saved.
void context_conclude(FlipsmithContext *context, GError **error);

// Writes a file beside the result, unless `path` is NULL. A failure is kept for
// context_conclude(), so that the other outputs still keep the work.
void context_save(FlipsmithContext *context, const char *path, const char *text);

// The library with the user's folders, loaded on first use. It belongs to the context.
const Library *context_library(FlipsmithContext *context, GError **error);

// The caller owns each result.
Expr *context_heuristic(FlipsmithContext *context, const char *argument, GError **error);
Search *context_search(FlipsmithContext *context, GError **error);

// The caller may set its deadline.
Stop *context_stop(FlipsmithContext *context);

void context_note(FlipsmithContext *context, const char *format, ...) G_GNUC_PRINTF(2, 3);
void context_warn(FlipsmithContext *context, const char *format, ...) G_GNUC_PRINTF(2, 3);

// Tells and forgets the warnings in `reading`.
void context_tell_warnings(FlipsmithContext *context);

// A long task with this static name begins; with NULL, it has ended.
void context_set_task(FlipsmithContext *context, const char *task);

// How far that task is. `detail` may be NULL.
void context_show_progress(FlipsmithContext *context, double fraction, const char *detail);

// Begins a task, and returns how to share it out, stop it and follow it.
Parallel context_parallel(FlipsmithContext *context, const char *task);
