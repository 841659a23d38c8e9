// A fixed number of threads that take tasks from a queue.
//
// GLib's pool keeps idle threads for later pools. A process that is forked, as Python's
// multiprocessing does, would wait for ever for threads that only its parent has.
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct Workers Workers;

// Each calls `work(task, data)` for the tasks that it takes. Fails if the system refuses a thread.
Workers *workers_new(uint32_t count, GFunc work, void *data, GError **error);

// Waits for all tasks, and for the threads to end.
void workers_free(Workers *workers);

// `task` is not NULL.
void workers_push(Workers *workers, void *task);
