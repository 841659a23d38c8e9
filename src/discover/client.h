// What a discovery run needs from the program that starts it. The run itself prints nothing.
#pragma once

#include "base/table.h"
#include "discover/discovery.h"

typedef enum { MESSAGE_NOTE, MESSAGE_WARNING } MessageLevel;

typedef enum {
  RUN_FINISHED,
  RUN_WAS_COMPLETE, // Already before this call, which left it as it was.
  RUN_INTERRUPTED,
} RunOutcome;

// A run that has ended, and whose files are saved.
typedef struct {
  RunOutcome outcome;
  const char *path;
  const Discovery *discovery;
  const Library *library;
  double time; // The budget on the clock that it had, or 0.
} RunEnd;

// Every callback is called in the caller's thread, and gets `data`.
typedef struct {
  Search *search;
  Stop *stop;
  uint32_t threads;    // For generating instances.
  GPtrArray *warnings; // As in ReadOptions.
  TableFormat format;  // A run is complete only if it has its closing statement in this format.

  void *data;
  void (*tell)(void *data, MessageLevel level, const char *text);
  // Some files were read, and `warnings` may have grown.
  void (*have_read)(void *data);
  // A long task with this static name begins; with NULL, it has ended.
  void (*set_task)(void *data, const char *name);
  // How far that task is. `detail` may be NULL.
  void (*progress)(void *data, double fraction, const char *detail);
  // The results in the folder are about to change, so any report of them is out of date.
  void (*withdraw_report)(void *data, const char *path);
  // The moment for a report, while the folder is still locked and the instances are loaded.
  bool (*report)(void *data, const RunEnd *end, GError **error);
} Client;

void client_tell(const Client *client, MessageLevel level, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
