#include "base/parallel.h"

enum { POLL_MICROSECONDS = 100000 };

typedef struct {
  const Stop *stop;
  size_t count;
  void (*work)(size_t index, void *data);
  void *data;
  atomic_size_t started, finished;
  GAsyncQueue *done; // Each thread puts the loop here as it leaves.
} Loop;

static gpointer take_rounds(gpointer data) {
  Loop *loop = data;
  for (size_t index;
       !stop_is_due(loop->stop) && (index = atomic_fetch_add(&loop->started, 1)) < loop->count;) {
    loop->work(index, loop->data);
    atomic_fetch_add(&loop->finished, 1);
  }
  g_async_queue_push(loop->done, loop);
  return NULL;
}

bool parallel_for(const Parallel *parallel, size_t count, void (*work)(size_t index, void *data),
                  void *data) {
  g_autoptr(GAsyncQueue) done = g_async_queue_new();
  Loop loop = {parallel->stop, count, work, data, .done = done};
  // If the system refuses threads, fewer do the same work.
  g_autoptr(GPtrArray) threads = g_ptr_array_new();
  while (threads->len < MIN(MAX(parallel->threads, 1), count)) {
    GThread *thread = g_thread_try_new("worker", take_rounds, &loop, NULL);
    if (thread == NULL)
      break;
    g_ptr_array_add(threads, thread);
  }
  if (threads->len == 0)
    take_rounds(&loop);
  for (guint working = threads->len; working > 0;) {
    if (g_async_queue_timeout_pop(done, POLL_MICROSECONDS) != NULL)
      working--;
    if (parallel->progress != NULL)
      parallel->progress((double)atomic_load(&loop.finished) / (double)count,
                         parallel->progress_data);
  }
  for (guint i = 0; i < threads->len; i++)
    g_thread_join(threads->pdata[i]);
  return !stop_is_due(parallel->stop);
}
